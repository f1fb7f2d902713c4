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

    internal static IEnumerable<ReportBlock> ForPage(CrossValidatedAgreement result)
    {
        ReportCell[] Row(AgreementFold fold)
        {
            ConfidenceInterval? interval = result.Index.HasInterval
                ? fold.Metrics.GetConfidenceInterval(result.Index)
                : null;
            return
            [
                ReportCell.Count(fold.Fold),
                ReportCell.Count(fold.Metrics.Table.ObjectCount),
                IndexText.Value(fold.Metrics, result.Index),
                ReportCell.Figures(interval is null ? "" : Bounds(interval.Lower, interval.Upper)),
            ];
        }

        return
        [
            .. Of(result),
            Table(["Fold", "Rows", result.Index.Name, "95% interval"], result.Folds.Select(Row)),
            Note("Each fold is scored by a model that was trained on the other folds."),
        ];
    }
}
