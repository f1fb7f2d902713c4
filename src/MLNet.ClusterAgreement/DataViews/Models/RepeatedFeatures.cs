using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>
/// A model's output, whose first rows are asked for their features twice, to see whether those are random.
/// </summary>
internal sealed class RepeatedFeatures(IDataView output, string featureColumnName) : DerivedView(output)
{
    private const int RowsRepeated = 16;

    private readonly DataViewSchema.Column? _features =
        output.Schema.GetColumnOrNull(featureColumnName) is { } column && RowOrder.IsFeatures(column) ? column : null;
    private volatile bool _differ;

    public override DataViewSchema Schema => Source.Schema;

    /// <summary>After the rows have been read.</summary>
    internal IEnumerable<AgreementWarning> Warnings()
    {
        if (_differ)
        {
            yield return new(
                AgreementWarningCode.UnstableModel,
                $"The model gives one row other values in '{DisplayText.Shorten(featureColumnName)}' each time, so scoring the rows again will give other figures. "
                    + "For LatentDirichletAllocation, pass resetRandomGenerator: true."
            );
        }
    }

    private protected override IEnumerable<DataViewSchema.Column> InputsOf(HashSet<int> active) =>
        [.. Schema.Where(column => active.Contains(column.Index) || column.Index == _features?.Index)];

    private protected override Delegate GetterOf<TValue>(DataViewRow input, int column) =>
        input.GetGetter<TValue>(Schema[column]);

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
}
