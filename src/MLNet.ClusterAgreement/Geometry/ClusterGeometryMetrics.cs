using System.Text.Json.Serialization;

namespace MLNet.ClusterAgreement;

/// <summary>
/// How tight and how far apart clusters are, judged without labels. The definitions are scikit-learn's. Immutable.
/// </summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class ClusterGeometryMetrics
{
    internal ClusterGeometryMetrics() { }

    /// <summary>
    /// From -1 to 1: how much nearer a row is to its own cluster than to the next, as a mean over the rows.
    /// </summary>
    public double Silhouette { get; internal init; }

    /// <summary>
    /// The standard error that <see cref="Silhouette"/> has from being measured on a sample, or 0 if it is exact.
    /// </summary>
    public double SilhouetteStandardError { get; internal init; }

    /// <summary>
    /// The mean of the clusters' silhouettes, in which a small cluster counts as much as a large one.
    /// </summary>
    public double MacroSilhouette => Clusters.Select(cluster => cluster.Silhouette).Where(double.IsFinite).Average();

    /// <summary>The distance of the silhouettes.</summary>
    public SilhouetteDistance Distance { get; internal init; }

    /// <summary>
    /// The variance between clusters over that within them, each by its degrees of freedom. Higher is better.
    /// </summary>
    public double CalinskiHarabasz { get; internal init; }

    /// <summary>
    /// The mean over clusters of the worst ratio of two clusters' spreads to their distance. Lower is better.
    /// </summary>
    public double DaviesBouldin { get; internal init; }

    /// <summary>
    /// The sum of squared distances of the rows from the means of their clusters. It falls as k grows, so it can't
    /// choose k.
    /// </summary>
    public double Inertia { get; internal init; }

    /// <summary>The number of objects that were measured.</summary>
    public long ObjectCount { get; internal init; }

    /// <summary>The number of rows left out for a NaN or infinite feature, or for having no cluster.</summary>
    public long SkippedRowCount { get; internal init; }

    /// <summary>The clusters, ordered as in a matching table.</summary>
    public IReadOnlyList<ClusterGeometry> Clusters { get; internal init; } = [];

    /// <summary>What to know before trusting the numbers.</summary>
    public IReadOnlyList<AgreementWarning> Warnings { get; internal set; } = [];

    /// <summary>The indices, the clusters from the worst on, and the warnings. The layout may change.</summary>
    public override string ToString() => ResultText.Of(this);

    /// <summary>The total sum of squares.</summary>
    internal double InertiaOfOneCluster { get; init; }

    /// <summary>For a cluster by its position, the silhouettes of equal parts of its rows, best first.</summary>
    internal Func<int, double[]> ShapeOf { get; init; } = _ => [];
}
