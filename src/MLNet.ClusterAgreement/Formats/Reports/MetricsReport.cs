using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>
/// What the report of one clustering says, and in which order: the story first, and then its evidence.
/// </summary>
internal static class MetricsReport
{
    private const int FindingsOnScreen = 4;
    private const int FindingsOnPage = 6;
    private const int StepsInChart = 12;
    private const int RowsOnScreen = 12;
    private const int RowsOnPage = 50;
    private const int MaxShownWhole = 24;

    /// <summary>About a screen of text. It lists the indices that were asked for.</summary>
    internal static IEnumerable<ReportBlock> ForScreen(
        ClusterAgreementMetrics metrics,
        IReadOnlyList<AgreementIndex> indices
    ) =>
        [
            .. ChanceReport.Of(metrics, "This clustering"),
            Paragraph($"Cluster agreement: {Sizes(metrics.Table)}"),
            Scores(metrics, () => metrics.Table.Counts.Transposed),
            .. Verdict(metrics),
            .. Findings(metrics, FindingsOnScreen),
            .. Classes(metrics, RowsOnScreen),
            .. TableExcerpt.OnDiagonal(metrics.Table, RowsOnScreen, RowsOnScreen),
            .. WeightsReport.ForScreen(metrics, RowsOnScreen),
            .. Warnings(metrics),
            .. IndicesReport.ForScreen(metrics, indices),
        ];

    internal static IEnumerable<ReportBlock> ForPage(ClusterAgreementMetrics metrics) =>
        [
            .. ChanceReport.Of(metrics, "This clustering"),
            .. Headline(metrics),
            .. Warnings(metrics),
            .. Evidence(metrics),
        ];

    /// <summary>The sizes and the main scores of a page.</summary>
    internal static IEnumerable<ReportBlock> Headline(ClusterAgreementMetrics metrics) =>
        [
            Note(Sizes(metrics.Table)),
            Scores(metrics, () => metrics.Macro, () => metrics.Entropies, () => metrics.BCubedF1),
        ];

    /// <summary>The rest of a page: what went wrong, and the figures behind that.</summary>
    internal static IEnumerable<ReportBlock> Evidence(ClusterAgreementMetrics metrics)
    {
        static int Shown(LabelSet clusters) => clusters.Count <= MaxShownWhole ? MaxShownWhole : RowsOnScreen;
        return
        [
            .. Verdict(metrics),
            .. Findings(metrics, FindingsOnPage),
            .. Steps(metrics),
            .. Classes(metrics, RowsOnPage),
            .. TableExcerpt.OnDiagonal(metrics.Table, Shown(metrics.Table.Reference), Shown(metrics.Table.Predicted)),
            Note("A darker cell holds a larger share of its class."),
            .. WeightsReport.ForPage(metrics, RowsOnPage),
            .. IndicesReport.ForPage(metrics),
        ];
    }

    private static string Sizes(MatchingTable table) =>
        $"{Quantity(table.ObjectCount, "object")}, {Quantity(table.Reference.Count, "reference cluster")}, {Quantity(table.Predicted.Count, "predicted cluster")}";

    /// <summary>On a large table, threads work out what the rest of the report needs at the same time.</summary>
    private static ReportBlock Scores(ClusterAgreementMetrics metrics, params Func<object>[] neededLater)
    {
        ReportCell[] Row(AgreementIndex index, string meaning) =>
            [ReportCell.Words(index.Name), ReportCell.Score(metrics[index], 4), ReportCell.Words(meaning)];

        ConfidenceInterval interval = null!;
        Func<object>[] jobs =
        [
            () => interval = metrics.GetConfidenceInterval(AgreementIndex.AdjustedRand),
            .. neededLater,
            () => metrics.Diagnosis,
            () => metrics.Balanced,
        ];
        Workers.Each(jobs.Length, Workers.For(metrics.Table.CellCount, metrics.Table.Threads), () =>
            job => jobs[job]()
        );
        return Headlines([
            Row(
                AgreementIndex.AdjustedRand,
                $"{Level(interval.Level)} interval {Bounds(interval.Lower, interval.Upper)}; 1 is perfect, 0 is chance"
            ),
            Row(AgreementIndex.BalancedAdjustedRand, "the same, as if all classes were equally large"),
        ]);
    }

    // Near chance, a class may well be the majority of a cluster by luck.
    private static IEnumerable<ReportBlock> Verdict(ClusterAgreementMetrics metrics) =>
        ChanceReport.IsNearChance(metrics) && metrics.Diagnosis.LostClassCount == 0
            ? []
            : [Paragraph(metrics.Diagnosis.Verdict())];

    private static IEnumerable<ReportBlock> Warnings(ClusterAgreementMetrics metrics) =>
        metrics.Warnings.Select(warning => Warning(new(warning.Code, warning.BesideVerdict)));

    private static IEnumerable<ReportBlock> Findings(ClusterAgreementMetrics metrics, int limit)
    {
        Diagnosis diagnosis = metrics.Diagnosis;
        string Share(double cost) => Percent(Math.Min(1, cost / diagnosis.TotalCost));

        (AgreementFinding[] named, int others, double rest) = Costliest(diagnosis, limit);
        List<string> sentences = [.. named.Select(finding => $"{finding}, or {Share(finding.Cost)}")];
        if (others > 0)
        {
            sentences.Add($"The other {Number(others)} mistakes together cost {Loss(rest)}, or {Share(rest)}");
        }

        return named.Length == 0
            ? []
            :
            [
                List(
                    $"AdjustedRand is {Loss(diagnosis.TotalCost)} short of 1 because of these mistakes (numbers of rows in brackets):",
                    sentences
                ),
            ];
    }

    private static IEnumerable<ReportBlock> Steps(ClusterAgreementMetrics metrics)
    {
        (AgreementFinding[] named, int others, double rest) = Costliest(metrics.Diagnosis, StepsInChart);
        List<ReportCell[]> steps =
        [
            .. named.Select(finding => new[] { ReportCell.Words(finding.Caption), ReportCell.Loss(finding.Cost) }),
        ];
        if (others > 0)
        {
            steps.Add([ReportCell.Words($"the other {Number(others)}"), ReportCell.Loss(rest)]);
        }

        string caption = $"From 1 down to AdjustedRand, {Score(metrics.AdjustedRand, 3)}, mistake by mistake";
        return named.Length == 0 ? [] : [WithRows(ReportBlockKind.StepChart, caption, ["Finding", "Cost"], steps)];
    }

    /// <summary>Findings for so many lines, of which the last sums up the rest if there are more.</summary>
    private static (AgreementFinding[] Named, int Others, double CostOfOthers) Costliest(Diagnosis diagnosis, int lines)
    {
        AgreementFinding[] named = diagnosis.CostliestFindings(diagnosis.FindingCount <= lines ? lines : lines - 1);
        double rest = Math.Max(double.Epsilon, diagnosis.TotalCost - named.Sum(finding => finding.Cost));
        return (named, diagnosis.FindingCount - named.Length, rest);
    }

    private static IEnumerable<ReportBlock> Classes(ClusterAgreementMetrics metrics, int limit)
    {
        ClassScores[] worst = metrics.Diagnosis.WorstClasses(limit);
        yield return Heading("Classes, worst first");
        yield return Table(
            ["Class", "Size", "Status", "F1", "Recall", "Precision", "Cost", "Cluster"],
            worst.Select(scores =>
                new[]
                {
                    ReportCell.Label(scores.Label),
                    ReportCell.Count(scores.Size),
                    ReportCell.Words(scores.Status.ToString()),
                    ReportCell.Score(scores.F1),
                    ReportCell.Score(scores.Recall),
                    ReportCell.Score(scores.Precision),
                    ReportCell.Loss(scores.Cost),
                    ReportCell.Label(scores.ClusterLabel),
                }
            )
        );

        yield return Note(
            "Recall is the share of the class that is in its cluster, and precision is its share of that cluster."
        );
        yield return Note(
            "F1 combines the two. A class is Split if its recall is 0.5 or less.",
            "Any other class is Merged if its precision is 0.5 or less."
        );

        int others = metrics.Table.Reference.Count - worst.Length;
        int othersLost = metrics.Diagnosis.LostClassCount - worst.Count(scores => scores.Status != ClassStatus.Matched);
        if (others > 0)
        {
            yield return Note(
                $"Left out: {Quantity(others, "class")} with an equal or better F1, {Number(othersLost)} of them split or merged."
            );
        }
    }
}
