using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>What the reports of a comparison and of a gate say.</summary>
internal static class VerdictReport
{
    private const int MaxClassesOnPage = 50;

    internal static IEnumerable<ReportBlock> Of(AgreementGateResult result) =>
        [
            result.Passed ? Paragraph("The gate was passed.") : List("The gate failed.", result.Failures),
            .. result.Warnings.Select(Warning),
        ];

    internal static IEnumerable<ReportBlock> ForScreen(ModelComparison comparison)
    {
        List<ReportBlock> blocks = [Paragraph(Verdict(comparison))];
        if (!comparison.AreSame)
        {
            blocks.Add(Paragraph(LeadReport.ByF1("the candidate", comparison.Current, comparison.Candidate)));
        }

        return [.. blocks, .. comparison.Warnings.Select(Warning)];
    }

    internal static IEnumerable<ReportBlock> ForPage(ModelComparison comparison)
    {
        ClassChange[] changes = ClassChange.Between(comparison.Current, comparison.Candidate);
        IEnumerable<ReportCell[]> rows = changes
            .OrderByDescending(change => Math.Abs(change.Change))
            .Take(MaxClassesOnPage)
            .Select(change =>
                new[]
                {
                    ReportCell.Label(change.Label),
                    ReportCell.Score(change.Before),
                    ReportCell.Score(change.After),
                    ReportCell.Score(change.Change),
                }
            );
        return
        [
            .. ForScreen(comparison),
            Heading("The F1 of each class, largest change first"),
            Table(["Class", "Current", "Candidate", "Change"], rows),
            Note(
                "An F1 of 1 is a cluster that holds just that class.",
                changes.Length > MaxClassesOnPage
                    ? $"Left out: {Quantity(changes.Length - MaxClassesOnPage, "class")}."
                    : null
            ),
            Heading("The candidate"),
            .. MetricsReport.Headline(comparison.Candidate, comparison.Index),
            .. MetricsReport.Evidence(comparison.Candidate, comparison.Index),
        ];
    }

    private static string Verdict(ModelComparison comparison)
    {
        string value = $"{comparison.Index} is {Score(comparison.Candidate[comparison.Index], 3)}";
        if (comparison.AreSame)
        {
            return $"The two models {LeadReport.Sameness(comparison.Candidate)}. Their {value}.";
        }

        ConfidenceInterval difference = comparison.Difference;
        string figures = $"its {value} against {Score(comparison.Current[comparison.Index], 3)}";
        string interval =
            $"{Level(difference.Level)} interval of the difference: {Bounds(difference.Lower, difference.Upper)}";
        return comparison.Verdict switch
        {
            ComparisonVerdict.Better =>
                $"The candidate is better than the current model: {figures}, which is more than luck ({interval}).",
            ComparisonVerdict.Worse =>
                $"The candidate is worse than the current model: {figures}, which is more than luck ({interval}).",
            _ => $"The candidate is tied with the current model: {figures}, which may be luck ({interval}).",
        };
    }
}
