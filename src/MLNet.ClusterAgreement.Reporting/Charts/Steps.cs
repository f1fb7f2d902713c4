using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace MLNet.ClusterAgreement.Reporting;

/// <summary>Draws losses as steps down from 1. Each bar starts where the one above it ended.</summary>
internal static class Steps
{
    // Below this, the axis would have no digits left to label.
    private const double MinRange = 1e-4;

    internal static Drawing Draw(ReportBlock block)
    {
        double[] losses = [.. block.Rows.Select(row => row[1].Value ?? 0)];
        double range = Math.Max(MinRange, 1.3 * losses.Sum());
        LinearAxis values = Chart.Axis(AxisPosition.Bottom);
        (values.Minimum, values.Maximum, values.MinimumRange) = (1 - range, 1, 0);
        Drawing drawing = Chart.WithNamedLines([.. block.Rows.Select(row => row[0].Text)], values);

        var bars = new RectangleBarSeries
        {
            FillColor = Chart.Orange,
            StrokeColor = Chart.Orange,
            StrokeThickness = 0.5,
        };
        double level = 1;
        for (int line = 0; line < losses.Length; line++)
        {
            bars.Items.Add(new RectangleBarItem(level - losses[line], -line - 0.35, level, -line + 0.35));
            level -= losses[line];
            drawing.Model.Annotations.Add(
                Chart.Label(
                    block.Rows[line][1].Text,
                    level,
                    -line,
                    HorizontalAlignment.Right,
                    VerticalAlignment.Middle,
                    new ScreenVector(-3, 0)
                )
            );
        }

        drawing.Model.Series.Add(bars);
        return drawing;
    }
}
