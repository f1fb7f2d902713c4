using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Collects the fitted steps of a plan. Each is one of ML.NET's own transforms, so a saved model needs nothing of
/// ours. A step gets the values that it must have by being fitted on made-up rows.
/// </summary>
/// <param name="rows">The rows that the plan is fitted on.</param>
/// <param name="given">All columns of the data, also those that the plan does not use.</param>
internal sealed class StepChain(IDataView rows, DataViewSchema given)
{
    internal const string Output = "Features";

    private readonly List<ITransformer> _steps = [];
    private readonly List<string> _made = [];

    internal TransformsCatalog Transforms { get; } = new MLContext(seed: 0).Transforms;

    /// <summary>The rows after the steps so far.</summary>
    internal IDataView Rows { get; private set; } = rows;

    /// <summary>Adds a step that writes a new column, and gives its name. That ends as the name of its source does.</summary>
    internal string Add(string source, Func<string, IEstimator<ITransformer>> stepInto, IDataView? madeUp = null)
    {
        string output = NewColumn(source);
        Add(stepInto(output), madeUp);
        return output;
    }

    /// <summary>ML.NET puts a column's name before those of its slots, unless it is a vector that is joined with no other.</summary>
    internal string Join(string[] columns) =>
        Add(columns is [string only] && Rows.Schema[only].Type is VectorDataViewType ? only : "", output =>
            Transforms.Concatenate(output, columns)
        );

    /// <summary>
    /// Adds one step that writes a new column for each of these, since the time to use a chain grows faster than its
    /// length. Gives their names.
    /// </summary>
    internal string[] AddForEach(
        IEnumerable<string> columns,
        Func<InputOutputColumnPair[], IEstimator<ITransformer>> stepFor,
        IDataView? madeUp = null
    )
    {
        InputOutputColumnPair[] pairs =
        [
            .. columns.Select(column => new InputOutputColumnPair(NewColumn(column), column)),
        ];
        Add(stepFor(pairs), madeUp);
        return Array.ConvertAll(pairs, pair => pair.OutputColumnName);
    }

    internal string[] Convert(IEnumerable<string> columns, DataKind kind) =>
        AddForEach(columns, pairs => Transforms.Conversion.ConvertType(pairs, kind));

    /// <summary>
    /// It writes a new column, because the ONNX exporter would skip in silence one that overwrites its input.
    /// </summary>
    internal string Compute(string input, string expression) =>
        Add(input, output => Transforms.Expression(output, expression, input));

    /// <summary>Replaces NaN in each slot.</summary>
    internal string Fill(string input, double[] values) =>
        Add(
            input,
            output =>
                Transforms.ReplaceMissingValues(
                    output,
                    input,
                    Microsoft.ML.Transforms.MissingValueReplacingEstimator.ReplacementMode.Mean
                ),
            MadeUp(input, values)
        );

    /// <summary>
    /// Maps each slot's low value to 0 and its high value to 1. Where they are equal, the slot becomes 0.
    /// </summary>
    internal string Rescale(string input, double[] lows, double[] highs) =>
        Add(
            input,
            output => Transforms.NormalizeMinMax(output, input, fixZero: lows.All(low => low == 0)),
            MadeUp(input, lows, highs)
        );

    internal string KeepSlots(string input, bool[] keeps) =>
        keeps.All(isKept => isKept)
            ? input
            : Add(
                input,
                output => Transforms.FeatureSelection.SelectFeaturesBasedOnCount(output, input),
                MadeUp(input, Array.ConvertAll(keeps, isKept => isKept ? 1.0 : 0))
            );

    internal string ToLengthOne(string input) => Add(input, output => Transforms.NormalizeLpNorm(output, input));

    internal string Divide(string input, double unit)
    {
        double[] zeros = new double[((VectorDataViewType)Rows.Schema[input].Type).Size];
        return Rescale(input, zeros, Array.ConvertAll(zeros, _ => unit));
    }

    internal ITransformer Finish(IEnumerable<string> blocks)
    {
        Add(Transforms.Concatenate(Output, [.. blocks]));
        Add(Transforms.DropColumns([.. _made]));
        return new TransformerChain<ITransformer>([.. _steps]);
    }

    private void Add(IEstimator<ITransformer> step, IDataView? madeUp = null)
    {
        _steps.Add(step.Fit(madeUp ?? Rows));
        Rows = _steps[^1].Transform(Rows);
    }

    /// <summary>The name of a new column, which is dropped at the end. It hides no column of the data.</summary>
    private string NewColumn(string source)
    {
        string ending = source.Length == 0 ? "" : $".{OwnNames.WithoutSteps(source + ".")}".TrimEnd('.');
        string start = FormattableString.Invariant($"{OwnNames.StepPrefix}{_made.Count}");
        while (given.GetColumnOrNull(start + ending) is not null)
        {
            start += "*";
        }

        _made.Add(start + ending);
        return _made[^1];
    }

    private HeldTable MadeUp(string column, params double[][] vectors)
    {
        var type = (VectorDataViewType)Rows.Schema[column].Type;
        return new HeldTable(
            type.ItemType == NumberDataViewType.Double
                ? HeldColumn.Of(column, type, vectors.Select(vector => new VBuffer<double>(vector.Length, vector)))
                : HeldColumn.Of(
                    column,
                    type,
                    vectors.Select(vector => new VBuffer<float>(
                        vector.Length,
                        Array.ConvertAll(vector, value => (float)value)
                    ))
                )
        );
    }
}
