using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement.Reporting;

/// <summary>The leaderboard of a ranking and its charts.</summary>
internal static class RankingSections
{
    private const int MostListed = 200;
    private const int MostDrawn = 20;

    internal static void Write(Page page, AgreementRanking ranking)
    {
        page.Text("h2", LeaderboardText.Title(ranking));
        string[] tied = [.. ranking.Candidates.Skip(1).Where(candidate => candidate.IsTiedWithBest).Select(candidate => candidate.Name)];
        page.Text("p", $"'{Shorten(ranking.Best.Name)}' ranks first with {Score(ranking.Best.Value)}. " + (tied.Length == 0 ? "No other is tied with it." : $"Tied with it: {List(tied, 5)}."));
        page.Warnings([.. ranking.Warnings.Select(warning => warning.Message), .. ranking.Failures.Take(MostDrawn).Select(failure => $"Not ranked: {failure}")]);
        RankedCandidate[] defined = [.. ranking.Candidates.Where(candidate => !double.IsNaN(candidate.Value))];
        if (defined.Length > 0)
        {
            RankedCandidate[] top = [.. defined.Take(MostDrawn)];
            page.Element("div class=pair", () =>
            {
                if (ranking.Best.NumberOfClusters is not null)
                {
                    page.Figure($"{ranking.Index} against k", AgainstK(defined), 240);
                }

                page.Figure(top.Length < defined.Length ? $"The first {MostDrawn} candidates" : "Candidates, best first", Intervals(top, ranking.Index), 48 + (18 * top.Length));
            });
            page.Note("A filled dot is tied with the best." + (ranking.Best.Interval is { } interval ? $" A blue line is a {Level(interval.Level)} interval." : ""));
        }

        page.Table("rl", LeaderboardText.Rows(ranking, name => Shorten(name)).Take(MostListed + 1));
        int omitted = Math.Max(0, ranking.Candidates.Count - MostListed), omittedFailures = Math.Max(0, ranking.Failures.Count - MostDrawn);
        page.Note(LeaderboardText.TieRule(ranking) + (omitted + omittedFailures > 0 ? $" Left out: {Quantity(omitted, "candidate")} and {Quantity(omittedFailures, "failure")}." : ""));
    }

    private static PlotModel AgainstK(RankedCandidate[] candidates)
    {
        PlotModel chart = Chart.Create(left: 40, bottom: 38);
        LinearAxis k = Chart.Axis(AxisPosition.Bottom, "k", withGrid: false);
        (k.MinimumMajorStep, k.MinimumRange, k.IntervalLength) = (1, 2, 28);
        chart.Axes.Add(k);
        chart.Axes.Add(Chart.Axis(AxisPosition.Left));
        var line = new LineSeries { Color = Chart.Ink, StrokeThickness = 0.8 };
        line.Points.AddRange(candidates.OrderBy(candidate => candidate.NumberOfClusters).Select(candidate => new DataPoint(candidate.NumberOfClusters!.Value, candidate.Value)));
        chart.Series.Add(line);
        AddMarks(chart, candidates, (place, value) => new DataPoint(candidates[place].NumberOfClusters!.Value, value));
        return chart;
    }

    private static PlotModel Intervals(RankedCandidate[] candidates, AgreementIndex index)
    {
        string[] names = [.. candidates.Select(candidate => Shorten(candidate.Name, 26))];
        PlotModel chart = Chart.Create(left: 14 + (int)(Chart.CharacterWidth * names.Max(name => name.Length)), bottom: 38);
        double[] reach = [.. candidates.SelectMany(c => new[] { c.Value, c.Interval?.Lower ?? c.Value, c.Interval?.Upper ?? c.Value }).Where(double.IsFinite)];
        double margin = Math.Max(0.005, 0.05 * (reach.Max() - reach.Min()));
        LinearAxis values = Chart.Axis(AxisPosition.Bottom, index.Name);
        (values.Minimum, values.Maximum) = (reach.Min() - margin, reach.Max() + margin);
        chart.Axes.Add(values);
        chart.Axes.Add(new LinearAxis { Position = AxisPosition.Left, Minimum = 0.5 - candidates.Length, Maximum = 0.5, IsAxisVisible = false });
        for (int place = 0; place < names.Length; place++)
        {
            chart.Annotations.Add(Chart.Label(names[place], values.Minimum, -place, HorizontalAlignment.Right, VerticalAlignment.Middle, new ScreenVector(-4, 0)));
        }

        AddMarks(chart, candidates, (place, value) => new DataPoint(value, -place));
        return chart;
    }

    private static void AddMarks(PlotModel chart, RankedCandidate[] candidates, Func<int, double, DataPoint> at)
    {
        var intervals = new LineSeries { Color = Chart.Blue, StrokeThickness = 2 };
        LineSeries tied = Dots(Chart.Ink), others = Dots(OxyColors.White);
        for (int place = 0; place < candidates.Length; place++)
        {
            (candidates[place].IsTiedWithBest ? tied : others).Points.Add(at(place, candidates[place].Value));
            if (candidates[place].Interval is { } interval && !double.IsNaN(interval.Lower))
            {
                intervals.Points.AddRange([at(place, interval.Lower), at(place, interval.Upper), DataPoint.Undefined]);
            }
        }

        Array.ForEach([intervals, others, tied], chart.Series.Add);

        static LineSeries Dots(OxyColor fill) => new() { LineStyle = LineStyle.None, MarkerType = MarkerType.Circle, MarkerSize = 3.5, MarkerFill = fill, MarkerStroke = Chart.Ink };
    }
}
