using System.Text;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The leaderboard, or the indices and the worst clusters, as Markdown tables.</summary>
internal static class MarkdownOutput
{
    private const int MostClusters = 15;

    internal static string Write(Outcome outcome, AgreementIndex[]? indices)
    {
        StringBuilder text = new StringBuilder("## ").AppendLine(AsText(outcome.Title)).AppendLine();
        if (outcome.Ranking is { } ranking)
        {
            Table(text.AppendLine(LeaderboardText.Title(ranking)), LeaderboardText.Rows(ranking, AsText), textColumn: 1).AppendLine().AppendLine(LeaderboardText.TieRule(ranking));
            return (indices is { Length: > 1 } ? Table(text, outcome.IndexRows(indices)) : text).ToString();
        }

        ClusterAgreementMetrics metrics = outcome.Results[0].Metrics;
        Table(text.AppendLine(IndexText.Sizes(metrics.Table)), outcome.IndexRows(indices ?? IndexText.Headlines.Select(headline => headline.Index)));
        foreach ((string side, IReadOnlyList<ClusterScores> clusters) in new[] { ("Reference", metrics.ReferenceClusters), ("Predicted", metrics.PredictedClusters) })
        {
            text.AppendLine().Append("### ").Append(side).Append(" clusters, worst first").AppendLine(clusters.Count > MostClusters ? $" ({MostClusters} of {Number(clusters.Count)})" : "");
            Table(text, [
                ["Label", "Size", "Weight", "Adjusted Wallace", "Best match"],
                .. ClusterOrder.WorstFirst(clusters).Take(MostClusters).Select(cluster => new[]
                {
                    AsText(cluster.Label), Number(cluster.Size), Percent(cluster.Weight), Score(cluster.AdjustedWallace), AsText(cluster.BestMatchLabel),
                })]);
        }

        return text.ToString();
    }

    private static StringBuilder Table(StringBuilder text, IEnumerable<string[]> rows, int textColumn = 0)
    {
        string[] header = rows.First(), rule = [.. header.Select((_, column) => column == textColumn ? "---" : "---:")];
        return rows.Skip(1).Prepend(rule).Prepend(header).Aggregate(text.AppendLine(), (table, row) => table.Append("| ").AppendJoin(" | ", row).AppendLine(" |"));
    }

    // Every ASCII punctuation mark may take a backslash. Not all renderers honour one before HTML, so that gets entities.
    private static string AsText(string text) => string.Concat(Shorten(text, 120).Select(c => c switch
    {
        '<' => "&lt;",
        '>' => "&gt;",
        '&' => "&amp;",
        _ => char.IsAscii(c) && !char.IsAsciiLetterOrDigit(c) && c is not (' ' or ',' or '=') ? $"\\{c}" : $"{c}",
    }));
}
