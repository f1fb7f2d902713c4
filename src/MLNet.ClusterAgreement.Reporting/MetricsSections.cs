using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement.Reporting;

/// <summary>The parts of the report of one clustering, in their order.</summary>
internal static class MetricsSections
{
    private const int MostClustersListed = 50;

    internal static void Write(Page page, ClusterAgreementMetrics metrics)
    {
        Side[] sides = Side.Of(metrics);
        page.Note(IndexText.Sizes(metrics.Table));
        page.Element("div class=cards", () => Array.ForEach(IndexText.Headlines, headline => Card(page, metrics, headline.Index, headline.Meaning)));
        page.Warnings(metrics.Warnings.Select(warning => warning.Message));
        Findings.Of(metrics).ToList().ForEach(finding => page.Text("p", finding));

        page.Text("h2", "Which clusters make the score");
        page.Note("Each bar is a cluster, largest first. Its height is its adjusted Wallace score: 1 if the other partition keeps it together, 0 at chance. The dashed line is the mean height.");
        Array.ForEach(sides, side => ClusterBars.Write(page, metrics, side));
        HeatMap.Write(page, metrics);
        page.Text("h2", "Clusters, worst first");
        Array.ForEach(sides, side => Clusters(page, side));
        Indices(page, metrics);
    }

    private static void Card(Page page, ClusterAgreementMetrics metrics, AgreementIndex index, string meaning) => page.Element("div", () =>
    {
        page.Text("b", index.Name);
        page.Text("strong", Score(metrics[index], 3));
        ConfidenceInterval? interval = index is PairCountingIndex pairCounting ? metrics.GetConfidenceInterval(pairCounting) : null;
        page.Text("span", interval is null || double.IsNaN(interval.Lower) ? "no interval" : $"95%: {Score(interval.Lower, 3)} to {Score(interval.Upper, 3)}");
        page.Text("small", meaning);
    });

    private static void Clusters(Page page, Side side)
    {
        page.Text("h3", $"{side.Title} clusters");
        page.Table("lrrrrrl", [
            ["Label", "Size", "Weight", "Adjusted", "Wallace", "Separation", "Best match"],
            .. ClusterOrder.WorstFirst(side.Clusters).Take(MostClustersListed).Select(cluster => new[]
            {
                Shorten(cluster.Label), Number(cluster.Size), Percent(cluster.Weight),
                Score(cluster.AdjustedWallace, 3), Score(cluster.Wallace, 3), Score(cluster.Separation, 3), Shorten(cluster.BestMatchLabel),
            })]);
        if (side.Clusters.Count > MostClustersListed)
        {
            page.Note($"Left out: {Quantity(side.Clusters.Count - MostClustersListed, "cluster")} with an equal or better score, or none. The JSON of the metrics has them all.");
        }
    }

    private static void Indices(Page page, ClusterAgreementMetrics metrics)
    {
        PairCounts pairs = metrics.PairCounts;
        page.Text("h2", "All indices");
        page.Text("p", FormattableString.Invariant(
            $"Of all pairs of objects, a = {pairs.JoinedInBoth:N0} are joined in both partitions, b = {pairs.JoinedInReferenceOnly:N0} in the reference only, c = {pairs.JoinedInPredictedOnly:N0} in the prediction only and d = {pairs.JoinedInNeither:N0} in neither. ")
            + IndexText.RandShare(metrics));
        page.Note("U is the reference, with I clusters of sizes n_i and scores w_i and Aw_i. Z is the prediction, with J clusters of sizes m_j and scores v_j and Av_j. "
            + "The cells are n_ij, and their sum is n. H is entropy, and MI is mutual information. S is the best matching of n_ij / max(n_i, m_j), and E is its value by chance.");
        foreach (IGrouping<IndexFamily, AgreementIndex> family in AgreementIndex.All.GroupBy(index => index.Family).OrderBy(family => family.Key))
        {
            page.Text("h3", IndexText.Title(family.Key));
            page.Element("div class=indices", () => page.Table("lrlw", [
                ["Index", "Value", "Range", "Formula"],
                .. family.Select(index => new[] { index.Name, IndexText.Value(metrics, index), IndexText.Range(index), index.Formula })]));
        }
    }
}
