using System.Text;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The library's report or leaderboard, without the warnings, which go to standard error.</summary>
internal static class TextOutput
{
    internal static string Write(Outcome outcome, AgreementIndex[]? indices)
    {
        if (outcome.Ranking is null)
        {
            return TextReport.Write(outcome.Results[0].Metrics, indices ?? [.. AgreementIndex.All], withWarnings: false);
        }

        var text = new StringBuilder(Leaderboard.Write(outcome.Ranking, withWarnings: false));
        if (indices is { Length: > 1 })
        {
            outcome.IndexRows(indices).Aggregate(new TextGrid("lr"), (grid, row) => grid.Add(row)).AppendTo(text.AppendLine());
        }

        return text.ToString();
    }
}
