using MLNet.ClusterAgreement.Reporting;

namespace MLNet.ClusterAgreement;

/// <summary>Writes reports as one HTML page that needs no script and no network. Save the text as UTF-8.</summary>
public static class HtmlReportExtensions
{
    /// <summary>The headline indices, the clusters that make them, the matching table and all indices. With many clusters it groups them, and says so.</summary>
    /// <param name="metrics">The metrics.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this ClusterAgreementMetrics metrics, string? title = null)
    {
        ArgumentNullException.ThrowIfNull(metrics);
        var page = new Page(title ?? "Cluster agreement");
        MetricsSections.Write(page, metrics);
        return page.Finish();
    }

    /// <summary>The leaderboard with its intervals and ties, for a sweep the index against k, and then the report of the best candidate.</summary>
    /// <param name="ranking">The ranking.</param>
    /// <param name="title">The heading of the page, as plain text, or null for a general one.</param>
    public static string ToHtml(this AgreementRanking ranking, string? title = null)
    {
        ArgumentNullException.ThrowIfNull(ranking);
        var page = new Page(title ?? "Cluster agreement");
        RankingSections.Write(page, ranking);
        page.Text("h2", $"The best: {DisplayText.Shorten(ranking.Best.Name, 80)}");
        MetricsSections.Write(page, ranking.Best.Metrics);
        return page.Finish();
    }
}
