using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>What the reports of stability say.</summary>
internal static class StabilityReport
{
    private const int MaxClusters = 15;

    internal static IEnumerable<ReportBlock> Of(ClusteringStability stability) =>
        [
            Paragraph(
                $"Stability by {stability.Index}: mean {Score(stability.Mean)}, standard deviation {Score(stability.StandardDeviation)}"
            ),
            Table(
                ["Cluster", "Size", "Jaccard", "Adjusted Wallace"],
                stability
                    .Clusters.OrderBy(cluster => cluster.Jaccard)
                    .Take(MaxClusters)
                    .Select(cluster =>
                        new[]
                        {
                            ReportCell.Label(cluster.Label),
                            ReportCell.Count(cluster.Size),
                            ReportCell.Score(cluster.Jaccard, 4),
                            ReportCell.Score(cluster.AdjustedWallace, 4),
                        }
                    )
            ),
            Note(
                "Both are 1 for a cluster that is always found again. Adjusted Wallace is 0 at chance, and has no lower limit.",
                stability.Clusters.Count > MaxClusters
                    ? $"Left out: {Quantity(stability.Clusters.Count - MaxClusters, "cluster")} that are at least as stable."
                    : null
            ),
            .. RankingReport.Failures(stability.Failures),
            .. stability.Warnings.Select(Warning),
        ];

    internal static IEnumerable<ReportBlock> Of(StabilitySweep sweep) =>
        [
            Paragraph($"Stability by {sweep.Best.Index}"),
            Table(
                ["k", "Mean", "Deviation", "Lowest cluster Jaccard", ""],
                sweep.Candidates.Select(candidate =>
                    new[]
                    {
                        ReportCell.Count(candidate.NumberOfClusters!.Value),
                        ReportCell.Score(candidate.Mean, 4),
                        ReportCell.Score(candidate.StandardDeviation, 4),
                        ReportCell.Score(candidate.Clusters.Min(cluster => cluster.Jaccard), 4),
                        ReportCell.Words(candidate == sweep.Best ? "chosen" : ""),
                    }
                )
            ),
            .. RankingReport.Failures(sweep.Failures),
            .. sweep.Warnings.Select(Warning),
        ];
}
