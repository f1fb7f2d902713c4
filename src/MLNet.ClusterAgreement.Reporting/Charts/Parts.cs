using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace MLNet.ClusterAgreement.Reporting;

/// <summary>Draws bars of two parts, one below the other, with a legend.</summary>
internal static class Parts
{
    private static readonly OxyColor[] Colours = [Chart.Blue, Chart.Orange];

    internal static void Write(Page page, ReportBlock block)
    {
        page.Figure(block.Text, Draw(block));
        page.Element("p class=legend", Colours.Zip(block.Header.Skip(1)), part => page.Element("span", () =>
            {
                page.Text($"b style=\"color:{Chart.Hex(part.First)}\"", "■");
                page.Text("span", part.Second);
            }));
    }

    private static Drawing Draw(ReportBlock block)
    {
        LinearAxis values = Chart.Axis(AxisPosition.Bottom);
        double longest = block.Rows.Max(row => row.Skip(1).Sum(part => part.Value ?? 0));
        (values.Minimum, values.Maximum, values.MinimumRange) = (0, Math.Max(1e-4, 1.05 * longest), 0);
        Drawing drawing = Chart.WithNamedLines([.. block.Rows.Select(row => row[0].Text)], values);

        var bars = new RectangleBarSeries { StrokeThickness = 0 };
        for (int line = 0; line < block.Rows.Count; line++)
        {
            double start = 0;
            foreach ((ReportCell part, OxyColor colour) in block.Rows[line].Skip(1).Zip(Colours))
            {
                double end = start + (part.Value ?? 0);
                bars.Items.Add(new RectangleBarItem(start, -line - 0.35, end, -line + 0.35) { Color = colour });
                start = end;
            }
        }

        drawing.Model.Series.Add(bars);
        return drawing;
    }
}
