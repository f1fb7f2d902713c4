using System.Globalization;

namespace MLNet.ClusterAgreement;

/// <summary>The words that every report uses for the catalogue.</summary>
internal static class IndexText
{
    internal static string Title(IndexFamily family) => family switch
    {
        IndexFamily.RandLike => "Rand-like",
        IndexFamily.ChanceCorrected => "Chance-corrected",
        IndexFamily.SetMatching => "Set matching",
        _ => family.ToString(),
    };

    internal static string Range(AgreementIndex index) =>
        double.IsInfinity(index.Minimum) ? string.Create(CultureInfo.InvariantCulture, $"at most {index.Maximum}")
        : double.IsInfinity(index.Maximum) ? string.Create(CultureInfo.InvariantCulture, $"{index.Minimum} or more{(index.HigherIsBetter ? "" : ", lower is better")}")
        : string.Create(CultureInfo.InvariantCulture, $"{index.Minimum} to {index.Maximum}");

    internal static string Bounds(ConfidenceInterval interval) => DisplayText.Bounds(interval.Lower, interval.Upper);

    /// <summary>The value to four decimals, or a note where the matching that it needs is past its limit.</summary>
    internal static string Value(ClusterAgreementMetrics metrics, AgreementIndex index)
    {
        try
        {
            return DisplayText.Score(metrics[index]);
        }
        catch (NotSupportedException)
        {
            return "too large to match";
        }
    }

    /// <summary>The indices at the top of a report, with what each says.</summary>
    internal static (AgreementIndex Index, string Meaning)[] Headlines =>
    [
        (AgreementIndex.AdjustedRand, "1 is perfect and 0 is chance; large clusters dominate"),
        (AgreementIndex.MacroAdjustedRand, "the same, with every cluster counting equally"),
        (AgreementIndex.AdjustedWallaceRecall, "falls when reference clusters are split"),
        (AgreementIndex.AdjustedWallacePrecision, "falls when predicted clusters are mixed"),
    ];

    internal static string Sizes(MatchingTable table) =>
        $"{DisplayText.Quantity(table.ObjectCount, "object")}, {DisplayText.Quantity(table.ReferenceLabels.Count, "reference cluster")}, {DisplayText.Quantity(table.PredictedLabels.Count, "predicted cluster")}";

    internal static string RandShare(ClusterAgreementMetrics metrics)
    {
        double apart = (double)metrics.PairCounts.JoinedInNeither, agreed = apart + (double)metrics.PairCounts.JoinedInBoth;
        return $"Rand is {DisplayText.Score(metrics.Rand)}. Pairs that are apart in both partitions make {DisplayText.Percent(agreed == 0 ? 0 : apart / agreed)} of it.";
    }
}
