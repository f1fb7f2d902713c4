using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement.Reporting;

/// <summary>The key picture of one side: a bar for each cluster, as wide as its weight, and beside it the same bars at equal width.</summary>
internal static class ClusterBars
{
    private const int MostBars = 60;
    private const int LargestKept = 20;
    private const int LeftMargin = 34;
    private const int LabelLength = 14;

    internal static void Write(Page page, ClusterAgreementMetrics metrics, Side side)
    {
        page.Text("h3", $"{side.Title} clusters: a low bar is {side.Fault}");
        ClusterScores[] clusters = [.. side.Clusters.Where(cluster => cluster.Size > 1).OrderByDescending(cluster => cluster.Size)];
        if (clusters.Length == 0)
        {
            page.Note("Every cluster is a singleton, which has no pairs and so no score.");
            return;
        }

        bool adjusted = !double.IsNaN(clusters[0].AdjustedWallace);
        Func<ClusterScores, double> score = adjusted ? cluster => cluster.AdjustedWallace : cluster => cluster.Wallace;
        AgreementIndex overall = adjusted ? side.Adjusted : side.Plain, macro = AgreementIndex.Parse("Macro" + overall.Name);
        ClusterScores[][] bars = Group(clusters, score);
        Bar[] weighted = [.. bars.Select(bar => new Bar(bar, bar.Sum(c => c.Weight), bar.Sum(c => c.Weight * score(c)) / bar.Sum(c => c.Weight)))];
        Bar[] equal = [.. bars.Select(bar => new Bar(bar, (double)bar.Length / clusters.Length, bar.Average(c => Math.Max(-1, score(c)))))];
        double floor = Math.Clamp(Math.Floor(20 * weighted.Concat(equal).Min(bar => bar.Height)) / 20, -1, 0);
        int bottom = 14 + (int)(Chart.CharacterWidth * weighted.Concat(equal).Where(bar => bar.IsLabelled && !bar.FitsLevel).Select(bar => bar.Label.Length).Append(1).Max());
        page.Element("div class=pair", () =>
        {
            page.Figure($"Width by weight: the area is {overall}, {Score(metrics[overall], 2)}", Draw(weighted, metrics[overall], floor, bottom), 180 + bottom);
            page.Figure($"Equal widths: the area is {macro}, {Score(metrics[macro], 2)}", Draw(equal, metrics[macro], floor, bottom), 180 + bottom);
        });

        string?[] notes =
        [
            bars.Length < clusters.Length
                ? $"The {LargestKept} largest clusters have a bar each. The other {Number(clusters.Length - LargestKept)} are sorted by score and grouped into {bars.Length - LargestKept} bars, which keeps the area." : null,
            clusters.Length < side.Clusters.Count ? $"Left out: {Quantity(side.Clusters.Count - clusters.Length, "singleton")}, with no pairs and so no score." : null,
            clusters.Any(cluster => score(cluster) < -1) ? "Bars below -1 are cut there." : null,
            adjusted ? null : "The other partition is one cluster, so these scores are not corrected for chance.",
        ];
        if (notes.Any(note => note is not null))
        {
            page.Note(string.Join(" ", notes.OfType<string>()));
        }
    }

    private static ClusterScores[][] Group(ClusterScores[] largestFirst, Func<ClusterScores, double> score)
    {
        int single = largestFirst.Length <= MostBars ? largestFirst.Length : LargestKept, groupSize = 1 + ((largestFirst.Length - single) / (MostBars - LargestKept));
        return [.. largestFirst.Take(single).Chunk(1), .. largestFirst.Skip(single).OrderByDescending(score).Chunk(groupSize)];
    }

    private static PlotModel Draw(Bar[] bars, double area, double floor, int bottom)
    {
        PlotModel chart = Chart.Create(LeftMargin, bottom);
        LinearAxis scores = Chart.Axis(AxisPosition.Left, withGrid: false);
        (scores.Minimum, scores.Maximum, scores.MajorStep) = (floor, 1.01, floor < -0.5 ? 0.5 : 0.25);
        chart.Axes.Add(scores);
        chart.Axes.Add(new LinearAxis { Position = AxisPosition.Bottom, Minimum = 0, Maximum = 1, IsAxisVisible = false });
        RectangleBarSeries wide = new() { StrokeColor = OxyColors.White, StrokeThickness = 0.6 }, narrow = new() { StrokeThickness = 0 };
        double left = 0;
        foreach (Bar bar in bars)
        {
            // An outline would hide a hairline.
            IList<RectangleBarItem> items = (bar.Pixels < 3 ? narrow : wide).Items;
            items.Add(new RectangleBarItem(left, 0, left + bar.Width, 1) { Color = Chart.Pale });
            items.Add(new RectangleBarItem(left, 0, left + bar.Width, Math.Max(-1, bar.Height)) { Color = bar.Height < 0 ? Chart.Orange : Chart.Blue });
            if (bar.IsLabelled)
            {
                TextAnnotation label = Chart.Label(
                    bar.Label, left + (bar.Width / 2), floor, bar.FitsLevel ? HorizontalAlignment.Center : HorizontalAlignment.Right,
                    bar.FitsLevel ? VerticalAlignment.Top : VerticalAlignment.Middle, new ScreenVector(0, 4));
                label.TextRotation = bar.FitsLevel ? 0 : -90;
                chart.Annotations.Add(label);
            }

            left += bar.Width;
        }

        chart.Series.Add(narrow);
        chart.Series.Add(wide);
        chart.Annotations.Add(new LineAnnotation { Type = LineAnnotationType.Horizontal, Y = 0, Color = Chart.Ink, LineStyle = LineStyle.Solid, StrokeThickness = 0.6 });
        chart.Annotations.Add(new LineAnnotation { Type = LineAnnotationType.Horizontal, Y = Math.Max(floor, area), Color = Chart.Ink, LineStyle = LineStyle.Dash, StrokeThickness = 1.4 });
        return chart;
    }

    private sealed record Bar(ClusterScores[] Clusters, double Width, double Height)
    {
        internal double Pixels => Width * (Chart.Width - LeftMargin - Chart.RightMargin);

        internal string Label => Shorten(Clusters[0].Label, LabelLength);

        internal bool IsLabelled => Clusters.Length == 1 && Pixels >= 10;

        internal bool FitsLevel => Label.Length * Chart.CharacterWidth + 2 <= Pixels;
    }
}
