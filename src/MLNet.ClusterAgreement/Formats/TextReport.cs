using System.Text;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Writes metrics as a report for people.</summary>
internal static class TextReport
{
    private const int MostClusters = 15;

    internal static string Write(ClusterAgreementMetrics metrics, AgreementIndex[] indices, bool withWarnings = true)
    {
        var text = new StringBuilder().Append("Cluster agreement: ").AppendLine(IndexText.Sizes(metrics.Table)).AppendLine();
        var headlines = new TextGrid("lrl");
        foreach ((AgreementIndex index, string meaning) in IndexText.Headlines)
        {
            ConfidenceInterval? interval = index == AgreementIndex.AdjustedRand ? metrics.GetConfidenceInterval(AgreementIndex.AdjustedRand) : null;
            headlines.Add(index.Name, Score(metrics[index]), interval is null ? meaning : $"95% interval {IndexText.Bounds(interval)}; 1 is perfect, 0 is chance");
        }

        headlines.AppendTo(text).AppendLine();
        TableText.Append(text, metrics.Table).AppendLine();
        AppendClusters(text, "Reference clusters, worst first (a low score: split up)", metrics.ReferenceClusters);
        AppendClusters(text, "Predicted clusters, worst first (a low score: mixed)", metrics.PredictedClusters);
        text.AppendLine(IndexText.RandShare(metrics));
        AppendList(text, "Warnings", withWarnings ? [.. metrics.Warnings.Select(warning => warning.Message)] : []);
        foreach (IGrouping<IndexFamily, AgreementIndex> family in indices.GroupBy(index => index.Family).OrderBy(family => family.Key))
        {
            var grid = new TextGrid("lrlr");
            foreach (AgreementIndex[] line in family.Chunk(2))
            {
                grid.Add([.. line.SelectMany((index, i) => new[] { ((i == 0 ? "" : "  ") + index.Name).PadRight(29 + (2 * i)), IndexText.Value(metrics, index).PadLeft(7) })]);
            }

            grid.AppendTo(text.AppendLine().Append(IndexText.Title(family.Key)).AppendLine(" indices"));
        }

        return text.ToString();
    }

    internal static void AppendList(StringBuilder text, string title, string[] lines)
    {
        if (lines.Length > 0)
        {
            text.AppendLine().AppendLine(title);
        }

        foreach (string line in lines)
        {
            text.Append("  ").AppendLine(line);
        }
    }

    private static void AppendClusters(StringBuilder text, string title, IReadOnlyList<ClusterScores> clusters)
    {
        TextGrid grid = new TextGrid("lrrrrl").Add("Label", "Size", "Weight", "Wallace", "Adjusted", "Best match");
        foreach (ClusterScores cluster in ClusterOrder.WorstFirst(clusters).Take(MostClusters))
        {
            grid.Add(Shorten(cluster.Label), Number(cluster.Size), Percent(cluster.Weight), Score(cluster.Wallace), Score(cluster.AdjustedWallace), Shorten(cluster.BestMatchLabel));
        }

        grid.AppendTo(text.AppendLine(title));
        if (clusters.Count > MostClusters)
        {
            // The worst of many clusters tend to be tiny, so the one that matters most may not be among them.
            ClusterScores costliest = clusters.MaxBy(ClusterOrder.Cost)!;
            text.Append("  Left out: ").Append(Quantity(clusters.Count - MostClusters, "cluster")).Append(" with an equal or better score, or none.").AppendLine(ClusterOrder.Cost(costliest) > 0
                ? $" Of all, '{Shorten(costliest.Label)}' costs the most: weight {Percent(costliest.Weight)}, adjusted {Score(costliest.AdjustedWallace)}."
                : "");
        }

        text.AppendLine();
    }
}
