using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>Fits a plan on some rows.</summary>
internal sealed class PlanFitter(SampledRows rows, DataViewSchema given, bool forOnnx, Parallelism parallelism)
{
    private const int RowsToMeasureVariance = 5000;

    private readonly StepChain _chain = new(rows.Table, given);

    internal ITransformer Fit(PlannedColumn[] columns)
    {
        PlannedColumn[] With<TRecipe>() => [.. columns.Where(column => column.Recipe is TRecipe)];

        string[] plain =
        [
            .. new NumberSteps(_chain, rows, forOnnx).Add(With<NumberRecipe>()),
            .. AddCategories(With<CategoryRecipe>()),
        ];
        string[] wide = [.. With<TextRecipe>().SelectMany(AddText), .. With<EmbeddingRecipe>().Select(AddEmbedding)];
        if (plain.Length + wide.Length == 0)
        {
            throw new ArgumentException(
                $"These rows are too few to learn a value or a word of {DisplayText.List([.. columns.Select(column => column.Name)])}. Fit the plan on more rows."
            );
        }

        if (wide.Length > 0 && plain.Length + wide.Length > 1)
        {
            // Each text or embedding gets as much variance as all the plain columns together.
            double target = plain.Sum(VarianceOf);
            wide = Array.ConvertAll(wide, block => WithVariance(block, target > 0 ? target : 1));
        }

        return _chain.Finish([.. plain, .. wide]);
    }

    private string[] AddCategories(PlannedColumn[] columns)
    {
        (string Name, int[] Rows)[] vocabularies =
        [
            .. columns
                .Select(column => (column.Name, Rows: RowsOfVocabulary(column)))
                .Where(column => column.Rows.Length > 0),
        ];
        if (vocabularies.Length == 0)
        {
            return [];
        }

        // Each made-up column repeats its own vocabulary, so that one step serves them all.
        IEnumerable<int> places = Enumerable.Range(0, vocabularies.Max(column => column.Rows.Length));
        var madeUp = new HeldTable(
            vocabularies.Select(column =>
                rows.Table[column.Name].Take(places.Select(place => column.Rows[place % column.Rows.Length]))
            )
        );
        // OneHotEncoding is these two steps, but refuses a key that has no names.
        TransformsCatalog.ConversionTransforms conversion = _chain.Transforms.Conversion;
        string[] keys = _chain.AddForEach(
            vocabularies.Select(column => column.Name),
            pairs => conversion.MapValueToKey(pairs, addKeyValueAnnotationsAsText: true),
            madeUp
        );
        return [_chain.Join(_chain.AddForEach(keys, pairs => conversion.MapKeyToVector(pairs)))];
    }

    /// <summary>A row for each value that gets a slot. Of a flag that is the rarer value.</summary>
    private int[] RowsOfVocabulary(PlannedColumn column)
    {
        SeenValue[] values = rows.ValuesOf(column.Name);
        IEnumerable<SeenValue> kept =
            column.Kind == FeatureKind.Flag ? values.Take(2).TakeLast(1) : values.Where(value => !value.IsRare);
        return [.. kept.Select(value => value.Row)];
    }

    private string[] AddText(PlannedColumn column)
    {
        parallelism.CancellationToken.ThrowIfCancellationRequested();
        HeldColumn texts = rows.Table[column.Name];
        return TextSteps.ShareWords(texts)
            ? [new TextSteps(_chain, texts).Add(((TextRecipe)column.Recipe).Pieces)]
            : [];
    }

    private string AddEmbedding(PlannedColumn column)
    {
        string vector = _chain.Convert([column.Name], DataKind.Single)[0];
        vector = forOnnx ? vector : _chain.Compute(vector, NumberSteps.Finite);
        string filled = _chain.Add(vector, output => _chain.Transforms.ReplaceMissingValues(output, vector));
        if (forOnnx)
        {
            return filled;
        }

        HeldColumn values = rows.Table[column.Name];
        double largest = Enumerable
            .Range(0, values.Count)
            .SelectMany(values.SlotsAt)
            .Select(slot => Math.Abs(slot.Value))
            .Where(value => value <= float.MaxValue)
            .DefaultIfEmpty()
            .Max();
        return _chain.ToLengthOne(
            CentreModel.UnitBeforeLengthOne(largest) is float unit ? _chain.Divide(filled, unit) : filled
        );
    }

    private string WithVariance(string block, double target)
    {
        double variance = VarianceOf(block);
        return variance > 0 ? _chain.Divide(block, Math.Sqrt(variance / target)) : block;
    }

    private double VarianceOf(string block)
    {
        var sample = HeldSample.Read(
            _chain.Rows,
            [_chain.Rows.Schema[block]],
            rows.CountColumn,
            RowsToMeasureVariance,
            parallelism
        );
        Points points = new FeatureColumn(sample.Table, block).Read([], sample.CountColumn, parallelism).Points;
        return points.Original.Moments.Squares.Sum() * points.Unit * points.Unit / points.TotalWeight;
    }
}
