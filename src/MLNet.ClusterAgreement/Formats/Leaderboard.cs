using System.Text;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Writes a ranking as text.</summary>
internal static class Leaderboard
{
    internal static string Write(AgreementRanking ranking, bool withWarnings = true)
    {
        string[][] rows = LeaderboardText.Rows(ranking, name => Shorten(name));
        var grid = new TextGrid("rlr");
        foreach (string[] row in rows)
        {
            grid.Add(row);
        }

        StringBuilder text = new StringBuilder().AppendLine(LeaderboardText.Title(ranking)).AppendLine();
        grid.AppendTo(text).AppendLine().AppendLine(LeaderboardText.TieRule(ranking));
        return AppendNotes(text, ranking.Failures, withWarnings ? ranking.Warnings : []).ToString();
    }

    internal static StringBuilder AppendNotes(StringBuilder text, IReadOnlyList<CandidateFailure> failures, IReadOnlyList<AgreementWarning> warnings)
    {
        TextReport.AppendList(text, "Failed", [.. failures.Select(failure => failure.ToString())]);
        TextReport.AppendList(text, "Warnings", [.. warnings.Select(warning => warning.Message)]);
        return text;
    }
}
