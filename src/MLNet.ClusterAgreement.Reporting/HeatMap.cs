using OxyPlot;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement.Reporting;

/// <summary>The matching table, shaded by row share. It is an HTML table, so that its numbers can be read, searched and copied.</summary>
internal static class HeatMap
{
    private const int MostShownWhole = 24;
    private const int MostInExcerpt = 12;
    private const int ShortLabel = 4;

    private static readonly OxyColor Darkest = OxyColor.Parse("#0B3D6B");

    internal static void Write(Page page, ClusterAgreementMetrics metrics)
    {
        TableExcerpt view = OnDiagonal(metrics);
        string columnKind = view.ColumnLabels.Take(Shown(metrics.Table.PredictedLabels.Count)).Any(label => label.Length > ShortLabel) && view.ColumnLabels.Length > 4 ? "upright" : "level";
        page.Text("h2", "Matching table");
        page.Note($"Rows are reference clusters and columns are predicted ones. Matches lie on the diagonal, and a darker cell holds more of its row. {view.Omission}".TrimEnd());
        page.Scrolling("heat", () =>
        {
            page.Element("tr", () =>
            {
                page.Text("td", "");
                Array.ForEach(view.ColumnLabels, label => page.Element("th scope=col", () => page.Text($"span class={columnKind}", Shorten(label, 24))));
                page.Text("th scope=col", "Total");
            });
            foreach ((string label, long[] counts) in view.RowLabels.Zip(view.Counts))
            {
                page.Element("tr", () =>
                {
                    long size = counts.Sum();
                    page.Text("th scope=row", Shorten(label, 24));
                    Array.ForEach(counts, count => page.Text(count == 0 ? "td" : Shaded((double)count / size), count == 0 ? "" : Number(count)));
                    page.Text("td class=total", Number(size));
                });
            }
        });
    }

    private static string Shaded(double share)
    {
        OxyColor shade = OxyColor.Interpolate(OxyColors.White, Darkest, 0.05 + (0.95 * share));
        return $"td style=\"background:#{shade.R:X2}{shade.G:X2}{shade.B:X2};color:{(share > 0.64 ? "#fff" : "#000")}\"";
    }

    /// <summary>The largest rows that have a match, each at the place of its column, and then the largest of the rest.</summary>
    private static TableExcerpt OnDiagonal(ClusterAgreementMetrics metrics)
    {
        MatchingTable table = metrics.Table;
        Dictionary<string, string> matches = Matches(metrics);
        Dictionary<string, int> columnOf = table.PredictedLabels.Select((label, column) => (label, column)).DistinctBy(entry => entry.label).ToDictionary();
        int[] rows = [.. BySize(table.ReferenceClusterSizes).OrderBy(row => !matches.ContainsKey(table.ReferenceLabels[row]))];
        int[] columns = [.. BySize(table.PredictedClusterSizes)];
        IEnumerable<int> matched = rows.Select(row => table.ReferenceLabels[row]).Where(matches.ContainsKey).Select(label => columnOf[matches[label]]);
        return new TableExcerpt(table, rows, [.. matched.Union(columns).Take(columns.Length)]);
    }

    private static int Shown(int clusters) => clusters > MostShownWhole ? MostInExcerpt : clusters;

    private static IEnumerable<int> BySize(IReadOnlyList<long> sizes) => ClusterOrder.Largest(sizes, Shown(sizes.Count)).OrderByDescending(position => sizes[position]);

    private static Dictionary<string, string> Matches(ClusterAgreementMetrics metrics)
    {
        IEnumerable<(string Row, string Column)> pairs;
        try
        {
            pairs = metrics.BestMapping.Matches.Select(match => (match.ReferenceLabel, match.PredictedLabel));
        }
        catch (NotSupportedException)
        {
            pairs = metrics.ReferenceClusters.OrderByDescending(cluster => cluster.Size).DistinctBy(cluster => cluster.BestMatchLabel).Select(cluster => (cluster.Label, cluster.BestMatchLabel));
        }

        return pairs.DistinctBy(pair => pair.Row).ToDictionary();
    }
}
