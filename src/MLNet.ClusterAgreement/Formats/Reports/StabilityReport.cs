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
            .. Clusters(stability),
            .. RankingReport.Failures(stability.Failures),
            .. stability.Warnings.Select(Warning),
        ];

    internal static IEnumerable<ReportBlock> ForPage(StabilitySweep sweep) =>
        [
            .. Of(sweep),
            WithRows(
                ReportBlockKind.CurveChart,
                $"Mean {sweep.Best.Index} against k",
                ["k", "Mean", "Lower", "Upper", "Chosen"],
                sweep.Candidates.Select(candidate =>
                    new[]
                    {
                        ReportCell.Count(candidate.NumberOfClusters!.Value),
                        ReportCell.Score(candidate.Mean),
                        ReportCell.Figures(""),
                        ReportCell.Figures(""),
                        ReportCell.Mark(candidate == sweep.Best),
                    }
                )
            ),
            Note("The filled dot marks the chosen k."),
            Heading($"The clusters of {SweepRange.Name(sweep.Best.NumberOfClusters!.Value)}"),
            .. Clusters(sweep.Best),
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
            Note($"Mean is the {sweep.Best.Index} between models that were trained on different samples of the rows."),
            Note("The chosen k is the largest of those that are about as stable as the best."),
            .. RankingReport.Failures(sweep.Failures),
            .. sweep.Warnings.Select(Warning),
        ];

    private static IEnumerable<ReportBlock> Clusters(ClusteringStability stability)
    {
        IEnumerable<ClusterStability> leastStable = stability
            .Clusters.OrderBy(cluster => cluster.Jaccard)
            .Take(MaxClusters);
        yield return Table(
            ["Cluster", "Size", "Jaccard", "Adjusted Wallace"],
            leastStable.Select(cluster =>
                new[]
                {
                    ReportCell.Label(cluster.Label),
                    ReportCell.Count(cluster.Size),
                    ReportCell.Score(cluster.Jaccard, 4),
                    ReportCell.Score(cluster.AdjustedWallace, 4),
                }
            )
        );
        yield return Note(
            "Both are 1 for a cluster that is always found again. Jaccard falls when it is split or merged, and Adjusted Wallace only when it is split.",
            stability.Clusters.Count > MaxClusters
                ? $"Left out: {Quantity(stability.Clusters.Count - MaxClusters, "cluster")} that are at least as stable."
                : null
        );
    }
}
