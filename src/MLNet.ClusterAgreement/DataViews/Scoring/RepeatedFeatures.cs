using Microsoft.ML;
using Microsoft.ML.Transforms.Text;

namespace MLNet.ClusterAgreement;

/// <summary>
/// A model's output, whose first rows are asked for their features twice, to see whether those are random. Among
/// ML.NET's steps only the topic model can be, so no other model pays for the check.
/// </summary>
internal sealed class RepeatedFeatures : DerivedView
{
    private const int RowsRepeated = 16;

    private readonly DataViewSchema.Column? _features;
    private volatile bool _differ;

    internal RepeatedFeatures(ITransformer? model, IDataView output, string featureColumnName)
        : base(output)
    {
        if (
            model is not null
            && HasTopicModel(model)
            && output.Schema.GetColumnOrNull(featureColumnName) is { } column
            && RowOrder.IsFeatures(column)
        )
        {
            _features = column;
        }
    }

    public override DataViewSchema Schema => Source.Schema;

    /// <summary>After the rows have been read.</summary>
    internal IEnumerable<AgreementWarning> Warnings()
    {
        if (_differ)
        {
            yield return new(
                AgreementWarningCode.UnstableModel,
                $"The model gives one row other values in '{DisplayText.Shorten(_features!.Value.Name)}' each time, so scoring the rows again will give other figures. "
                    + "For LatentDirichletAllocation, pass resetRandomGenerator: true."
            );
        }
    }

    private protected override IEnumerable<DataViewSchema.Column> InputsOf(HashSet<int> active) =>
        [.. Schema.Where(column => active.Contains(column.Index) || column.Index == _features?.Index)];

    private protected override Delegate GetterOf<TValue>(DataViewRow input, int column) =>
        input.GetGetter<TValue>(Schema[column]);

    // A plain cursor may compute its rows on other threads, and then only hands out what those found.
    private protected override DataViewRowCursor OpenSource(IEnumerable<DataViewSchema.Column> columns, Random? rand) =>
        _features is null || rand is not null
            ? base.OpenSource(columns, rand)
            : Cursors.Open(Source, [.. columns], threads: 1);

    private protected override Action<bool>? ObserverOf(DataViewRow input, bool readsAllRows)
    {
        if (_features is not { } features)
        {
            return null;
        }

        Func<int> hash = RowOrder.HashOf(input, features);
        int rows = 0;
        return hasRow =>
        {
            if (hasRow && rows < RowsRepeated)
            {
                rows++;
                _differ |= hash() != hash();
            }
        };
    }

    private static bool HasTopicModel(ITransformer model) =>
        model is LatentDirichletAllocationTransformer
        || (model is IEnumerable<ITransformer> steps && steps.Any(HasTopicModel));
}
