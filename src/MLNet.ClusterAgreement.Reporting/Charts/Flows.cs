using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace MLNet.ClusterAgreement.Reporting;

/// <summary>
/// Draws bands from a stack of groups on the left to one on the right. All lengths are in pixels, from the top.
/// </summary>
internal static class Flows
{
    private const double HeightOfAllBands = 170;
    private const double Gap = 11;
    private const double BarWidth = 0.03;
    private const int CurveSteps = 20;

    internal static Drawing Draw(ReportBlock block)
    {
        double total = block.Rows.Sum(row => row[2].Value ?? 0);
        Band[] bands =
        [
            .. block.Rows.Select(row => new Band(
                row[0].Text,
                row[1].Text,
                HeightOfAllBands * (row[2].Value ?? 0) / total
            )),
        ];
        List<string> left = [.. bands.Select(band => band.From).Distinct()];

        // Each group on the right stands by the one that gives it the most, so that few bands cross.
        List<string> right =
        [
            .. bands
                .GroupBy(band => band.To)
                .OrderBy(group => left.IndexOf(group.MaxBy(band => band.Thickness)!.From))
                .Select(group => group.Key),
        ];
        double height = HeightOfAllBands + (Gap * Math.Max(left.Count, right.Count));

        int margin = 8 + (int)(Chart.CharacterWidth * left.Concat(right).Max(name => name.Length));
        PlotModel chart = Chart.Create(margin, 0);
        chart.PlotMargins = new OxyThickness(margin, 8, margin, 0);
        chart.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Minimum = 0,
                Maximum = 1,
                IsAxisVisible = false,
            }
        );
        chart.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Left,
                Minimum = -height,
                Maximum = 0,
                IsAxisVisible = false,
            }
        );

        Dictionary<Band, double> starts = Stack(
            chart,
            bands.OrderBy(band => (left.IndexOf(band.From), right.IndexOf(band.To))).GroupBy(band => band.From),
            isLeft: true
        );
        Dictionary<Band, double> ends = Stack(
            chart,
            bands.OrderBy(band => (right.IndexOf(band.To), left.IndexOf(band.From))).GroupBy(band => band.To),
            isLeft: false
        );
        foreach (Band band in bands.OrderBy(band => band.From != band.To))
        {
            var shape = new PolygonAnnotation
            {
                Fill = OxyColor.FromAColor(
                    (byte)(band.From == band.To ? 80 : 220),
                    Chart.ColourOf(left.IndexOf(band.From))
                ),
            };
            shape.Points.AddRange(Curve(starts[band], ends[band]));
            shape.Points.AddRange(Curve(starts[band] + band.Thickness, ends[band] + band.Thickness).Reverse());
            chart.Annotations.Add(shape);
        }

        return new Drawing(chart, 8 + (int)height);
    }

    /// <summary>Draws a bar and a name for each group of one side, and gives the top of each band there.</summary>
    private static Dictionary<Band, double> Stack(
        PlotModel chart,
        IEnumerable<IGrouping<string, Band>> groups,
        bool isLeft
    )
    {
        Dictionary<Band, double> tops = [];
        double x = isLeft ? 0 : 1 - BarWidth;
        double y = 0;
        foreach (IGrouping<string, Band> group in groups)
        {
            double top = y;
            foreach (Band band in group)
            {
                tops[band] = y;
                y += band.Thickness;
            }

            chart.Annotations.Add(
                new RectangleAnnotation
                {
                    MinimumX = x,
                    MaximumX = x + BarWidth,
                    MinimumY = -y,
                    MaximumY = -top,
                    Fill = Chart.Ink,
                }
            );
            HorizontalAlignment alignment = isLeft ? HorizontalAlignment.Right : HorizontalAlignment.Left;
            chart.Annotations.Add(
                Chart.Label(
                    group.Key,
                    isLeft ? 0 : 1,
                    -(top + y) / 2,
                    alignment,
                    VerticalAlignment.Middle,
                    new ScreenVector(isLeft ? -4 : 4, 0)
                )
            );
            y += Gap;
        }

        return tops;
    }

    private static IEnumerable<DataPoint> Curve(double start, double end) =>
        from step in Enumerable.Range(0, CurveSteps + 1)
        let along = (double)step / CurveSteps
        let eased = along * along * (3 - (2 * along))
        select new DataPoint(BarWidth + (along * (1 - (2 * BarWidth))), -(start + (eased * (end - start))));

    private sealed record Band(string From, string To, double Thickness);
}
