using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The rows that a model is given, with copies of some columns that must outlive whatever the model does to them.
/// </summary>
internal sealed class ModelInput
{
    private const string Prefix = "ClusterAgreement.Copy.";

    private readonly DataViewSchema _schema;
    private readonly IDataView _withCopies;
    private readonly string[] _copies;

    /// <param name="data">The rows.</param>
    /// <param name="columns">The columns to copy, where the data has them.</param>
    internal ModelInput(IDataView data, params string?[] columns)
    {
        string[] copied =
        [
            .. columns.OfType<string>().Distinct().Where(name => data.Schema.GetColumnOrNull(name) is not null),
        ];
        (_schema, _withCopies, _copies) = (data.Schema, data, Array.ConvertAll(copied, CopyOf));
        foreach (string name in copied)
        {
            _withCopies = new MLContext()
                .Transforms.CopyColumns(CopyOf(name), name)
                .Fit(_withCopies)
                .Transform(_withCopies);
        }
    }

    internal static string CopyOf(string name) => Prefix + name;

    /// <summary>
    /// Where to read a column of the input in a model's output: from its copy if the model dropped it, or a trainer hid
    /// it.
    /// </summary>
    internal static string SourceOf(string name, DataViewSchema output)
    {
        bool isLost = name is "Score" or "PredictedLabel" || output.GetColumnOrNull(name) is null;
        return isLost && output.GetColumnOrNull(CopyOf(name)) is not null ? CopyOf(name) : name;
    }

    /// <summary>
    /// The model's output, and the copies. Those are absent only if the model drops both rows and columns.
    /// </summary>
    internal IDataView Apply(ITransformer? model)
    {
        IDataView output = model?.Transform(_withCopies) ?? _withCopies;
        DataViewSchema.Column[] dropped =
        [
            .. _copies
                .Where(copy => output.Schema.GetColumnOrNull(copy) is null)
                .Select(copy => _withCopies.Schema[copy]),
        ];
        return dropped.Length > 0 && model!.IsRowToRowMapper
            ? new BesideInput(_withCopies, model.GetRowToRowMapper(_withCopies.Schema), dropped)
            : output;
    }

    /// <summary>Whether a column of the output is that of the input, untouched.</summary>
    internal bool IsPassedThrough(string name, IDataView output)
    {
        // A column that is written again hides the old one. One that is dropped and made anew comes after the copies.
        return output is not BesideInput
            && _copies is [string copy, ..]
            && output.Schema.GetColumnOrNull(name)?.Index < output.Schema.GetColumnOrNull(copy)?.Index
            && output.Schema.Count(column => column.Name == name) == _schema.Count(column => column.Name == name);
    }

    /// <summary>Where to read counts: as the data had them, unless only the model makes them numbers.</summary>
    internal static string CountsIn(string name, DataViewSchema output) =>
        output.GetColumnOrNull(CopyOf(name))?.Type is NumberDataViewType ? CopyOf(name) : SourceOf(name, output);

    /// <summary>Where to read a column as the data had it, whatever the model wrote over it.</summary>
    internal static string OriginalOf(string name, DataViewSchema output) =>
        output.GetColumnOrNull(CopyOf(name)) is null ? name : CopyOf(name);

    /// <summary>The output of a model, followed by some columns of its input.</summary>
    private sealed class BesideInput : DerivedView
    {
        private readonly IRowToRowMapper _model;
        private readonly DataViewSchema.Column[] _kept;

        internal BesideInput(IDataView input, IRowToRowMapper model, DataViewSchema.Column[] kept)
            : base(input)
        {
            (_model, _kept) = (model, kept);
            var schema = new DataViewSchema.Builder();
            schema.AddColumns(model.OutputSchema.Concat(kept));
            Schema = schema.ToSchema();
        }

        public override DataViewSchema Schema { get; }

        private protected override IEnumerable<DataViewSchema.Column> InputsOf(HashSet<int> active) =>
            [.. _model.GetDependencies(_model.OutputSchema.Where(column => active.Contains(column.Index))), .. _kept];

        private protected override Delegate GetterOf<TValue>(DataViewRow input, int column)
        {
            DataViewSchema outputs = _model.OutputSchema;
            return column < outputs.Count
                ? _model.GetRow(input, [outputs[column]]).GetGetter<TValue>(outputs[column])
                : input.GetGetter<TValue>(_kept[column - outputs.Count]);
        }
    }
}
