using System.Text.Json.Serialization;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>One k of a <see cref="GeometrySweep"/>. Immutable.</summary>
public sealed class GeometryCandidate
{
    internal GeometryCandidate(int numberOfClusters, ClusterGeometryMetrics metrics, ITransformer model) =>
        (NumberOfClusters, Metrics, Model) = (numberOfClusters, metrics, model);

    /// <summary>The ML.NET model, with the featurizer in front.</summary>
    [JsonIgnore]
    public ITransformer Model { get; }

    /// <summary>The k that was asked for.</summary>
    public int NumberOfClusters { get; }

    /// <summary>The indices of its clusters.</summary>
    public ClusterGeometryMetrics Metrics { get; }

    /// <summary>The k and its silhouette.</summary>
    public override string ToString() =>
        $"{SweepRange.Name(NumberOfClusters)}: silhouette {DisplayText.Score(Metrics.Silhouette)}";
}
