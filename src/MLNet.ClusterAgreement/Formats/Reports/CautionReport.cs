using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>What every report says first: that rows were not judged, or that a clustering is hardly better than a random one.</summary>
internal static class CautionReport
{
    private const double MaxNearChance = 0.1;
    private const double MinForPureClusters = 0.5;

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

        if (!IsNearChance(metrics))
        {
            yield break;
        }

        string place = metrics.AdjustedRand <= -MaxNearChance ? "below" : "near";
        string finding =
            $"{subject} scores {place} chance: its AdjustedRand is {Score(metrics.AdjustedRand, 2)}, where random clusters score about 0 and perfect ones 1.";

        // Many small clusters score low even if none of them is mixed, and are then far from random.
        string cause =
            metrics.AdjustedWallacePrecision >= MinForPureClusters
                ? " Its clusters are mostly pure, but they cut the classes into small pieces."
                : "";
        yield return ReportBlock.Paragraph(finding + cause);
    }
}
