using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Rows that throw once a token is cancelled. That stops a trainer of ML.NET that reads them in every iteration.</summary>
internal sealed class CancellableView(IDataView rows, CancellationToken cancellationToken) : DerivedView(rows)
{
    public override DataViewSchema Schema => Source.Schema;

    private protected override IEnumerable<DataViewSchema.Column> InputsOf(HashSet<int> active) =>
        [.. active.Select(index => Schema[index])];

    private protected override Delegate GetterOf<TValue>(DataViewRow input, int column) =>
        input.GetGetter<TValue>(Schema[column]);

    private protected override Action<bool> ObserverOf(DataViewRow input, bool readsAllRows) =>
        _ => cancellationToken.ThrowIfCancellationRequested();
}
