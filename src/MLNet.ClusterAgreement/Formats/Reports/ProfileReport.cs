using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>What the description of clusters says.</summary>
internal static class ProfileReport
{
    private const int MaxClusters = 100;
    private const int LabelLength = 24;
    private const int MaxClustersInTable = 20;

    internal static IEnumerable<ReportBlock> ForScreen(ClusterProfiles profiles) =>
        [.. Sentences(profiles), .. profiles.Warnings.Select(Warning)];

    internal static IEnumerable<ReportBlock> ForPage(ClusterProfiles profiles) =>
        [.. profiles.Warnings.Select(Warning), .. Body(profiles)];

    internal static IEnumerable<ReportBlock> Body(ClusterProfiles profiles) =>
        [.. Sentences(profiles), .. Figures(profiles), .. Grid(profiles), .. Map(profiles)];

    internal static IEnumerable<ReportBlock> Sentences(ClusterProfiles profiles)
    {
        IReadOnlyList<ClusterProfile> clusters = profiles.Clusters;
        string lead =
            $"{Quantity(clusters.Sum(cluster => cluster.Size), "row")} in {Quantity(clusters.Count, "cluster")}, largest first.";
        yield return List(lead, clusters.Take(MaxClusters).Select(cluster => cluster.ToString()));
        if (clusters.Count > MaxClusters)
        {
            yield return Note($"Left out: {Quantity(clusters.Count - MaxClusters, "smaller cluster")}.");
        }
    }

    private static IEnumerable<ReportBlock> Figures(ClusterProfiles profiles)
    {
        if (profiles.Figures.Count == 0)
        {
            yield break;
        }

        ClusterProfile[] shown = [.. profiles.Clusters.Take(MaxClustersInTable)];
        ReportCell[] Row(TraitFigures trait)
        {
            double[] values = [.. trait.OfClusters.Take(shown.Length), trait.OfAll];
            string[] texts =
                trait.Kind == TraitKind.Number
                    ? trait.Subject.Show(values)
                    : Array.ConvertAll(values, share => double.IsNaN(share) ? "" : WholePercent(share));
            return [ReportCell.Words(trait.Caption(trait.Subject.Shown)), .. texts.Select(ReportCell.Figures)];
        }

        ReportCell[] sizes =
        [
            ReportCell.Words("Rows"),
            .. shown.Select(cluster => ReportCell.Count(cluster.Size)),
            ReportCell.Count(profiles.Clusters.Sum(cluster => cluster.Size)),
        ];
        yield return Heading("Typical values in each cluster");
        yield return Table(
            ["Cluster", .. shown.Select(cluster => Shorten(cluster.Label, LabelLength)), "All rows"],
            [sizes, .. profiles.Figures.DistinctBy(trait => trait.RowsKey).Select(Row)]
        );
        yield return Note(
            "A typical value is the median: half of the rows lie below it. A percentage is the share of the rows that have the value.",
            shown.Length < profiles.Clusters.Count ? $"The {shown.Length} largest clusters are shown." : null
        );
    }

    private static IEnumerable<ReportBlock> Grid(ClusterProfiles profiles)
    {
        if (profiles.Grid.Count == 0)
        {
            yield break;
        }

        static ReportCell Cell(double contrast) =>
            double.IsNaN(contrast) ? ReportCell.Figures("") : ReportCell.Score(contrast, 2);
        int shown = profiles.Grid[0].Contrasts.Length;
        yield return Heading("The main traits in every cluster");
        yield return WithRows(
            ReportBlockKind.SignedHeatMap,
            "",
            ["Cluster", .. profiles.Clusters.Take(shown).Select(cluster => Shorten(cluster.Label, LabelLength))],
            profiles.Grid.Select(trait => (ReportCell[])[ReportCell.Words(trait.Name), .. trait.Contrasts.Select(Cell)])
        );
        yield return Note(
            "Blue means that the cluster is higher in a trait than the other rows, or has it more often. Orange means lower, or less often.",
            "At 1 every row of the cluster is above every other row, at -1 below, and at 0 the trait says nothing about the cluster.",
            shown < profiles.Clusters.Count ? $"The {shown} largest clusters are shown." : null
        );
    }

    private static IEnumerable<ReportBlock> Map(ClusterProfiles profiles)
    {
        if (profiles.Map is not RowMap map)
        {
            yield break;
        }

        yield return Heading("A map of the rows");
        yield return WithRows(
            ReportBlockKind.ScatterChart,
            $"The map shows {(map.IsEstimated ? "about " : "")}{WholePercent(map.VarianceShare)} of the variance in the features",
            ["Cluster", "Across", "Up", "Place"],
            map.Dots.Select(dot =>
                new[]
                {
                    ReportCell.Label(profiles.Clusters[dot.Cluster].Label, LabelLength),
                    ReportCell.Score(dot.X),
                    ReportCell.Score(dot.Y),
                    ReportCell.Count(dot.Cluster),
                }
            )
        );
        yield return Note(
            "Each dot is a row, coloured by its cluster, and rows that are alike lie close together.",
            "The two directions are those in which the features vary the most: their first two principal components.",
            map.VarianceShare < 0.9
                ? "Clusters that overlap here may be apart in a direction that the map does not show."
                : null,
            map.Dots.Count < profiles.Clusters.Sum(cluster => cluster.Size)
                ? $"{Quantity(map.Dots.Count, "row")} are drawn."
                : null
        );
    }
}
