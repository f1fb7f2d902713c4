using OxyPlot;

namespace MLNet.ClusterAgreement.Reporting;

/// <summary>
/// Writes the rows of a block as an HTML table. A heat map is one too, so that its numbers can be read, searched and
/// copied.
/// </summary>
internal static class Tables
{
    private const int MaxLevelCharacters = 36;
    private const int ShortLabel = 8;

    private static readonly OxyColor Darkest = OxyColor.Parse("#0B3D6B");
    private static readonly OxyColor DarkestBelowZero = OxyColor.Parse("#A84300");

    internal static void WritePlain(Page page, ReportBlock block)
    {
        int[] columns = [.. Enumerable.Range(0, block.Rows[0].Count)];
        string[] alignments = Array.ConvertAll(columns, column =>
            block.Rows.Any(row => row[column].Value is not null) ? "r" : "l"
        );
        Scrolling(page, "list", () =>
        {
            page.Element("thead", () =>
                page.Element("tr", block.Header.Zip(alignments), name =>
                    page.Text($"th scope=col class={name.Second}", name.First)
                )
            );
            page.Element("tbody", block.Rows, row =>
                page.Element("tr", row.Zip(alignments), cell => page.Text($"td class={cell.Second}", cell.First.Text))
            );
        });
    }

    internal static void WriteShaded(Page page, ReportBlock block)
    {
        bool fitsLevel =
            block.Header.All(label => label.Length <= ShortLabel)
            || block.Header.Sum(label => label.Length) <= MaxLevelCharacters;
        string labelTag = fitsLevel ? "span" : "span class=upright";
        Scrolling(page, "heat", () =>
        {
            page.Element("thead", () =>
                page.Element("tr", block.Header, label =>
                    page.Element("th scope=col", () => page.Text(labelTag, label))
                )
            );
            page.Element("tbody", block.Rows, row =>
                page.Element("tr", Enumerable.Range(0, row.Count), column =>
                    page.Text(column == 0 ? "th scope=row" : Shaded(row[column]), row[column].Text)
                )
            );
        });
    }

    /// <summary>A wide table scrolls by itself, so that the page does not.</summary>
    private static void Scrolling(Page page, string kind, Action rows) =>
        page.Element("div class=scroll tabindex=0", () => page.Element($"table class={kind}", rows));

    private static string Shaded(ReportCell cell)
    {
        if (cell.Value is not (double value and (> 0 or < 0)))
        {
            return cell.Value == 0 ? "td" : "td class=total";
        }

        double share = Math.Abs(value);
        OxyColor shade = OxyColor.Interpolate(
            OxyColors.White,
            value > 0 ? Darkest : DarkestBelowZero,
            0.05 + (0.95 * share)
        );
        return $"td style=\"background:{Chart.Hex(shade)};color:{(share > 0.64 ? "#fff" : "#000")}\"";
    }
}
