namespace MLNet.ClusterAgreement;

/// <summary>
/// One trait in every cluster and in all rows: medians for a number, and otherwise shares. NaN where there is no
/// value.
/// </summary>
internal sealed record TraitFigures(TraitSubject Subject, TraitKind Kind, double[] OfClusters, double OfAll)
{
    /// <inheritdoc cref="ClusterTrait.RowsKey"/>
    internal ulong RowsKey { get; init; }

    internal string Caption(string name) => Kind == TraitKind.Rare ? $"{name} is not 0" : name;
}
