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

    // Past this, the gain of every class would take a large part of a report's time.
    private const int MaxClassesToMend = 100_000;
    private const int RowsOnScreen = 12;
    private const int RowsOnPage = 50;
    private const int DuplicatesOnScreen = 10;
    private const int DuplicatesOnPage = 30;
    private const int MaxShownWhole = 24;

    /// <summary>About a screen of text.</summary>
    /// <param name="metrics">The metrics.</param>
    /// <param name="indices">The indices to list at the end.</param>
    /// <param name="chosen">The index to explain.</param>
    internal static IEnumerable<ReportBlock> ForScreen(
        ClusterAgreementMetrics metrics,
        IReadOnlyList<AgreementIndex> indices,
        AgreementIndex chosen
    )
    {
        ReportBlock scores = Scores(metrics, chosen, () => metrics.Table.Counts.Transposed);
        IndexExplanation why = Explanation(metrics, chosen);
        return
        [
            .. CautionReport.Of(metrics, "This clustering"),
            Paragraph($"Cluster agreement: {Sizes(metrics.Table)}"),
            scores,
            .. Story(why, chosen, DuplicatesReport.Suits(metrics.Table) ? DuplicatesOnScreen : FindingsOnScreen),
            .. Classes(why, RowsOnScreen),
            .. DuplicatesReport.Suits(metrics.Table)
                ? []
                : TableExcerpt.OnDiagonal(metrics.Table, RowsOnScreen, RowsOnScreen),
            .. WeightsReport.ForScreen(metrics, RowsOnScreen),
            .. Warnings(metrics),
            .. IndicesReport.ForScreen(metrics, indices),
        ];
    }

    internal static IEnumerable<ReportBlock> ForPage(ClusterAgreementMetrics metrics, AgreementIndex chosen) =>
        [
            .. CautionReport.Of(metrics, "This clustering"),
            .. Headline(metrics, chosen),
            .. Warnings(metrics),
            .. Evidence(metrics, chosen),
        ];

    /// <summary>The sizes and the main scores of a page.</summary>
    internal static IEnumerable<ReportBlock> Headline(ClusterAgreementMetrics metrics, AgreementIndex chosen) =>
        [
            Note(Sizes(metrics.Table)),
            Scores(metrics, chosen, () => metrics.Macro, () => metrics.Entropies, () => metrics.BCubedF1),
        ];

    /// <summary>The rest of a page: what went wrong, and the figures behind that.</summary>
    internal static IEnumerable<ReportBlock> Evidence(ClusterAgreementMetrics metrics, AgreementIndex chosen)
    {
        bool hasDuplicates = DuplicatesReport.Suits(metrics.Table);
        IndexExplanation why = Explanation(metrics, chosen);
        return
        [
            .. Story(why, chosen, hasDuplicates ? DuplicatesOnPage : FindingsOnPage),
            .. hasDuplicates ? [] : FindingsReport.Steps(why),
            .. Classes(why, RowsOnPage),
            .. hasDuplicates ? [] : ShadedTable(metrics.Table),
            .. WeightsReport.ForPage(metrics, RowsOnPage),
            .. IndicesReport.ForPage(metrics),
        ];
    }

    internal static IEnumerable<ReportBlock> ShadedTable(MatchingTable table)
    {
        static int Shown(LabelSet clusters) => clusters.Count <= MaxShownWhole ? MaxShownWhole : RowsOnScreen;
        return
        [
            .. TableExcerpt.OnDiagonal(table, Shown(table.Reference), Shown(table.Predicted)),
            Note("A darker cell holds a larger share of its class."),
        ];
    }

    private static IndexExplanation Explanation(ClusterAgreementMetrics metrics, AgreementIndex chosen) =>
        chosen.CanBeExplained && !double.IsNaN(metrics[chosen]) ? metrics.Explain(chosen) : metrics.Explain();

    private static List<ReportBlock> Story(IndexExplanation why, AgreementIndex chosen, int findings)
    {
        List<ReportBlock> blocks = [];

        // Near chance, a class may well be the majority of a cluster by luck.
        if (!CautionReport.IsNearChance(why.Metrics) || why.Metrics.Diagnosis.LostClassCount > 0)
        {
            blocks.Add(Paragraph(why.Metrics.Diagnosis.Verdict()));
        }

        bool hasDuplicates = DuplicatesReport.Suits(why.Metrics.Table);
        blocks.AddRange(
            hasDuplicates ? DuplicatesReport.WorstMistakes(why, findings) : FindingsReport.Sentences(why, findings)
        );
        if (why.Index != chosen)
        {
            blocks.Add(Note($"{chosen} can't be explained by class here, so this report explains {why.Index}."));
        }

        bool isWorthMending =
            !CautionReport.IsNearChance(why.Metrics) && why.Metrics.Table.Reference.Count <= MaxClassesToMend;
        if (
            isWorthMending
            && ExplanationReport.MendFirst(why, hasDuplicates ? DuplicatesReport.MinGain : 0) is string advice
        )
        {
            blocks.Add(Paragraph(advice));
        }

        return blocks;
    }

    private static string Sizes(MatchingTable table) =>
        $"{Quantity(table.ObjectCount, "object")}, {Quantity(table.Reference.Count, "reference cluster")}, {Quantity(table.Predicted.Count, "predicted cluster")}";

    /// <summary>On a large table, threads work out what the rest of the report needs at the same time.</summary>
    private static ReportBlock Scores(
        ClusterAgreementMetrics metrics,
        AgreementIndex chosen,
        params Func<object>[] neededLater
    )
    {
        ReportCell[] Row(AgreementIndex index, string meaning) =>
            [ReportCell.Words(index.Name), IndexText.Value(metrics, index), ReportCell.Words(meaning)];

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
        List<ReportCell[]> rows =
        [
            Row(
                AgreementIndex.AdjustedRand,
                $"{Level(interval.Level)} interval {Bounds(interval.Lower, interval.Upper)}; 1 is perfect, 0 is chance"
            ),
            Row(AgreementIndex.BalancedAdjustedRand, "the same, as if all classes were equally large"),
        ];
        if (chosen != AgreementIndex.AdjustedRand && chosen != AgreementIndex.BalancedAdjustedRand)
        {
            rows.Insert(0, Row(chosen, IndexText.Range(chosen)));
        }

        if (DuplicatesReport.Suits(metrics.Table))
        {
            // Among tiny classes AdjustedRand is the F1 of the two, to several decimals.
            rows.InsertRange(0, PairScores.Cards(index => metrics.GetConfidenceInterval(index)));
        }

        return Headlines(rows);
    }

    private static IEnumerable<ReportBlock> Warnings(ClusterAgreementMetrics metrics) =>
        metrics.Warnings.Select(warning => Warning(new(warning.Code, warning.BesideVerdict)));

    private static IEnumerable<ReportBlock> Classes(IndexExplanation why, int limit)
    {
        ClusterAgreementMetrics metrics = why.Metrics;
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
                    ReportCell.Loss(why.Costs.OfClass(scores.Row).Total),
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
