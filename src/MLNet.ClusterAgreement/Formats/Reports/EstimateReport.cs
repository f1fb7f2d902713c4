using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>What the report of an estimate says: how good the model is, how sure that is, and what to label next.</summary>
internal static class EstimateReport
{
    private const int MaxNamed = 3;
    private const int RowsOnScreen = 8;
    private const int RowsOnPage = 50;
    private const int MaxDots = 200;

    internal static IEnumerable<ReportBlock> ForScreen(AgreementEstimate estimate) =>
        [
            .. Story(estimate),
            .. Classes(estimate, RowsOnScreen),
            .. Clusters(estimate, RowsOnScreen),
            .. estimate.Warnings.Select(Warning),
        ];

    internal static IEnumerable<ReportBlock> ForPage(AgreementEstimate estimate) =>
        [
            .. Story(estimate),
            .. estimate.Warnings.Select(Warning),
            .. Chart(estimate),
            .. Classes(estimate, RowsOnPage),
            .. Clusters(estimate, RowsOnPage),
        ];

    /// <summary>How many labels it rests on, as the end of a sentence.</summary>
    internal static string Basis(AgreementEstimate estimate) =>
        estimate.Sampling == LabelSampling.Rows
            ? Quantity(estimate.LabelledCount, "labelled row")
            : $"{Quantity(estimate.Classes.Count, "whole class")} with {Quantity(estimate.LabelledCount, "labelled row")}";

    private static IEnumerable<ReportBlock> Story(AgreementEstimate estimate)
    {
        ReportCell[][] pairs = PairScores.WithF1(index => estimate.GetConfidenceInterval(index));
        ReportCell[] adjusted = PairScores.Card(
            "AdjustedRand",
            estimate.GetConfidenceInterval(AgreementIndex.AdjustedRand),
            "1 is perfect, 0 is chance"
        );
        string?[] advice = [Costliest(estimate), WhereToLabel(estimate), HowManyMore(estimate)];
        return
        [
            Paragraph(Lead(estimate)),
            Headlines(estimate.Sampling == LabelSampling.Rows ? [adjusted, .. pairs[..2]] : pairs),
            .. advice.OfType<string>().Select(Paragraph),
        ];
    }

    private static string Lead(AgreementEstimate estimate)
    {
        string Figure(AgreementIndex index)
        {
            ConfidenceInterval interval = estimate.GetConfidenceInterval(index);
            return interval switch
            {
                { Estimate: double.NaN } => "unknown",
                _ when estimate.Rows.IsComplete => Score(interval.Estimate, 2),
                { Lower: double.NaN } => $"about {Score(interval.Estimate, 2)}",
                _ =>
                    $"about {Score(interval.Estimate, 2)} (very likely {Score(interval.Lower, 2)} to {Score(interval.Upper, 2)})",
            };
        }

        string scores =
            estimate.Sampling == LabelSampling.Rows
                ? $"AdjustedRand is {Figure(AgreementIndex.AdjustedRand)}, where 1 is perfect and 0 is chance"
                : $"precision is {Figure(AgreementIndex.WallacePrecision)}, recall is {Figure(AgreementIndex.WallaceRecall)}, and their F1 is {Figure(AgreementIndex.Dice)}";
        string basis = estimate.Rows.IsComplete
            ? "Every row has a label, so that is exact."
            : $"That rests on {Basis(estimate)}.";
        return $"On all {Quantity(estimate.RowCount, "row")}, {scores}. {basis}";
    }

    private static string? Costliest(AgreementEstimate estimate)
    {
        if (estimate.Classes[0].Cost is not > 0)
        {
            return null;
        }

        EstimatedPairs pairs = estimate.Pairs;
        string kinds =
            $"Classes that are split over clusters make {WholePercent(pairs.B / (pairs.B + pairs.C))} of the wrong pairs, and clusters that merge classes the rest.";
        string classes = Enumeration(
            estimate
                .Classes.Take(MaxNamed)
                .Where(one => one.Cost > 0)
                .Select(one => $"{ClassName(one.Label)} ({Loss(one.Cost)})"),
            0
        );
        string clusters = Enumeration(
            estimate
                .Clusters.Take(MaxNamed)
                .Where(one => one.Cost > 0)
                .Select(one => $"cluster {Shorten(one.Label)} ({Loss(one.Cost)})"),
            0
        );
        return estimate.Sampling == LabelSampling.Rows
            ? $"{kinds} By class, most is lost on {classes}. By cluster, most is lost in {clusters}."
            : $"{kinds} Of what is labelled, most is lost on {classes}, and in {clusters}.";
    }

    private static string? WhereToLabel(AgreementEstimate estimate)
    {
        if (estimate.Rows.IsComplete)
        {
            return null;
        }

        if (estimate.Sampling == LabelSampling.WholeClasses)
        {
            return "To be surer, pick more rows at random, and label all rows of their classes.";
        }

        string[] names =
        [
            .. LabelAdvice
                .NeediestClusters(estimate, AgreementIndex.AdjustedRand)
                .Take(Math.Clamp(estimate.Clusters.Count / 2, 1, MaxNamed))
                .Select(cluster => Shorten(cluster.Label)),
        ];
        return $"More labels would help most in cluster{(names.Length == 1 ? "" : "s")} {Enumeration(names, 0)}.";
    }

    private static string? HowManyMore(AgreementEstimate estimate)
    {
        bool byRows = estimate.Sampling == LabelSampling.Rows;
        double factor = LabelAdvice.FactorToHalve(estimate, byRows ? AgreementIndex.AdjustedRand : AgreementIndex.Dice);
        if (double.IsNaN(factor))
        {
            return null;
        }

        // Two digits are all that this can tell.
        double needed = factor * (byRows ? estimate.LabelledCount : estimate.Classes.Count);
        double unit = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(needed)) - 1));
        string count = Number(Math.Min(estimate.RowCount, (long)(Math.Ceiling(needed / unit) * unit)));
        return byRows
            ? $"About {count} labels in all would halve the interval. PickRowsToLabel with that count and the same seed keeps the rows that it picked before."
            : $"About {count} classes in all would halve the interval.";
    }

    private static IEnumerable<ReportBlock> Chart(AgreementEstimate estimate)
    {
        EstimatedCluster[] scored =
        [
            .. estimate
                .Clusters.Where(cluster => !double.IsNaN(cluster.Wallace))
                .OrderByDescending(cluster => cluster.Weight)
                .Take(MaxDots),
        ];
        if (scored.Length == 0)
        {
            yield break;
        }

        yield return Heading("Which clusters make the score");
        yield return WithRows(
            ReportBlockKind.DotChart,
            "Each cluster's score against its weight",
            ["Cluster", "Weight", "Score"],
            scored.Select(cluster =>
                new[]
                {
                    ReportCell.Label(cluster.Label, 14),
                    ReportCell.Percent(cluster.Weight),
                    ReportCell.Score(cluster.Wallace),
                }
            )
        );
        yield return Note(
            "A low dot is a mixed cluster, and a dot to the right is a large one, which counts more. So mend the low dots on the right first.",
            estimate.Sampling == LabelSampling.WholeClasses
                ? "Only clusters whose rows all have a label are drawn."
                : null,
            scored.Length == MaxDots ? $"The {MaxDots} largest are drawn." : null
        );
    }

    private static IEnumerable<ReportBlock> Classes(AgreementEstimate estimate, int limit)
    {
        yield return Heading("Classes, costliest first");
        yield return Table(
            ["Class", "Size", "Labelled", "F1", "Cost"],
            estimate
                .Classes.Take(limit)
                .Select(one =>
                    new[]
                    {
                        ReportCell.Label(one.Label),
                        ReportCell.Count((long)Math.Round(one.Size)),
                        ReportCell.Count(one.LabelledCount),
                        ReportCell.Score(one.F1, 2),
                        ReportCell.Loss(one.Cost),
                    }
                )
        );
        yield return Note(
            "An F1 of 1 is a cluster that holds just that class. The cost is its part of the distance of AdjustedRand from 1.",
            estimate.Sampling == LabelSampling.Rows && !estimate.Rows.IsComplete
                ? "Figures from a few labels are rough."
                : null,
            estimate.Classes.Count > limit ? $"Left out: {Quantity(estimate.Classes.Count - limit, "class")}." : null
        );
    }

    private static IEnumerable<ReportBlock> Clusters(AgreementEstimate estimate, int limit)
    {
        yield return Heading("Clusters, costliest first");
        yield return Table(
            ["Cluster", "Size", "Labelled", "Weight", "Score", "Cost"],
            estimate
                .Clusters.Take(limit)
                .Select(one =>
                    new[]
                    {
                        ReportCell.Label(one.Label),
                        ReportCell.Count(one.Size),
                        ReportCell.Count(one.LabelledCount),
                        ReportCell.Percent(one.Weight),
                        double.IsNaN(one.Wallace) ? ReportCell.Figures("unknown") : ReportCell.Score(one.Wallace, 2),
                        ReportCell.Loss(one.Cost),
                    }
                )
        );
        yield return Note(
            "The score is the share of a cluster's pairs of rows that are of one class. The weight is its share of all joined pairs.",
            estimate.Clusters.Count > limit
                ? $"Left out: {Quantity(estimate.Clusters.Count - limit, "cluster")}."
                : null
        );
    }
}
