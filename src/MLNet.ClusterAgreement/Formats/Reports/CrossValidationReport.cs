using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>What the report of a cross-validation says.</summary>
internal static class CrossValidationReport
{
    internal static IEnumerable<ReportBlock> Of(CrossValidatedAgreement result) =>
        [
            Paragraph(
                $"{result.Index} over {Quantity(result.Folds.Count, "fold")}: mean {Score(result.GetMean())}, "
                    + $"standard deviation {Score(result.GetStandardDeviation())}"
            ),
            .. RankingReport.Failures(result.Failures),
            .. result.Warnings.Select(Warning),
        ];
}
