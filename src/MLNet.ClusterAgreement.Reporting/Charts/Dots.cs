using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace MLNet.ClusterAgreement.Reporting;

/// <summary>Draws values as dots with their intervals: along a curve, or one below the other.</summary>
internal static class Dots
{
    internal static Drawing DrawCurve(ReportBlock block)
    {
        Dot[] dots = DotsOf(block);
        PlotModel chart = Chart.Create(left: 62, bottom: 38);
        LinearAxis across = Chart.Axis(AxisPosition.Bottom, block.Header[0], withGrid: false);
        (across.MinimumMajorStep, across.MinimumRange, across.IntervalLength) = (1, 2, 28);
        LinearAxis up = Chart.Axis(AxisPosition.Left);
        up.StringFormat = dots.Any(dot => Math.Abs(dot.Value) >= 1e6) ? "0.0#E+0" : null;
        chart.Axes.Add(across);
        chart.Axes.Add(up);

        var line = new LineSeries { Color = Chart.Ink, StrokeThickness = 0.8 };
        line.Points.AddRange(dots.Select(dot => new DataPoint(dot.Place, dot.Value)));
        chart.Series.Add(line);
        AddMarks(chart, dots, (dot, value) => new DataPoint(dot.Place, value));
        return new Drawing(chart, 240);
    }

    internal static Drawing DrawIntervals(ReportBlock block)
    {
        Dot[] dots = DotsOf(block);
        double[] reach =
        [
            .. dots.SelectMany(dot => new[] { dot.Value, dot.Lower, dot.Upper, dot.Expected }).Where(double.IsFinite),
        ];
        double margin = Math.Max(0.005, 0.05 * (reach.Max() - reach.Min()));
        LinearAxis values = Chart.Axis(AxisPosition.Bottom, block.Header[1]);
        (values.Minimum, values.Maximum) = (reach.Min() - margin, reach.Max() + margin);

        Drawing drawing = Chart.WithNamedLines([.. block.Rows.Select(row => row[0].Text)], values);
        AddMarks(drawing.Model, dots, (dot, value) => new DataPoint(value, -dot.Place));
        return drawing;
    }

    private static Dot[] DotsOf(ReportBlock block) =>
        [
            .. block.Rows.Select(
                (row, line) =>
                    new Dot(
                        row[0].Value ?? line,
                        row[1].Value ?? double.NaN,
                        row[2].Value ?? double.NaN,
                        row[3].Value ?? double.NaN,
                        row[4].Value == 1,
                        row.ElementAtOrDefault(5).Value ?? double.NaN
                    )
            ),
        ];

    private static void AddMarks(PlotModel chart, Dot[] dots, Func<Dot, double, DataPoint> at)
    {
        var intervals = new LineSeries { Color = Chart.Blue, StrokeThickness = 2 };
        LineSeries filled = Markers(Chart.Ink),
            hollow = Markers(OxyColors.White);
        foreach (Dot dot in dots)
        {
            (dot.IsMarked ? filled : hollow).Points.Add(at(dot, dot.Value));
            if (!double.IsNaN(dot.Lower))
            {
                intervals.Points.AddRange([at(dot, dot.Lower), at(dot, dot.Upper), DataPoint.Undefined]);
            }
        }

        LineSeries expected = Markers(Chart.Orange);
        (expected.MarkerType, expected.MarkerStroke, expected.MarkerSize) = (MarkerType.Diamond, Chart.Orange, 3);
        expected.Points.AddRange(dots.Where(dot => !double.IsNaN(dot.Expected)).Select(dot => at(dot, dot.Expected)));

        chart.Series.Add(intervals);
        chart.Series.Add(expected);
        chart.Series.Add(hollow);
        chart.Series.Add(filled);
    }

    private static LineSeries Markers(OxyColor fill) =>
        new()
        {
            LineStyle = LineStyle.None,
            MarkerType = MarkerType.Circle,
            MarkerSize = 3.5,
            MarkerFill = fill,
            MarkerStroke = Chart.Ink,
        };

    private sealed record Dot(double Place, double Value, double Lower, double Upper, bool IsMarked, double Expected);
}
