using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace MLNet.ClusterAgreement.Reporting;

/// <summary>Draws dots in groups, each with its name at its middle and in a legend.</summary>
internal static class Scatter
{
    private const int Height = 300;
    private const int MaxNamesOnMap = 20;

    internal static void Write(Page page, ReportBlock block)
    {
        Group[] groups =
        [
            .. block
                .Rows.GroupBy(row => (int)row[3].Value!.Value)
                .OrderBy(rows => rows.Key)
                .Select(rows => new Group(
                    rows.First()[0].Text,
                    rows.Key,
                    [.. rows.Select(row => new ScatterPoint(row[1].Value!.Value, row[2].Value!.Value))]
                )),
        ];
        page.Element("div class=wide", () => page.Figure(block.Text, Draw(groups)));
        page.Element("p class=legend", groups.Take(MaxNamesOnMap), group => page.Element("span", () =>
            {
                page.Text(
                    $"b style=\"color:{Chart.Hex(Chart.ColourOf(group.Number))}\"",
                    group.Marker == MarkerType.Circle ? "●" : "▲"
                );
                page.Text("span", group.Name);
            }));
    }

    private static Drawing Draw(Group[] groups)
    {
        ScatterPoint[] all = [.. groups.SelectMany(group => group.Dots)];
        (double left, double right) = (all.Min(dot => dot.X), all.Max(dot => dot.X));
        (double bottom, double top) = (all.Min(dot => dot.Y), all.Max(dot => dot.Y));

        // Both directions have one scale, so that distances on the map are true.
        const int Margin = 8;
        (double width, double height) = (Chart.Width - Margin - Chart.RightMargin, Height - (2 * Margin));
        double unitsInPixel = 1.06 * Math.Max((right - left) / width, (top - bottom) / height);
        unitsInPixel = unitsInPixel > 0 ? unitsInPixel : 1;
        double X(double x) => (width / 2) + ((x - ((left + right) / 2)) / unitsInPixel);
        double Y(double y) => (height / 2) + ((y - ((bottom + top) / 2)) / unitsInPixel);

        PlotModel chart = Chart.Create(Margin, Margin);
        chart.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Minimum = 0,
                Maximum = width,
                IsAxisVisible = false,
            }
        );
        chart.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Left,
                Minimum = 0,
                Maximum = height,
                IsAxisVisible = false,
            }
        );
        List<(ScatterPoint Middle, double Reach)> named = [];
        foreach (Group group in groups)
        {
            var series = new ScatterSeries
            {
                MarkerType = group.Marker,
                MarkerSize = all.Length < 300 ? 2.6 : 1.5,
                MarkerFill = OxyColor.FromAColor(190, Chart.ColourOf(group.Number)),
            };
            series.Points.AddRange(group.Dots.Select(dot => new ScatterPoint(X(dot.X), Y(dot.Y))));
            chart.Series.Add(series);

            // A name that would cover another is left to the legend.
            var middle = new ScatterPoint(
                Median(series.Points.Select(dot => dot.X)),
                Median(series.Points.Select(dot => dot.Y))
            );
            double reach = 4 + (0.6 * Chart.CharacterWidth * group.Name.Length);
            bool covers = named.Any(other =>
                Math.Abs(other.Middle.X - middle.X) < reach + other.Reach && Math.Abs(other.Middle.Y - middle.Y) < 12
            );
            if (group.Number < MaxNamesOnMap && !covers)
            {
                named.Add((middle, reach));
                chart.Annotations.Add(
                    Chart.Label(
                        group.Name,
                        middle.X,
                        middle.Y,
                        HorizontalAlignment.Center,
                        VerticalAlignment.Middle,
                        default
                    )
                );
            }
        }

        return new Drawing(chart, Height);
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    private sealed record Group(string Name, int Number, ScatterPoint[] Dots)
    {
        internal MarkerType Marker => Number < Chart.ColourCount ? MarkerType.Circle : MarkerType.Triangle;
    }
}
