using System.Text.Json.Serialization;

namespace MLNet.ClusterAgreement;

/// <summary>
/// How well the models of the subsamples find one cluster of the model that was fitted on all rows. Immutable.
/// </summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class ClusterStability
{
    private ClusterStability(string label, long size, double jaccard, double adjustedWallace) =>
        (Label, Size, Jaccard, AdjustedWallace) = (label, size, jaccard, adjustedWallace);

    /// <summary>The cluster's label in <see cref="ClusteringStability.Model"/>.</summary>
    public string Label { get; }

    /// <summary>Its number of rows.</summary>
    public long Size { get; }

    /// <summary>
    /// The mean over the subsamples of its overlap with the most similar cluster: rows in both over rows in either.
    /// From 0 to 1. It falls when the cluster is split and when it is merged with another.
    /// </summary>
    public double Jaccard { get; }

    /// <summary>
    /// The mean over the subsamples of its <see cref="ClusterScores.AdjustedWallace"/>, where that is defined. It falls
    /// only when the cluster is split.
    /// </summary>
    public double AdjustedWallace { get; }

    /// <summary>The cluster, its size and its <see cref="Jaccard"/>.</summary>
    public override string ToString() =>
        $"Cluster {DisplayText.Shorten(Label)}, {DisplayText.Quantity(Size, "row")}: found again with a Jaccard overlap of {DisplayText.Score(Jaccard, 2)}";

    internal static IReadOnlyList<ClusterStability> Of(MatchingTable own, ClusterAgreementMetrics[] againstWhole)
    {
        ILookup<string, double> overlaps = againstWhole
            .Select(metrics => metrics.Table)
            .SelectMany(table =>
                table.Cells.GroupBy(
                    cell => cell.Row,
                    cell =>
                        (double)cell.Count
                        / (table.Counts.RowSizes[cell.Row] + table.Counts.ColumnSizes[cell.Column] - cell.Count),
                    (row, shares) => (Label: table.Reference[row], Best: shares.Max())
                )
            )
            .ToLookup(match => match.Label, match => match.Best);
        ILookup<string, double> scores = againstWhole
            .SelectMany(metrics => metrics.ReferenceClusters)
            .Where(cluster => !double.IsNaN(cluster.AdjustedWallace))
            .ToLookup(cluster => cluster.Label, cluster => cluster.AdjustedWallace);
        return
        [
            .. own.ReferenceLabels.Zip(own.ReferenceClusterSizes, (label, size) =>
                new ClusterStability(
                    label,
                    size,
                    overlaps[label].Sum() / againstWhole.Length,
                    scores[label].DefaultIfEmpty(double.NaN).Average()
                )
            ),
        ];
    }
}
