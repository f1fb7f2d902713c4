using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace MLNet.ClusterAgreement.Reporting;

/// <summary>Draws scores against shares, with a name beside each dot that has room for one.</summary>
internal static class NamedDots
{
    private const int Height = 260;

    internal static Drawing Draw(ReportBlock block)
    {
        (string Name, DataPoint At)[] dots =
        [
            .. block.Rows.Select(row => (row[0].Text, new DataPoint(row[1].Value ?? 0, row[2].Value ?? 0))),
        ];
        double widest = 1.2 * dots.Max(dot => dot.At.X);

        PlotModel chart = Chart.Create(left: 50, bottom: 38);
        LinearAxis across = Chart.Axis(AxisPosition.Bottom, block.Header[1], withGrid: false);
        (across.Minimum, across.Maximum, across.MinimumRange, across.StringFormat) = (0, widest, 0, "0.####%");
        LinearAxis up = Chart.Axis(AxisPosition.Left, block.Header[2]);
        (up.Minimum, up.Maximum, up.MajorStep, up.AxisTitleDistance) = (0, 1.03, 0.25, 10);
        chart.Axes.Add(across);
        chart.Axes.Add(up);

        var series = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = 3.5,
            MarkerFill = Chart.Blue,
        };
        series.Points.AddRange(dots.Select(dot => new ScatterPoint(dot.At.X, dot.At.Y)));
        chart.Series.Add(series);

        // A name that would cover another is left to the table.
        List<OxyRect> taken = [];
        foreach ((string name, DataPoint at) in dots)
        {
            var box = new OxyRect(
                Chart.Width * at.X / widest,
                Height * at.Y,
                10 + (Chart.CharacterWidth * name.Length),
                14
            );
            if (taken.All(other => other.Intersect(box).Width <= 0))
            {
                taken.Add(box);
                bool isOnRight = box.Right > Chart.Width;
                chart.Annotations.Add(
                    Chart.Label(
                        name,
                        at.X,
                        at.Y,
                        isOnRight ? HorizontalAlignment.Right : HorizontalAlignment.Left,
                        VerticalAlignment.Middle,
                        new ScreenVector(isOnRight ? -6 : 6, 0)
                    )
                );
            }
        }

        return new Drawing(chart, Height);
    }
}
