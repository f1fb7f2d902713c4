using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>The cells and sentences of a leaderboard, for every format.</summary>
internal static class LeaderboardText
{
    internal static string Title(AgreementRanking ranking) =>
        $"Ranking by {ranking.Index} ({(ranking.Index.HigherIsBetter ? "higher" : "lower")} is better)";

    internal static string TieRule(AgreementRanking ranking) => ranking.Best.Interval is { } interval
        ? $"Tied: the paired {Level(interval.Level)} interval of the difference from the best holds 0."
        : $"{ranking.Index} has no confidence interval, so only equal values are tied.";

    /// <summary>The header, then a row for each candidate.</summary>
    internal static string[][] Rows(AgreementRanking ranking, Func<string, string> showName)
    {
        AgreementIndex macro = MacroBeside(ranking.Index);
        string? level = ranking.Best.Interval is { } interval ? Level(interval.Level) : null;
        string?[] header = ["#", "Candidate", ranking.Index.Name, macro.Name, level is null ? null : level + " interval", "Clusters", level is null ? null : "Difference from best", "Tied"];
        return
        [
            [.. header.OfType<string>()],
            .. ranking.Candidates.Select((candidate, place) => new[]
            {
                Number(place + 1), showName(candidate.Name), Score(candidate.Value), Score(candidate.Metrics[macro]),
                candidate.Interval is null ? null : IndexText.Bounds(candidate.Interval),
                Number(candidate.Metrics.Table.PredictedLabels.Count),
                candidate.DifferenceFromBest is null ? null : place == 0 ? "" : IndexText.Bounds(candidate.DifferenceFromBest),
                !candidate.IsTiedWithBest ? "no" : place == 0 ? "best" : "yes",
            }.OfType<string>().ToArray()),
        ];
    }

    private static AgreementIndex MacroBeside(AgreementIndex index) =>
        AgreementIndex.TryParse("Macro" + index.Name, out AgreementIndex? macro) ? macro
        : index == AgreementIndex.MacroAdjustedRand ? AgreementIndex.AdjustedRand
        : AgreementIndex.MacroAdjustedRand;
}
