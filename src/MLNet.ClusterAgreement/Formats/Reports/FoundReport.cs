using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>What the result of FindClusters says.</summary>
internal static class FoundReport
{
    // A smaller lead in the silhouette comes and goes with the sample.
    private const double ClearLead = 0.02;

    private const double GoodScore = 0.7;
    private const double ClearlyBetter = 0.15;
    private const double ClassesAreInData = 0.4;

    internal static IEnumerable<ReportBlock> ForScreen(FoundClusters found) =>
        [
            .. Choice(found),
            Heading("The clusters"),
            .. ProfileReport.Sentences(found.Profiles),
            Heading("What was done to each column"),
            .. PlanReport.InBrief(found.Plan),
            .. found.Warnings.Select(Warning),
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
        ];

    private static IEnumerable<ReportBlock> Choice(FoundClusters found)
    {
        string size =
            $"Found {Quantity(found.NumberOfClusters, "cluster")} in {Quantity(found.Profiles.Clusters.Sum(cluster => cluster.Size), "row")}.";
        if (found.Ranking is not { } ranking)
        {
            return [Paragraph($"{size} {WhyThisK(found.Sweep!)}")];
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
        GeometryCandidate? next = sweep
            .Candidates.Where(candidate => candidate != sweep.Best)
            .MaxBy(candidate => candidate.Metrics.Silhouette);
        string lead = next is null
            ? ""
            : $", against {Score(next.Metrics.Silhouette, 2)} for {SweepRange.Name(next.NumberOfClusters)}";
        string silhouette =
            $"The silhouette, which is 1 for clusters far apart and 0 for overlapping ones, is {Score(sweep.Advised.Metrics.Silhouette, 2)}";
        bool leads = sweep.StandsOut && sweep.Best.Metrics.Silhouette - next?.Metrics.Silhouette >= ClearLead;
        string finer = sweep.Warnings.Any(warning => warning.Code == AgreementWarningCode.WeakClusters)
            ? " But the rows run into each other, so you may as well set NumbersOfClusters to get finer segments."
            : "";
        return sweep switch
        {
            { Candidates.Count: 1 } => $"No other k was tried. {silhouette}.",
            { Elbow: not null } => $"More clusters would hardly improve the fit.{finer} {silhouette}.",
            _ when leads => $"With {k} they lie farthest apart.{finer} {silhouette}{lead}.",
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

    /// <summary>
    /// What to do after a low score. Other indices are not 0 at chance, so only their difference is judged.
    /// </summary>
    private static string Meaning(AgreementRanking ranking, double classifier)
    {
        string score = $"A classifier that learns from the labels scores {Score(classifier, 2)}";
        double gain = ranking.Index.Loss(ranking.Best.Value) - ranking.Index.Loss(classifier);
        bool isAdjustedRand = ranking.Index == AgreementIndex.AdjustedRand;
        if (ranking.Best.Metrics.AdjustedRand >= GoodScore)
        {
            return $"The clusters are close to the classes. {score}.";
        }

        if (gain >= ClearlyBetter && (!isAdjustedRand || classifier >= ClassesAreInData))
        {
            return $"{score}. So the classes are in these columns, but are not their natural groups: to predict the classes, train a classifier.";
        }

        return gain >= ClearlyBetter
            ? $"{score}, which is better but still low. To tell the classes apart, look for other columns, and then train a classifier."
            : $"{score}, so it would gain little. To tell the classes apart better, look for other columns.";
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
