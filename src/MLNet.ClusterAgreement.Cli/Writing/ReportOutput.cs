namespace MLNet.ClusterAgreement.Cli;

/// <summary>The library's report or leaderboard, without the warnings, which go to standard error.</summary>
internal static class ReportOutput
{
    internal static string AsText(Outcome outcome, AgreementIndex[]? indices) =>
        TextRenderer.Render(Blocks(outcome, indices ?? []));

    internal static string AsMarkdown(Outcome outcome, AgreementIndex[]? indices) =>
        MarkdownRenderer.Render(Blocks(outcome, indices ?? []).Prepend(ReportBlock.Title(outcome.Title)));

    private static IEnumerable<ReportBlock> Blocks(Outcome outcome, AgreementIndex[] indices)
    {
        IEnumerable<ReportBlock> blocks = outcome.Ranking switch
        {
            null => MetricsReport.ForScreen(outcome.Results[0].Metrics, indices),
            var ranking when indices.Length > 1 => RankingReport
                .ForScreen(ranking)
                .Append(RankingReport.Indices(ranking, indices)),
            var ranking => RankingReport.ForScreen(ranking),
        };
        return blocks.Where(block => block.Kind != ReportBlockKind.Warning);
    }
}
