using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Fits the steps for numbers, flags and dates. All columns that are treated alike share their steps.
/// </summary>
internal sealed class NumberSteps(StepChain chain, SampledRows rows, bool forOnnx)
{
    /// <summary>x - x is 0, but NaN for an infinity.</summary>
    internal const string Finite = "x => x + (x - x)";

    private const string Logarithm = "x => x < 0 ? x - x : log(1 + x) + (x - x)";

    // The ticks of the years 1 and 9999. ML.NET reads a decimal point in the current culture, so an expression must have none.
    private const string KnownDate = "x => x < 315360000000000 || x >= 3155063616000000000 ? na(x) : x";

    /// <summary>Gives the columns that it made, each a vector of Single.</summary>
    internal IEnumerable<string> Add(PlannedColumn[] columns)
    {
        PlannedColumn[] numbers = [.. columns.Where(column => column.Kind != FeatureKind.Date)];
        string?[] blocks =
        [
            AddGroup(numbers, Finite),
            AddGroup(numbers, Logarithm),
            AddGroup([.. columns.Except(numbers)], KnownDate),
        ];
        return blocks.OfType<string>();
    }

    private static NumberRecipe RecipeOf(PlannedColumn column) => (NumberRecipe)column.Recipe;

    private string? AddGroup(PlannedColumn[] candidates, string expression)
    {
        bool isLogged = expression == Logarithm;
        PlannedColumn[] columns = [.. candidates.Where(column => RecipeOf(column).Logged.Contains(isLogged))];
        if (columns.Length == 0)
        {
            return null;
        }

        Scale[] scales =
        [
            .. from column in columns
            from slot in rows.SlotsOf(column.Name).Zip(RecipeOf(column).Logged)
            where slot.Second == isLogged
            select Learn(slot.First, RecipeOf(column), isLogged),
        ];

        // Large values keep their differences only if they are shifted as Doubles, but ONNX scales Singles alone.
        string vector = chain.Join(
            chain.Convert(columns.Select(column => column.Name), forOnnx ? DataKind.Single : DataKind.Double)
        );
        vector = chain.KeepSlots(
            vector,
            [.. columns.SelectMany(column => RecipeOf(column).Logged).Select(slot => slot == isLogged)]
        );
        vector = forOnnx ? vector : chain.Compute(vector, expression);
        vector = chain.Fill(vector, Array.ConvertAll(scales, scale => scale.Fill));
        vector = chain.Rescale(
            vector,
            Array.ConvertAll(scales, scale => scale.Low),
            Array.ConvertAll(scales, scale => scale.High)
        );
        return forOnnx ? vector : chain.Convert([vector], DataKind.Single)[0];
    }

    private Scale Learn(double[] values, NumberRecipe recipe, bool isLogged)
    {
        NumberSummary given = rows.Summary(values);
        double median = given.Median;
        if (recipe.Ends is (double low, double high))
        {
            // Rows that show only one value of a flag can't tell which of the two it is.
            (low, high) = given.Distinct > 1 ? (given.Min, given.Max) : (low, high);
            return new Scale(given.Distinct > 2 || median == high ? median : low, low, high);
        }

        double Treated(double value) => isLogged ? Math.Log(1 + Math.Max(0, value)) : value;
        NumberSummary filled = rows.Summary(
            Array.ConvertAll(values, value => Treated(double.IsFinite(value) ? value : median))
        );

        // Two values in a slot of a vector are a flag too.
        bool isByRange = recipe.IsByRange || (recipe.Kind == FeatureKind.Vector && given.Distinct == 2);
        return isByRange
            ? new Scale(Treated(median), filled.Min, filled.Max)
            : new Scale(Treated(median), filled.Mean, filled.Mean + filled.Deviation);
    }

    /// <summary>What a missing value takes, and the values that become 0 and 1.</summary>
    private readonly record struct Scale(double Fill, double Low, double High);
}
