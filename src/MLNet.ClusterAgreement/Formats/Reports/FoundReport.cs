using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>What the result of FindClusters says.</summary>
internal static class FoundReport
{
    internal static IEnumerable<ReportBlock> ForScreen(FoundClusters found) =>
        [
            .. Choice(found),
            Heading("The clusters"),
            .. ProfileReport.Sentences(found.Profiles),
            Heading("What was done to each column"),
            .. PlanReport.InBrief(found.Plan),
            .. found.Warnings.Select(Warning),
            .. Mistakes(found),
        ];

    internal static IEnumerable<ReportBlock> ForPage(FoundClusters found) =>
        [
            .. Choice(found),
            .. found.Warnings.Select(Warning),
            Heading("The clusters"),
            .. ProfileReport.Body(found.Profiles),
            Heading("What was done to each column"),
            .. PlanReport.InBrief(found.Plan),
            Heading("What else was tried"),
            .. found.Ranking is { } ranking
                ? [ScoresByPlan(ranking), .. RankingReport.Failures(ranking.Failures)]
                : GeometryReport.ByK(found.Sweep!),
            .. Mistakes(found),
        ];

    private static ReportBlock[] Mistakes(FoundClusters found) =>
        found.Mistakes is { Mistakes.Count: > 0 } why
            ? [Heading("The costliest mistakes"), MistakeReport.Sentences(why)]
            : [];

    private static IEnumerable<ReportBlock> Choice(FoundClusters found)
    {
        string size =
            $"Found {Quantity(found.NumberOfClusters, "cluster")} in {Quantity(found.Profiles.Clusters.Sum(cluster => cluster.Size), "row")}.";
        if (found.Ranking is not { } ranking)
        {
            return GeometryReport.Objection(found.Sweep!) is string objection
                ?
                [
                    Paragraph(
                        $"{objection} Until then, the rows are divided into {Quantity(found.NumberOfClusters, "cluster")}."
                    ),
                ]
                : [Paragraph($"{size} {WhyThisK(found.Sweep!)}")];
        }

        string expected = double.IsNaN(ranking.CorrectedValue)
            ? $"They match the labels with {ranking.Index} {Score(ranking.Best.Value, 2)}, which flatters them a little, since they are the best of many."
            : $"On new rows, expect {ranking.Index} {Score(ranking.CorrectedValue, 2)} against the labels{(ranking.Index == AgreementIndex.AdjustedRand ? ", where 1 is perfect and 0 is chance" : "")}.";
        return
        [
            Paragraph($"{size} {expected}"),
            Paragraph(Winner(ranking)),
            Paragraph(Meaning(ranking, found.ClassifierValue)),
        ];
    }

    private static string WhyThisK(GeometrySweep sweep)
    {
        string k = Number(sweep.Advised.NumberOfClusters);
        GeometryCandidate? next = sweep.Advised == sweep.Best ? sweep.RunnerUp : sweep.Best;
        string lead = next is null
            ? ""
            : $", against {Score(next.Metrics.Silhouette, 2)} for {SweepRange.Name(next.NumberOfClusters)}";
        string silhouette =
            $"The silhouette, which is 1 for clusters far apart and 0 for overlapping ones, is {Score(sweep.Advised.Metrics.Silhouette, 2)}";
        string finer = sweep.LacksGaps
            ? " But the rows run into each other, so you may as well set NumbersOfClusters to get finer segments."
            : "";
        return sweep.Choice switch
        {
            ChoiceOfK.OnlyOneTried => $"No other k was tried. {silhouette}.",
            ChoiceOfK.ByElbow or ChoiceOfK.ByBoth =>
                $"More clusters would hardly improve the fit.{finer} {silhouette}.",
            ChoiceOfK.BySilhouette => $"With {k} they lie farthest apart.{finer} {silhouette}{lead}.",
            _ => $"No k stands out, so set NumbersOfClusters to the number that you can use. {silhouette}{lead}.",
        };
    }

    private static string PlanOf(RankedCandidate candidate) => candidate.ParameterText(SweepByAgreement.PlanParameter);

    private static string Winner(AgreementRanking ranking)
    {
        RankedCandidate best = ranking.Best;
        IEnumerable<string> rivals = ranking
            .Candidates.Skip(1)
            .DistinctBy(PlanOf)
            .Select(rival => $"{Score(rival.Value, 2)} for \"{rival.Name}\"{(rival.IsTiedWithBest ? " (a tie)" : "")}");
        string against = rivals.Any() ? $", against {Enumeration(rivals, 0)}" : "";
        return $"Of {Quantity(ranking.Candidates.Count, "combination")} of a plan and a k, \"{best.Name}\" won with {Score(best.Value, 2)}{against}.";
    }

    private static string Meaning(AgreementRanking ranking, double classifier)
    {
        string score = $"A classifier that learns from the labels scores {Score(classifier, 2)}";
        return ClassifierCheck.Judge(ranking, classifier) switch
        {
            ClassFit.Unknown => "No classifier could be scored, so it is unknown whether one would do better.",
            ClassFit.AreTheClusters => $"The clusters are close to the classes. {score}.",
            ClassFit.NeedClassifier =>
                $"{score}. So the classes are in these columns, but are not their natural groups: to predict the classes, train a classifier.",
            ClassFit.NeedColumnsAndClassifier =>
                $"{score}, which is better but still low. To tell the classes apart, look for other columns, and then train a classifier.",
            _ => $"{score}, so it would gain little. To tell the classes apart better, look for other columns.",
        };
    }

    private static ReportBlock ScoresByPlan(AgreementRanking ranking)
    {
        string[] plans = [.. ranking.Candidates.Select(PlanOf).Distinct()];
        IEnumerable<ReportCell[]> rows =
            from candidate in ranking.Candidates
            group candidate by candidate.NumberOfClusters!.Value into ofK
            orderby ofK.Key
            let values = plans.Select(plan =>
                ofK.FirstOrDefault(candidate => PlanOf(candidate) == plan)?.Value ?? double.NaN
            )
            select (ReportCell[])[ReportCell.Count(ofK.Key), .. values.Select(value => ReportCell.Score(value))];
        return WithRows(ReportBlockKind.Table, $"{ranking.Index} for each plan and k", ["k", .. plans], rows);
    }
}
