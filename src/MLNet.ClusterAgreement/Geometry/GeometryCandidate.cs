namespace MLNet.ClusterAgreement;

/// <summary>One k of a <see cref="GeometrySweep"/>. Immutable.</summary>
public sealed partial class GeometryCandidate
{
    private readonly object _model;

    internal GeometryCandidate(int numberOfClusters, ClusterGeometryMetrics metrics, object model) =>
        (NumberOfClusters, Metrics, _model) = (numberOfClusters, metrics, model);

    /// <summary>The k that was asked for.</summary>
    public int NumberOfClusters { get; }

    /// <summary>The indices of its clusters.</summary>
    public ClusterGeometryMetrics Metrics { get; }

    /// <summary>The k and its silhouette.</summary>
    public override string ToString() =>
        $"{SweepRange.Name(NumberOfClusters)}: silhouette {DisplayText.Score(Metrics.Silhouette)}";
}
