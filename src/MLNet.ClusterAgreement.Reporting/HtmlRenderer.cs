using static MLNet.ClusterAgreement.ReportBlockKind;

namespace MLNet.ClusterAgreement.Reporting;

/// <summary>
/// Writes the blocks of a report as HTML. The core package decides what they say, and only its public members are used
/// here.
/// </summary>
internal static class HtmlRenderer
{
    internal static string Render(IReadOnlyList<ReportBlock> blocks)
    {
        var page = new Page(blocks[0].Text);
        for (int next = 0; next < blocks.Count; )
        {
            ReportBlock[] charts =
            [
                .. blocks
                    .Skip(next)
                    .TakeWhile(block =>
                        block.Kind is AreaChart or StepChart or CurveChart or IntervalChart or DotChart or LineChart
                    ),
            ];
            if (charts.Length > 0)
            {
                page.Element("div class=pair", charts, chart => page.Figure(chart.Text, Draw(chart, charts)));
                next += charts.Length;
            }
            else
            {
                Write(page, blocks[next++]);
            }
        }

        return page.Finish();
    }

    private static Drawing Draw(ReportBlock chart, ReportBlock[] neighbours) =>
        chart.Kind switch
        {
            AreaChart => Bars.Draw(chart, neighbours.Where(other => other.Kind == AreaChart)),
            StepChart => Steps.Draw(chart),
            CurveChart => Dots.DrawCurve(chart),
            DotChart => NamedDots.Draw(chart),
            LineChart => Lines.Draw(chart),
            _ => Dots.DrawIntervals(chart),
        };

    private static void Write(Page page, ReportBlock block)
    {
        if (block.Kind == ScatterChart)
        {
            Scatter.Write(page, block);
            return;
        }

        if (block.Kind == PartsChart)
        {
            Parts.Write(page, block);
            return;
        }

        if (block.Kind == FlowChart)
        {
            page.Element("div class=wide", () => page.Figure(block.Text, Flows.Draw(block)));
            return;
        }

        if (block.Text.Length > 0)
        {
            page.Text(TagOf(block.Kind), block.Text);
        }

        switch (block.Kind)
        {
            case List:
                page.Element("ul", block.Rows, row => page.Text("li", row[0].Text));
                break;
            case Headlines:
                page.Element("div class=cards", block.Rows, row => Card(page, row));
                break;
            case HeatMap or SignedHeatMap:
                Tables.WriteShaded(page, block);
                break;
            case Indices:
                page.Element("div class=indices", () => Tables.WritePlain(page, block));
                break;
            case var _ when block.Rows.Count > 0:
                Tables.WritePlain(page, block);
                break;
        }
    }

    private static string TagOf(ReportBlockKind kind) =>
        kind switch
        {
            Title => "h1",
            Heading => "h2",
            Subheading => "h3",
            Note => "p class=note",
            Warning => "p class=warning",
            _ => "p",
        };

    private static void Card(Page page, IReadOnlyList<ReportCell> headline) => page.Element("div", () =>
        {
            page.Text("b", headline[0].Text);
            page.Text("strong", headline[1].Text);
            page.Text("small", headline[2].Text);
        });
}
