using System.Globalization;

namespace MLNet.ClusterAgreement;

/// <summary>The words that every report uses for the catalogue.</summary>
internal static class IndexText
{
    internal static string Title(IndexFamily family) =>
        family switch
        {
            IndexFamily.RandLike => "Rand-like",
            IndexFamily.ChanceCorrected => "Chance-corrected",
            IndexFamily.SetMatching => "Set matching",
            _ => family.ToString(),
        };

    internal static string Range(AgreementIndex index) =>
        double.IsInfinity(index.Minimum) ? string.Create(CultureInfo.InvariantCulture, $"at most {index.Maximum}")
        : double.IsInfinity(index.Maximum)
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"{index.Minimum} or more{(index.HigherIsBetter ? "" : ", lower is better")}"
            )
        : string.Create(CultureInfo.InvariantCulture, $"{index.Minimum} to {index.Maximum}");

    /// <summary>The value to four decimals, or a note where the matching that it needs is past its limit.</summary>
    internal static ReportCell Value(ClusterAgreementMetrics metrics, AgreementIndex index) =>
        metrics.TryGetValue(index) is double value
            ? ReportCell.Score(value, 4)
            : ReportCell.Figures("too large to match");
}
