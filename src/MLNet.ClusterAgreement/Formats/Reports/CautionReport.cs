using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>What every report says first: that rows were not judged, or that a clustering is hardly better than a random one.</summary>
internal static class CautionReport
{
    private const double MaxNearChance = 0.1;
    private const double MinForPureClusters = 0.5;

    // One side of the adjusted index is this high and the other this low only if one partition nests in the other.
    private const double NearlyWhole = 0.85;
    private const double CutUp = 0.6;

    internal static bool IsNearChance(ClusterAgreementMetrics metrics) => metrics.AdjustedRand < MaxNearChance;

    /// <param name="metrics">The clustering's metrics.</param>
    /// <param name="subject">What to call it at the start of a sentence.</param>
    internal static IEnumerable<ReportBlock> Of(ClusterAgreementMetrics metrics, string subject)
    {
        if (MetricWarnings.LowCoverage(metrics) is not null)
        {
            yield return ReportBlock.Paragraph(
                $"{subject} was judged on only {Percent(metrics.Coverage)} of the labelled rows. Rows are left out of {MetricWarnings.LostClasses(metrics)}."
            );
        }

        if (IsNearChance(metrics))
        {
            yield return ReportBlock.Paragraph(NearChance(metrics, subject));
        }

        if (Nesting(metrics) is string nesting)
        {
            yield return ReportBlock.Paragraph(nesting);
        }
    }

    private static string NearChance(ClusterAgreementMetrics metrics, string subject)
    {
        string place = metrics.AdjustedRand <= -MaxNearChance ? "below" : "near";
        string finding =
            $"{subject} scores {place} chance: its AdjustedRand is {Score(metrics.AdjustedRand, 2)}, where random clusters score about 0 and perfect ones 1.";

        // Many small clusters score low even if none of them is mixed, and are then far from random.
        string cause =
            metrics.AdjustedWallacePrecision >= MinForPureClusters
                ? " Its clusters are mostly pure, but they cut the classes into small pieces."
                : "";
        return finding + cause;
    }

    /// <summary>Says so if the clusters are finer than the classes, or coarser, and what follows for k.</summary>
    internal static string? Nesting(ClusterAgreementMetrics metrics)
    {
        (int classes, int clusters) = (metrics.Table.Reference.Count, metrics.Table.Predicted.Count);
        if (DuplicatesReport.Suits(metrics.Table))
        {
            return null;
        }

        if (
            clusters > classes
            && metrics is { AdjustedWallacePrecision: >= NearlyWhole, AdjustedWallaceRecall: <= CutUp }
        )
        {
            string purity =
                metrics.PairCounts.JoinedInPredictedOnly == 0
                    ? "every cluster is pure"
                    : $"they are nearly pure, with {Percent(metrics.Purity)} of the rows in a cluster of their own class";
            return $"The clusters are finer than the classes: {purity}, but {Number(clusters)} of them cut up {Quantity(classes, "class")}. To match the classes, try a smaller k, near {Number(classes)}. If finer groups are what you want, go by Purity.";
        }

        if (
            clusters < classes
            && metrics is { AdjustedWallaceRecall: >= NearlyWhole, AdjustedWallacePrecision: <= CutUp }
        )
        {
            string wholeness =
                metrics.PairCounts.JoinedInReferenceOnly == 0
                    ? "every class is kept whole"
                    : $"classes are kept nearly whole, with {Percent(metrics.InversePurity)} of the rows in their class's main cluster";
            return $"The clusters are coarser than the classes: {wholeness}, but {Number(classes)} of them share {Quantity(clusters, "cluster")}. To match the classes, try a larger k, near {Number(classes)}. If coarser groups are what you want, go by InversePurity.";
        }

        return null;
    }
}
