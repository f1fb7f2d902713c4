using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace MLNet.ClusterAgreement.Reporting;

/// <summary>Draws bars that stand side by side, so that their area is their weighted mean.</summary>
internal static class Bars
{
    private const int LeftMargin = 34;

    /// <param name="block">The bars.</param>
    /// <param name="neighbours">The charts that it stands among, which get one scale and one height.</param>
    internal static Drawing Draw(ReportBlock block, IEnumerable<ReportBlock> neighbours)
    {
        Bar[] all = [.. neighbours.SelectMany(BarsOf)];
        double floor = Math.Clamp(Math.Floor(20 * all.Min(bar => bar.Height)) / 20, -1, 0);
        int longestUpright = all.Where(bar => bar.IsLabelled && !bar.FitsLevel)
            .Select(bar => bar.Label.Length)
            .Append(1)
            .Max();
        int bottom = 14 + (int)(Chart.CharacterWidth * longestUpright);

        PlotModel chart = Chart.Create(LeftMargin, bottom);
        LinearAxis scores = Chart.Axis(AxisPosition.Left, withGrid: false);
        (scores.Minimum, scores.Maximum, scores.MajorStep) = (floor, 1.01, floor < -0.5 ? 0.5 : 0.25);
        chart.Axes.Add(scores);
        chart.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Minimum = 0,
                Maximum = 1,
                IsAxisVisible = false,
            }
        );

        Bar[] bars = [.. BarsOf(block)];
        AddBars(chart, bars, floor);
        AddLevel(chart, 0, LineStyle.Solid, 0.6);
        AddLevel(chart, Math.Max(floor, bars.Sum(bar => bar.Width * bar.Height)), LineStyle.Dash, 1.4);
        return new Drawing(chart, 180 + bottom);
    }

    private static IEnumerable<Bar> BarsOf(ReportBlock block) =>
        block.Rows.Select(row => new Bar(row[0].Text, row[1].Value ?? 0, row[2].Value ?? 0));

    private static void AddBars(PlotModel chart, Bar[] bars, double floor)
    {
        RectangleBarSeries wide = new() { StrokeColor = OxyColors.White, StrokeThickness = 0.6 },
            narrow = new() { StrokeThickness = 0 };
        double left = 0;
        foreach (Bar bar in bars)
        {
            // An outline would hide a hairline.
            IList<RectangleBarItem> items = (bar.Pixels < 3 ? narrow : wide).Items;
            items.Add(new RectangleBarItem(left, 0, left + bar.Width, 1) { Color = Chart.Pale });
            items.Add(
                new RectangleBarItem(left, 0, left + bar.Width, Math.Max(-1, bar.Height))
                {
                    Color = bar.Height < 0 ? Chart.Orange : Chart.Blue,
                }
            );
            if (bar.IsLabelled)
            {
                chart.Annotations.Add(LabelOf(bar, left + (bar.Width / 2), floor));
            }

            left += bar.Width;
        }

        chart.Series.Add(narrow);
        chart.Series.Add(wide);
    }

    private static TextAnnotation LabelOf(Bar bar, double x, double y)
    {
        var offset = new ScreenVector(0, 4);
        if (bar.FitsLevel)
        {
            return Chart.Label(bar.Label, x, y, HorizontalAlignment.Center, VerticalAlignment.Top, offset);
        }

        TextAnnotation upright = Chart.Label(
            bar.Label,
            x,
            y,
            HorizontalAlignment.Right,
            VerticalAlignment.Middle,
            offset
        );
        upright.TextRotation = -90;
        return upright;
    }

    private static void AddLevel(PlotModel chart, double y, LineStyle style, double thickness) =>
        chart.Annotations.Add(
            new LineAnnotation
            {
                Type = LineAnnotationType.Horizontal,
                Y = y,
                Color = Chart.Ink,
                LineStyle = style,
                StrokeThickness = thickness,
            }
        );

    private sealed record Bar(string Label, double Width, double Height)
    {
        internal double Pixels => Width * (Chart.Width - LeftMargin - Chart.RightMargin);

        internal bool IsLabelled => Label.Length > 0 && Pixels >= 10;

        internal bool FitsLevel => (Label.Length * Chart.CharacterWidth) + 2 <= Pixels;
    }
}
