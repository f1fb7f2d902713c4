using System.Text.Json.Serialization;

namespace MLNet.ClusterAgreement;

/// <summary>One cluster of a <see cref="ClusterGeometryMetrics"/>. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class ClusterGeometry
{
    internal ClusterGeometry(string label, long size, double silhouette) =>
        (Label, Size, Silhouette) = (label, size, silhouette);

    /// <summary>The cluster's label.</summary>
    public string Label { get; }

    /// <summary>Its number of objects.</summary>
    public long Size { get; }

    /// <summary>
    /// The mean silhouette of its rows. NaN only where a sample among hundreds of clusters has none of them.
    /// </summary>
    public double Silhouette { get; }

    /// <summary>The label, size and silhouette.</summary>
    public override string ToString() =>
        $"{DisplayText.Shorten(Label)}: size {DisplayText.Number(Size)}, silhouette {DisplayText.Score(Silhouette)}";
}
