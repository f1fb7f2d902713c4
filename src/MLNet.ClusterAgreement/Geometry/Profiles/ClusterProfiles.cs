namespace MLNet.ClusterAgreement;

/// <summary>What sets each cluster apart from the others. Immutable.</summary>
public sealed class ClusterProfiles
{
    internal ClusterProfiles(IReadOnlyList<ClusterProfile> clusters, IReadOnlyList<AgreementWarning> warnings) =>
        (Clusters, Warnings) = (clusters, warnings);

    /// <summary>The clusters, largest first.</summary>
    public IReadOnlyList<ClusterProfile> Clusters { get; }

    /// <summary>What to know before trusting the descriptions.</summary>
    public IReadOnlyList<AgreementWarning> Warnings { get; }

    /// <summary>The main traits of the largest clusters, each with its contrast in every one of those.</summary>
    internal IReadOnlyList<(string Name, double[] Contrasts)> Grid { get; init; } = [];

    /// <summary>Null where there are no features.</summary>
    internal RowMap? Map { get; init; }

    /// <summary>The table of clusters by columns.</summary>
    internal IReadOnlyList<TraitFigures> Figures { get; init; } = [];

    /// <summary>A sentence or two for each cluster, and the warnings. The wording may change.</summary>
    public override string ToString() => ResultText.Of(this);
}
