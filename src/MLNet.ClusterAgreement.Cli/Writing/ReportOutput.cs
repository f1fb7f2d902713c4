namespace MLNet.ClusterAgreement.Cli;

/// <summary>The library's report or leaderboard of counted rows.</summary>
internal static class ReportOutput
{
    internal static IEnumerable<ReportBlock> ForPage(Outcome outcome, Request request) =>
        outcome switch
        {
            { Ranking: { } ranking, BySlice: { } grid } => GridReport.Of(grid).Concat(RankingReport.ForPage(ranking)),
            { Ranking: { } ranking } => RankingReport.ForPage(ranking),
            { BySlice: { } grid } => SliceReport.ForPage(grid.Best.Sliced, request.RankedBy),
            _ => MetricsReport.ForPage(outcome.Results[0].Metrics, request.RankedBy),
        };

    internal static IEnumerable<ReportBlock> ForScreen(Outcome outcome, Request request) =>
        outcome switch
        {
            { Ranking: { } ranking, BySlice: { } grid } => GridReport.Of(grid).Concat(OfRanking(ranking, request)),
            { Ranking: { } ranking } => OfRanking(ranking, request),
            { BySlice: { } grid } =>
            [
                .. SliceReport.ForScreen(grid.Best.Sliced, request.RankedBy),
                ReportBlock.Heading("All rows together"),
                .. OfOne(outcome.Results[0].Metrics, request),
            ],
            _ => OfOne(outcome.Results[0].Metrics, request),
        };

    private static List<ReportBlock> OfOne(ClusterAgreementMetrics metrics, Request request)
    {
        List<ReportBlock> blocks = [.. MetricsReport.ForScreen(metrics, request.Indices ?? [], request.RankedBy)];
        if (request.Indices is [AgreementIndex first, ..] && first != request.RankedBy)
        {
            blocks.Add(
                ReportBlock.Paragraph(
                    "Of all these indices, the report explains AdjustedRand. To explain another, name it first after --index."
                )
            );
        }

        return blocks;
    }

    private static List<ReportBlock> OfRanking(AgreementRanking ranking, Request request)
    {
        List<ReportBlock> blocks = [.. RankingReport.ForScreen(ranking)];
        if (request.Indices is { Length: > 1 } indices)
        {
            blocks.Add(RankingReport.Indices(ranking, indices));
        }

        return blocks;
    }
}
