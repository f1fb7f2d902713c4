using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>What the report of a ranking says.</summary>
internal static class RankingReport
{
    private const int MaxListed = 200;
    private const int MaxDrawn = 20;
    private const int MaxInGrid = 12;
    private const int MaxClassesInGrid = 30;
    private const int MaxClassesCompared = 1000;

    internal static IEnumerable<ReportBlock> ForScreen(AgreementRanking ranking) =>
        [
            .. CautionReport.Of(ranking.Best.Metrics, Subject(ranking)),
            Paragraph(Criterion(ranking)),
            .. Leaderboard(ranking, int.MaxValue),
            .. Failures(ranking.Failures),
            .. LeadReport.Of(ranking),
            .. Correction(ranking),
            .. Warnings(ranking, warning => warning.Message),
        ];

    internal static IEnumerable<ReportBlock> ForPage(AgreementRanking ranking) =>
        [
            .. CautionReport.Of(ranking.Best.Metrics, Subject(ranking)),
            Heading(Criterion(ranking)),
            Paragraph(Winner(ranking)),
            .. LeadReport.Of(ranking),
            .. Correction(ranking),
            .. Warnings(ranking, warning => warning.BesideVerdict),
            .. Charts(ranking),
            .. Leaderboard(ranking, MaxListed),
            .. Failures(ranking.Failures),
            .. DuplicatesReport.Suits(ranking.Best.Metrics.Table) ? [] : ClassGrid(ranking),
            Heading($"The best: {Shorten(ranking.Best.Name, 80)}"),
            .. MetricsReport.Headline(ranking.Best.Metrics, ranking.Index),
            .. MetricsReport.Evidence(ranking.Best.Metrics, ranking.Index),
        ];

    /// <summary>A row for each index, with a column for each place in the ranking.</summary>
    internal static ReportBlock Indices(AgreementRanking ranking, IEnumerable<AgreementIndex> indices) =>
        Table(
            ["Index", .. ranking.Candidates.Select((_, place) => $"#{place + 1}"), "Range"],
            indices.Select(index =>
                (ReportCell[])
                    [
                        ReportCell.Words(index.Name),
                        .. ranking.Candidates.Select(candidate => IndexText.Value(candidate.Metrics, index)),
                        ReportCell.Words(IndexText.Range(index)),
                    ]
            )
        );

    internal static IEnumerable<ReportBlock> Failures(IReadOnlyList<CandidateFailure> failures)
    {
        if (failures.Count == 0)
        {
            yield break;
        }

        List<string> lines = [.. failures.Take(MaxDrawn).Select(failure => failure.ToString())];
        if (failures.Count > MaxDrawn)
        {
            lines.Add($"and {Number(failures.Count - MaxDrawn)} more");
        }

        yield return List("Failed", lines);
    }

    internal static IEnumerable<ReportBlock> Correction(AgreementRanking ranking)
    {
        if (!double.IsNaN(ranking.CorrectedValue))
        {
            yield return Paragraph(
                $"On new rows, expect the best candidate to score about {Score(ranking.CorrectedValue, 3)}. That is its score of {Score(ranking.Best.Value, 3)}, corrected for the luck that may have helped it win."
            );
        }
    }

    /// <summary>The names of the parameters that are not the same for all candidates.</summary>
    private static IEnumerable<string> VaryingParameters(AgreementRanking ranking) =>
        ranking
            .ParameterNames()
            .Where(name =>
                ranking.Candidates.Select(candidate => candidate.ParameterText(name)).Distinct().Count() > 1
            );

    private static string Subject(AgreementRanking ranking) =>
        $"Even the best candidate, '{Shorten(ranking.Best.Name)}',";

    private static IEnumerable<ReportBlock> Warnings(AgreementRanking ranking, Func<AgreementWarning, string> textOf) =>
        from warning in ranking.Warnings
        let subject = ranking.IsOfBestAlone(warning) ? $"'{Shorten(ranking.Best.Name)}': " : ""
        select Warning(new(warning.Code, subject + textOf(warning)));

    private static string Criterion(AgreementRanking ranking)
    {
        string scale = double.IsNegativeInfinity(ranking.Index.Minimum) ? "; 1 is perfect, 0 is chance" : "";
        return $"Ranking by {ranking.Index} ({(ranking.Index.HigherIsBetter ? "higher" : "lower")} is better{scale})";
    }

    private static string Winner(AgreementRanking ranking)
    {
        string[] tied =
        [
            .. ranking
                .Candidates.Skip(1)
                .Where(candidate => candidate.IsTiedWithBest)
                .Select(candidate => candidate.Name),
        ];
        string ties =
            tied.Length > 0 ? $"Tied with it: {DisplayText.List(tied, 5)}."
            : ranking.Candidates.Skip(1).All(IsJudged) ? "No other is tied with it."
            : "Whether its lead is real is unknown.";
        return $"'{Shorten(ranking.Best.Name)}' ranks first with {Score(ranking.Best.Value)}. {ties}";
    }

    /// <summary>Whether there is an interval to say that it is tied or worse.</summary>
    private static bool IsJudged(RankedCandidate candidate) =>
        candidate.DifferenceFromBest is { Lower: not double.NaN };

    private static IEnumerable<ReportBlock> Leaderboard(AgreementRanking ranking, int limit)
    {
        static ReportCell Range(ConfidenceInterval? interval) =>
            ReportCell.Figures(interval is null ? "" : Bounds(interval.Lower, interval.Upper));

        RankedCandidate best = ranking.Best;
        AgreementIndex beside =
            ranking.Index == AgreementIndex.BalancedAdjustedRand
                ? AgreementIndex.AdjustedRand
                : AgreementIndex.BalancedAdjustedRand;
        List<(string Name, Func<RankedCandidate, ReportCell> Cell)> columns =
        [
            ("Candidate", candidate => ReportCell.Label(candidate.Name)),
            (ranking.Index.Name, candidate => ReportCell.Score(candidate.Value, 4)),
        ];
        if (best.Interval is not null)
        {
            columns.Add(($"{Level(best.Interval.Level)} interval", candidate => Range(candidate.Interval)));
            columns.Add(
                ("Difference from best", candidate => Range(candidate == best ? null : candidate.DifferenceFromBest))
            );
        }

        columns.Add(("Tied", candidate => ReportCell.Words(
                    candidate == best ? "best"
                    : candidate.IsSameAsBest ? "same"
                    : candidate.IsTiedWithBest ? "yes"
                    : IsJudged(candidate) ? "no"
                    : "unknown"
                )));
        if (DuplicatesReport.Suits(best.Metrics.Table))
        {
            columns.Add(("Precision", candidate => ReportCell.Score(candidate.Metrics.WallacePrecision, 4)));
            columns.Add(("Recall", candidate => ReportCell.Score(candidate.Metrics.WallaceRecall, 4)));
        }
        else
        {
            columns.Add((beside.Name, candidate => ReportCell.Score(candidate.Metrics[beside], 4)));
        }

        columns.Add(("Clusters", candidate => ReportCell.Count(candidate.Metrics.Table.Predicted.Count)));
        foreach (string name in VaryingParameters(ranking))
        {
            columns.Add((Shorten(name), candidate => ReportCell.Label(candidate.ParameterText(name))));
        }

        yield return Table(
            ["#", .. columns.Select(column => column.Name)],
            ranking
                .Candidates.Take(limit)
                .Select(
                    (candidate, place) =>
                        (ReportCell[])[ReportCell.Count(place + 1), .. columns.Select(column => column.Cell(candidate))]
                )
        );
        yield return Note(
            TieRule(ranking),
            ranking.Candidates.Skip(1).Any(candidate => candidate.IsSameAsBest)
                ? $"Same: it and the best {LeadReport.Sameness(best.Metrics)}."
                : null,
            ranking.Candidates.Count > limit
                ? $"Left out: {Quantity(ranking.Candidates.Count - limit, "candidate")}."
                : null
        );
        if (ranking.IsOfTrials)
        {
            yield return Note(
                "Each trial is one run, and one run of KMeans can be lucky. Ties allow for the rows, not for that: repeat the best few."
            );
        }
    }

    private static string TieRule(AgreementRanking ranking) =>
        ranking.Best.DifferenceFromBest is { } difference
            ? $"Tied: its difference from the best may be luck, since the {Level(Math.Round(difference.Level, 5))} interval of that includes 0."
            : $"{ranking.Index} has no confidence interval, so only equal values are known to be tied.";

    private static IEnumerable<ReportBlock> Charts(AgreementRanking ranking)
    {
        static ReportCell[] Point(ReportCell place, RankedCandidate candidate) =>
            [
                place,
                ReportCell.Score(candidate.Value),
                ReportCell.Score(candidate.Interval?.Lower ?? double.NaN),
                ReportCell.Score(candidate.Interval?.Upper ?? double.NaN),
                ReportCell.Mark(candidate.IsTiedWithBest),
            ];

        RankedCandidate[] defined = [.. ranking.Candidates.Where(candidate => !double.IsNaN(candidate.Value))];
        string[] measures = [ranking.Index.Name, "Lower", "Upper", "Tied"];
        if (defined.Length == 0)
        {
            yield break;
        }

        if (ranking.Best.NumberOfClusters is not null)
        {
            IEnumerable<ReportCell[]> byK = defined
                .OrderBy(candidate => candidate.NumberOfClusters)
                .Select(candidate => Point(ReportCell.Count(candidate.NumberOfClusters!.Value), candidate));
            yield return WithRows(ReportBlockKind.CurveChart, $"{ranking.Index} against k", ["k", .. measures], byK);
        }

        string caption = defined.Length > MaxDrawn ? $"The first {MaxDrawn} candidates" : "Candidates, best first";
        yield return WithRows(
            ReportBlockKind.IntervalChart,
            caption,
            ["Candidate", .. measures],
            defined.Take(MaxDrawn).Select(candidate => Point(ReportCell.Label(candidate.Name, 26), candidate))
        );
        yield return Note(
            "A filled dot is tied with the best.",
            ranking.Best.Interval is { } interval ? $"A blue line is a {Level(interval.Level)} interval." : null
        );
    }

    /// <summary>The F1 of each class under each candidate.</summary>
    private static IEnumerable<ReportBlock> ClassGrid(AgreementRanking ranking)
    {
        MatchingTable table = ranking.Best.Metrics.Table;
        RankedCandidate[] candidates =
        [
            .. ranking.Candidates.Take(MaxInGrid).OrderBy(candidate => candidate.NumberOfClusters),
        ];
        string[] largestFirst = Array.ConvertAll(TopK.Largest(table.Counts.RowSizes, MaxClassesCompared), row =>
            table.Reference[row]
        );
        Dictionary<string, double>[] f1 = Array.ConvertAll(candidates, candidate =>
            F1Of(candidate.Metrics, [.. largestFirst])
        );
        double Spread(string label) =>
            f1.Max(scores => scores.GetValueOrDefault(label)) - f1.Min(scores => scores.GetValueOrDefault(label));
        ReportCell Cell(Dictionary<string, double> scores, string label) =>
            scores.TryGetValue(label, out double score) ? ReportCell.Score(score, 2) : ReportCell.Figures("");

        string[] shown = [.. largestFirst.Intersect(largestFirst.OrderByDescending(Spread).Take(MaxClassesInGrid))];
        yield return Heading("What each candidate wins and loses");
        yield return WithRows(
            ReportBlockKind.HeatMap,
            "",
            ["", .. candidates.Select(candidate => Shorten(candidate.Name, 26))],
            shown.Select(label => (ReportCell[])[ReportCell.Label(label), .. f1.Select(scores => Cell(scores, label))])
        );
        yield return Note(
            "The F1 of each class, largest class first. A darker cell is better, and 1 is a cluster that holds just that class.",
            candidates.Length < ranking.Candidates.Count ? $"The first {MaxInGrid} candidates are shown." : null,
            shown.Length < table.Reference.Count
                ? $"Of the {Number(largestFirst.Length)} largest classes, these {shown.Length} differ the most between candidates."
                : null
        );
    }

    private static Dictionary<string, double> F1Of(ClusterAgreementMetrics metrics, HashSet<string> classes) =>
        metrics
            .Table.Reference.Select((label, row) => (Label: label, Row: row))
            .Where(entry => classes.Contains(entry.Label))
            .DistinctBy(entry => entry.Label)
            .ToDictionary(entry => entry.Label, entry => metrics.Diagnosis.F1At(entry.Row));
}
