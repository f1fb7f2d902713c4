using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>What the explanation of an index says.</summary>
internal static class ExplanationReport
{
    private const int MaxNamed = 3;
    private const int RowsOnScreen = 8;
    private const int RowsOnPage = 50;
    private const int MaxBars = 15;

    // A lost class is cheap if it costs less than this share of what a class of the mean size could.
    private const double CheapShare = 0.1;
    private const double MaxCheapCost = 0.02;

    internal static IEnumerable<ReportBlock> ForScreen(IndexExplanation why) =>
        [Story(why), .. Tables(why, RowsOnScreen, withCharts: false), .. Warnings(why)];

    internal static IEnumerable<ReportBlock> ForPage(IndexExplanation why) =>
        [
            Story(why),
            .. Warnings(why),
            .. Tables(why, RowsOnPage, withCharts: true),
            .. FindingsReport.Sentences(why, RowsOnScreen),
            .. HasCosts(why)
                ? (ReportBlock[])
                    [
                        Note(
                            "Each of these is the cost of one merge or one split. The tables above give the whole cost of a cluster, which is its merge and its part of every split."
                        ),
                    ]
                : [],
        ];

    /// <summary>The class whose mending gains the most, or null if none gains more than the minimum.</summary>
    internal static string? MendFirst(IndexExplanation why, double minimum = 0)
    {
        ClusterCost? best = why.Classes.Where(cost => cost.GainIfFixed > minimum).MaxBy(cost => cost.GainIfFixed);
        if (best is null)
        {
            return null;
        }

        double mended = why.Value + (why.Index.HigherIsBetter ? best.GainIfFixed : -best.GainIfFixed);
        return $"Mend {ClassName(best.Label)} first: if its rows alone were put right, {why.Index} would go from {Score(why.Value, 3)} to {Score(mended, 3)}.";
    }

    private static bool HasCosts(IndexExplanation why) => why.Costs.TotalCost > 0;

    // What is hidden in AdjustedRand need not be in this index, and the story names the lost classes.
    private static IEnumerable<ReportBlock> Warnings(IndexExplanation why) =>
        why.Metrics.Warnings.Where(warning => warning.Code != AgreementWarningCode.HiddenClusters).Select(Warning);

    private static ReportBlock Story(IndexExplanation why)
    {
        if (double.IsNaN(why.Value))
        {
            return Paragraph($"{why.Index} is undefined for these clusters, so nothing has a cost. Try AdjustedRand.");
        }

        string value = $"{why.Index} is {Score(why.Value, 3)}";
        if (!HasCosts(why))
        {
            bool areIdentical = why.Metrics.PairCounts.AreIdentical;
            return Paragraph(
                areIdentical
                    ? $"{value}, which is perfect. {why.Metrics.Diagnosis.Verdict()}"
                    : $"{value}, which is perfect, but only because it does not count the mistakes that these clusters make. Try AdjustedRand."
            );
        }

        string?[] sentences =
        [
            Kinds(why),
            CautionReport.Nesting(why.Metrics),
            Costliest(why),
            MendFirst(why) ?? MendCostliest(why),
            CheapLosses(why),
            "Such a gain is that of a perfect fix. For the cause of each mistake, and what a real remedy gains, call DescribeMistakes.",
        ];
        return List(
            $"{value}, which is {Loss(why.Costs.TotalCost)} from a perfect {Score(why.Index.Perfect, 0)}.",
            sentences.OfType<string>()
        );
    }

    private static string Kinds(IndexExplanation why) =>
        $"Classes that are split over several clusters cost {Loss(why.SplitCost)}. Clusters that merge several classes cost {Loss(why.MergeCost)}.";

    private static string Costliest(IndexExplanation why)
    {
        static string Named(IReadOnlyList<ClusterCost> costs, Func<string, string> name) =>
            Enumeration(
                costs
                    .Take(MaxNamed)
                    .Where(cost => cost.Cost > 0)
                    .Select(cost => $"{name(cost.Label)} ({Loss(cost.Cost)})"),
                0
            );

        return $"By class, most is lost on {Named(why.Classes, ClassName)}. By cluster, most is lost in {Named(why.Clusters, label => $"cluster {Shorten(label)}")}.";
    }

    private static string MendCostliest(IndexExplanation why) =>
        $"Mend {ClassName(why.Classes[0].Label)} first, since it costs the most.";

    private static string? CheapLosses(IndexExplanation why)
    {
        double meanSize = (double)why.Metrics.Table.ObjectCount / why.Classes.Count;
        double cheap = Math.Min(MaxCheapCost, CheapShare * Math.Max(1.0 / why.Classes.Count, why.Costs.TotalCost));
        ClusterCost[] lost =
        [
            .. why.Classes.Where(cost =>
                why.Metrics.Diagnosis.IsLost(cost.Position) && cost.Size < meanSize && cost.Cost < cheap
            ),
        ];
        if (lost.Length == 0)
        {
            return null;
        }

        IEnumerable<string> largest = lost.OrderByDescending(cost => cost.Size)
            .Take(MaxNamed)
            .Select(cost => $"{ClassName(cost.Label)} ({Quantity(cost.Size, "row")})");
        string names = Enumeration(largest, lost.Length, "class");
        string cost = Loss(lost.Sum(one => one.Cost));
        return lost.Length == 1
            ? $"{why.Index} hardly notices small classes: {names} has no cluster of its own, and yet costs only {cost}."
            : $"{why.Index} hardly notices small classes: {names} have no cluster of their own, and yet together cost only {cost}.";
    }

    private static IEnumerable<ReportBlock> Tables(IndexExplanation why, int limit, bool withCharts)
    {
        if (!HasCosts(why))
        {
            yield break;
        }

        Side[] sides =
        [
            new("Class", "Classes", why.Classes, why.Metrics.ReferenceScores, "if the class had a cluster of its own"),
            new(
                "Cluster",
                "Clusters",
                why.Clusters,
                why.Metrics.PredictedScores,
                "if the cluster were divided by class"
            ),
        ];
        foreach (Side side in sides)
        {
            yield return Heading($"{side.Plural}, costliest first");
            if (withCharts)
            {
                yield return Chart(why, side);
            }

            yield return Table(
                [side.Noun, "Size", "Weight", "Cost", "For splits", "For merges", "Gain if fixed"],
                side.Costs.Take(limit).Select(cost => Row(cost, side))
            );
            yield return Note(
                $"The gain is how much better {why.Index} would be {side.Mending}. Costs add up, and gains don't.",
                side.Costs.Count > limit
                    ? $"Left out: {Quantity(side.Costs.Count - limit, side.Noun.ToLowerInvariant())} of no higher cost."
                    : null
            );
        }

        yield return Note(
            "The weight is a group's share of the pairs of rows that are in one group. Twice the rows have four times the weight."
        );
    }

    private static ReportCell[] Row(ClusterCost cost, Side side) =>
        [
            ReportCell.Label(cost.Label),
            ReportCell.Count(cost.Size),
            ReportCell.Percent(side.Scores.WeightOf(cost.Position)),
            ReportCell.Loss(cost.Cost),
            ReportCell.Loss(cost.Parts.OfSplits),
            ReportCell.Loss(cost.Parts.OfMerges),
            double.IsNaN(cost.GainIfFixed) ? ReportCell.Figures("unknown") : ReportCell.Score(cost.GainIfFixed),
        ];

    private static ReportBlock Chart(IndexExplanation why, Side side) =>
        WithRows(
            ReportBlockKind.PartsChart,
            $"What each {side.Noun.ToLowerInvariant()} costs {why.Index}",
            [side.Noun, "splits", "merges"],
            side.Costs.Take(MaxBars)
                .Select(cost =>
                    new[]
                    {
                        ReportCell.Label(cost.Label, 22),
                        ReportCell.Loss(cost.Parts.OfSplits),
                        ReportCell.Loss(cost.Parts.OfMerges),
                    }
                )
        );

    private sealed record Side(
        string Noun,
        string Plural,
        IReadOnlyList<ClusterCost> Costs,
        PartitionScores Scores,
        string Mending
    );
}
