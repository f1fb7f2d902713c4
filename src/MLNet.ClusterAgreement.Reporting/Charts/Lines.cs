using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace MLNet.ClusterAgreement.Reporting;

/// <summary>Draws one line or several, with a dot on each at the marked row.</summary>
internal static class Lines
{
    // Heights past this are counts, which can span many powers of ten.
    private const double MaxOnPlainScale = 100;

    private static readonly (OxyColor Colour, LineStyle Style)[] Looks =
    [
        (Chart.Blue, LineStyle.Dash),
        (Chart.Orange, LineStyle.Dot),
        (Chart.Ink, LineStyle.Solid),
    ];

    internal static Drawing Draw(ReportBlock block)
    {
        int[] columns = [.. Enumerable.Range(1, block.Header.Count - 2)];
        bool hasLegend = columns.Length > 1;
        PlotModel chart = Chart.Create(left: 62, bottom: 38);
        chart.Axes.Add(Chart.Axis(AxisPosition.Bottom, block.Header[0], withGrid: false));
        Axis heights = Heights(block, hasLegend ? null : block.Header[1]);
        heights.AxisTitleDistance = 14;
        chart.Axes.Add(heights);

        foreach ((int column, (OxyColor colour, LineStyle style)) in columns.Zip(hasLegend ? Looks : Looks[^1..]))
        {
            IEnumerable<DataPoint> PointsOf(IEnumerable<IReadOnlyList<ReportCell>> rows) =>
                rows.Select(row => new DataPoint(row[0].Value ?? double.NaN, row[column].Value ?? double.NaN))
                    .Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y));

            var line = new LineSeries
            {
                Title = block.Header[column],
                Color = colour,
                LineStyle = style,
                StrokeThickness = 1.8,
            };
            line.Points.AddRange(PointsOf(block.Rows));
            var dot = new LineSeries
            {
                MarkerType = MarkerType.Circle,
                MarkerSize = 4,
                MarkerFill = colour,
            };
            dot.Points.AddRange(PointsOf(block.Rows.Where(row => row[^1].Value == 1)));
            chart.Series.Add(line);
            chart.Series.Add(dot);
        }

        if (hasLegend)
        {
            chart.PlotMargins = new OxyThickness(62, 30, Chart.RightMargin, 38);
            chart.Legends.Add(
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.TopLeft,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendMargin = 2,
                    LegendPadding = 4,
                }
            );
        }

        return new Drawing(chart, hasLegend ? 270 : 240);
    }

    private static Axis Heights(ReportBlock block, string? title) =>
        block.Rows.Any(row => row[1].Value > MaxOnPlainScale)
            ? new LogarithmicAxis
            {
                Position = AxisPosition.Left,
                Title = title,
                Minimum = 1,
                MaximumPadding = 0.05,
                MinorTickSize = 0,
                StringFormat = "#,0",
                MajorGridlineStyle = LineStyle.Solid,
                MajorGridlineColor = Chart.Pale,
            }
            : Chart.Axis(AxisPosition.Left, title);
}
