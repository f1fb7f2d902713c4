using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The part of a report that shows the paper's decomposition: the weight and the score of each cluster.
/// </summary>
internal static class WeightsReport
{
    private const int MaxBars = 60;
    private const int LargestKept = 20;
    private const int BarLabelLength = 14;
    private const string HowToRead =
        "A class scores 1 if it is not split, even where it is merged. A cluster scores 1 if it is not mixed. Chance is 0.";

    /// <summary>The heaviest classes beside the heaviest clusters.</summary>
    internal static IEnumerable<ReportBlock> ForScreen(ClusterAgreementMetrics metrics, int limit)
    {
        static ReportCell[] Cells(ClusterScores? cluster) =>
            cluster is null
                ? [ReportCell.Words(""), ReportCell.Words(""), ReportCell.Words("")]
                :
                [
                    ReportCell.Label(cluster.Label),
                    ReportCell.Percent(cluster.Weight),
                    ScoreCell(cluster.AdjustedWallace),
                ];

        ClusterScores[] classes = Heaviest(metrics.ReferenceScores, limit),
            clusters = Heaviest(metrics.PredictedScores, limit);
        IEnumerable<ReportCell[]> rows = Enumerable
            .Range(0, Math.Max(classes.Length, clusters.Length))
            .Select(place =>
                (ReportCell[])
                    [.. Cells(classes.ElementAtOrDefault(place)), .. Cells(clusters.ElementAtOrDefault(place))]
            );
        yield return Heading("Weights and adjusted Wallace scores, heaviest first");
        yield return Table(["Class", "Weight", "Score", "Cluster", "Weight", "Score"], rows);
        yield return Note("The weight says how much a score counts. It grows with the square of the size.");
        yield return Note(HowToRead);

        (int otherClasses, int otherClusters) = (
            metrics.Table.Reference.Count - classes.Length,
            metrics.Table.Predicted.Count - clusters.Length
        );
        if (otherClasses + otherClusters > 0)
        {
            yield return Note(
                $"Left out: {Quantity(otherClasses, "class")} and {Quantity(otherClusters, "cluster")} that weigh no more than these."
            );
        }
    }

    internal static IEnumerable<ReportBlock> ForPage(ClusterAgreementMetrics metrics, int limit)
    {
        Side[] sides =
        [
            new(
                "Classes: a low bar is split up",
                "Class",
                metrics.ReferenceScores,
                AgreementIndex.WallaceRecall,
                AgreementIndex.AdjustedWallaceRecall
            ),
            new(
                "Clusters: a low bar is mixed",
                "Cluster",
                metrics.PredictedScores,
                AgreementIndex.WallacePrecision,
                AgreementIndex.AdjustedWallacePrecision
            ),
        ];
        return
        [
            Heading("Which clusters make the score"),
            Note(
                "Each bar is a class or a cluster, largest first, as high as its adjusted Wallace score.",
                HowToRead,
                "The dashed line is the mean height."
            ),
            .. sides.SelectMany(side =>
                Bars(metrics, side).Prepend(Subheading(side.Title)).Concat(Scores(side, limit))
            ),
        ];
    }

    private static ClusterScores[] Heaviest(PartitionScores scores, int limit) =>
        Array.ConvertAll(TopK.Largest(scores.Sizes, limit), scores.At);

    private static ReportCell ScoreCell(double score) =>
        double.IsNaN(score) ? ReportCell.Figures("none") : ReportCell.Score(score);

    private static IEnumerable<ReportBlock> Scores(Side side, int limit)
    {
        ClusterScores[] heaviest = Heaviest(side.Scores, limit);
        yield return Table(
            [side.Noun, "Size", "Weight", "Adjusted Wallace", "Wallace", "Separation", "Best match"],
            heaviest.Select(cluster =>
                new[]
                {
                    ReportCell.Label(cluster.Label),
                    ReportCell.Count(cluster.Size),
                    ReportCell.Percent(cluster.Weight),
                    ScoreCell(cluster.AdjustedWallace),
                    ScoreCell(cluster.Wallace),
                    ScoreCell(cluster.Separation),
                    ReportCell.Label(cluster.BestMatchLabel),
                }
            )
        );
        if (side.Scores.Labels.Count > limit)
        {
            yield return Note(
                $"Left out: {Quantity(side.Scores.Labels.Count - limit, side.Noun.ToLowerInvariant())} that weigh no more than these. The JSON of the metrics has them all."
            );
        }
    }

    /// <summary>A bar for each cluster, as wide as its weight, and beside it the same bars at equal width.</summary>
    private static IEnumerable<ReportBlock> Bars(ClusterAgreementMetrics metrics, Side side)
    {
        PartitionScores partition = side.Scores;
        int singletons = partition.Sizes.AsSpan().Count(1L);
        int scored = partition.Sizes.Length - singletons;
        if (scored == 0)
        {
            yield return Note("Every cluster is a singleton, which has no pairs and so no score.");
            yield break;
        }

        bool isAdjusted = partition.OtherLabels.Count > 1;
        double[] scores = isAdjusted ? partition.Wallaces.Adjusted : partition.Wallaces.Plain;
        AgreementIndex overall = isAdjusted ? side.Adjusted : side.Plain;
        AgreementIndex macro = AgreementIndex.Parse("Macro" + overall.Name);
        int[][] bars = Group(partition, scores, scored);

        ReportCell[] Bar(int[] clusters, double width, double height) =>
            [
                ReportCell.Label(clusters is [int only] ? partition.Labels[only] : "", BarLabelLength),
                ReportCell.Percent(width),
                ReportCell.Score(height),
            ];
        ReportCell[] ByWeight(int[] clusters)
        {
            double weight = clusters.Sum(partition.WeightOf);
            return Bar(
                clusters,
                weight,
                clusters.Sum(cluster => partition.WeightOf(cluster) * scores[cluster]) / weight
            );
        }

        ReportCell[] AtEqualWidth(int[] clusters) =>
            Bar(clusters, (double)clusters.Length / scored, clusters.Average(cluster => Math.Max(-1, scores[cluster])));

        string[] header = [side.Noun, "Width", "Score"];
        yield return WithRows(
            ReportBlockKind.AreaChart,
            $"Width by weight: the area is {overall}, {Score(metrics[overall], 2)}",
            header,
            bars.Select(ByWeight)
        );
        yield return WithRows(
            ReportBlockKind.AreaChart,
            $"Equal widths: the area is {macro}, {Score(metrics[macro], 2)}",
            header,
            bars.Select(AtEqualWidth)
        );

        ReportBlock note = Note(
            bars.Length == scored
                ? null
                : $"The {LargestKept} largest clusters have a bar each. "
                    + $"The other {Number(scored - LargestKept)} are sorted by score and grouped into {bars.Length - LargestKept} bars, which keeps the area.",
            singletons == 0 ? null : $"Left out: {Quantity(singletons, "singleton")}, with no pairs and so no score.",
            scores.Any(score => score < -1) ? "Bars below -1 are cut there." : null,
            isAdjusted ? null : "The other partition is one cluster, so these scores are not corrected for chance."
        );
        if (note.Text.Length > 0)
        {
            yield return note;
        }
    }

    /// <summary>The clusters of each bar.</summary>
    private static int[][] Group(PartitionScores partition, double[] scores, int scored)
    {
        int[] largest = TopK.Largest(partition.Sizes, scored <= MaxBars ? scored : LargestKept);
        int[] rest =
        [
            .. Enumerable
                .Range(0, scores.Length)
                .Where(cluster => partition.Sizes[cluster] > 1 && !largest.AsSpan().Contains(cluster)),
        ];
        Array.Sort(Array.ConvertAll(rest, cluster => -scores[cluster]), rest);
        return [.. largest.Chunk(1), .. rest.Chunk(1 + (rest.Length / (MaxBars - LargestKept)))];
    }

    private sealed record Side(
        string Title,
        string Noun,
        PartitionScores Scores,
        AgreementIndex Plain,
        AgreementIndex Adjusted
    );
}
