using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>What the reports without labels say.</summary>
internal static class GeometryReport
{
    private const int RowsOnScreen = 12;
    private const int RowsOnPage = 50;
    private const int MaxBars = 60;
    private const int MaxShapes = 12;
    private const int BarLabelLength = 14;

    private static readonly (
        string Name,
        Func<ClusterGeometryMetrics, ReportCell> Cell,
        Func<GeometrySweep, GeometryCandidate?> Best
    )[] Indices =
    [
        ("Silhouette", metrics => ReportCell.Score(metrics.Silhouette, 4), sweep => sweep.Best),
        ("CalinskiHarabasz", metrics => ReportCell.Score(metrics.CalinskiHarabasz, 1), _ => null),
        ("DaviesBouldin", metrics => ReportCell.Score(metrics.DaviesBouldin, 4), _ => null),
        (
            "Inertia",
            metrics => new ReportCell(Amount(metrics.Inertia, digits: 4), metrics.Inertia),
            sweep => sweep.Elbow
        ),
    ];

    internal static IEnumerable<ReportBlock> ForScreen(ClusterGeometryMetrics metrics) =>
        [
            Paragraph($"Cluster geometry: {Sizes(metrics)}"),
            Scores(metrics),
            .. Clusters(metrics, RowsOnScreen),
            .. metrics.Warnings.Select(Warning),
        ];

    internal static IEnumerable<ReportBlock> ForPage(ClusterGeometryMetrics metrics) =>
        [
            Note(Sizes(metrics)),
            Scores(metrics),
            .. metrics.Warnings.Select(Warning),
            .. Bars(metrics),
            .. Shapes(metrics),
            .. Clusters(metrics, RowsOnPage),
        ];

    internal static IEnumerable<ReportBlock> ForScreen(GeometrySweep sweep) =>
        [
            Paragraph($"Choosing k without labels: {Quantity(sweep.Best.Metrics.ObjectCount, "row")}"),
            .. ByK(sweep),
            .. RankingReport.Failures(sweep.Failures),
            .. sweep.Warnings.Select(Warning),
            Paragraph(Advice(sweep)),
        ];

    internal static IEnumerable<ReportBlock> ForPage(GeometrySweep sweep) =>
        [
            Paragraph(Advice(sweep)),
            .. sweep.Warnings.Select(Warning),
            .. Curves(sweep),
            Note(
                "The filled dot marks the highest silhouette.",
                sweep.Elbow is null ? "The inertia has no elbow." : "On the inertia it marks the elbow."
            ),
            .. ByK(sweep),
            .. RankingReport.Failures(sweep.Failures),
            Heading($"The clusters of {SweepRange.Name(sweep.Advised.NumberOfClusters)}"),
            .. ForPage(sweep.Advised.Metrics).Where(block => block.Kind != ReportBlockKind.Warning),
        ];

    private static string Sizes(ClusterGeometryMetrics metrics) =>
        $"{Quantity(metrics.ObjectCount, "object")}, {Quantity(metrics.Clusters.Count, "cluster")}";

    /// <summary>Why no k should be chosen yet, or null if one can be.</summary>
    internal static string? Objection(GeometrySweep sweep) =>
        sweep.Choice switch
        {
            ChoiceOfK.CheckZerosFirst => "Don't choose k yet: check the zeros that the warning names, and run again.",
            ChoiceOfK.ScaleFirst => "Don't choose k yet: scale the features as the warning says, and run again.",
            ChoiceOfK.RemoveOutliersFirst =>
                $"Don't choose k yet: {SweepRange.Name(sweep.Advised.NumberOfClusters)} spends clusters on a few outlying rows, so follow the warning and run again.",
            _ => null,
        };

    private static string Advice(GeometrySweep sweep)
    {
        string k = SweepRange.Name(sweep.Advised.NumberOfClusters);
        return Objection(sweep)
            ?? sweep.Choice switch
            {
                ChoiceOfK.OnlyOneTried => $"No other k than {k} was tried.",
                _ when sweep.LacksGaps =>
                    $"To divide the rows anyway, start with {k}, and take a larger k if you need finer segments.",
                ChoiceOfK.NoneStandsOut =>
                    $"No k stands out. {k} has {(sweep.Advised == sweep.Best ? "" : "nearly ")}the highest silhouette, but that is low or hardly ahead: take the k that you can use. {GeometryWarnings.OnlyRoundGroups}",
                ChoiceOfK.BySilhouette =>
                    $"Look at {k} first: it has the highest silhouette, though no elbow confirms it. {GeometryWarnings.OnlyRoundGroups}",
                ChoiceOfK.ByBoth => $"Take {k}: it is the elbow, and has the highest silhouette.",
                _ => $"Look at {k} first: it is the elbow, after which more clusters gain little.",
            };
    }

    private static ReportBlock Scores(ClusterGeometryMetrics metrics)
    {
        ReportCell[] Row(int index, string meaning) =>
            [ReportCell.Words(Indices[index].Name), Indices[index].Cell(metrics), ReportCell.Words(meaning)];
        string sample =
            metrics.SilhouetteStandardError > 0
                ? $", on a sample, standard error {Score(metrics.SilhouetteStandardError)}"
                : "";
        return Headlines([
            Row(0, $"{metrics.Distance}{sample}; 1 is well apart, 0 is overlapping"),
            [
                ReportCell.Words("MacroSilhouette"),
                ReportCell.Score(metrics.MacroSilhouette, 4),
                ReportCell.Words("the same, with every cluster counting equally"),
            ],
            Row(1, "higher is better"),
            Row(2, "lower is better"),
            Row(3, "the sum of squared distances from the centres"),
        ]);
    }

    private static IEnumerable<ReportBlock> Clusters(ClusterGeometryMetrics metrics, int limit)
    {
        ClusterGeometry[] worst = [.. Measured(metrics).OrderBy(cluster => cluster.Silhouette).Take(limit)];
        yield return Heading("Clusters, worst first");
        yield return Table(
            ["Cluster", "Size", "Silhouette"],
            worst.Select(cluster =>
                new[]
                {
                    ReportCell.Label(cluster.Label),
                    ReportCell.Count(cluster.Size),
                    ReportCell.Score(cluster.Silhouette),
                }
            )
        );
        if (worst.Length < metrics.Clusters.Count)
        {
            yield return Note($"Left out: {Quantity(metrics.Clusters.Count - worst.Length, "cluster")}.");
        }
    }

    private static IEnumerable<ClusterGeometry> Measured(ClusterGeometryMetrics metrics) =>
        metrics.Clusters.Where(cluster => !double.IsNaN(cluster.Silhouette));

    private static IEnumerable<ReportBlock> Bars(ClusterGeometryMetrics metrics)
    {
        ClusterGeometry[] clusters = [.. Measured(metrics).OrderByDescending(cluster => cluster.Silhouette)];
        ClusterGeometry[][] bars = [.. clusters.Chunk(1 + ((clusters.Length - 1) / MaxBars))];
        ReportBlock Chart(string caption, Func<ClusterGeometry, double> weight) =>
            WithRows(
                ReportBlockKind.AreaChart,
                caption,
                ["Cluster", "Width", "Silhouette"],
                bars.Select(bar =>
                    new[]
                    {
                        ReportCell.Label(bar is [ClusterGeometry only] ? only.Label : "", BarLabelLength),
                        ReportCell.Percent(bar.Sum(weight) / clusters.Sum(weight)),
                        ReportCell.Score(bar.Sum(cluster => weight(cluster) * cluster.Silhouette) / bar.Sum(weight)),
                    }
                )
            );

        yield return Heading("The silhouette by cluster");
        yield return Chart($"Width by size: the area is Silhouette, {Score(metrics.Silhouette, 2)}", cluster =>
            cluster.Size
        );
        yield return Chart($"Equal widths: the area is MacroSilhouette, {Score(metrics.MacroSilhouette, 2)}", _ => 1);
        yield return Note(
            bars.Length < clusters.Length ? $"Each bar is up to {bars[0].Length} clusters." : "Each bar is a cluster.",
            "The dashed line is the mean height."
        );
    }

    private static IEnumerable<ReportBlock> Shapes(ClusterGeometryMetrics metrics)
    {
        (ClusterGeometry Cluster, double[] Shape)[] shown =
        [
            .. TopK.Highest(metrics.Clusters.Count, MaxShapes, place => metrics.Clusters[place].Size)
                .Select(place => (metrics.Clusters[place], Shape: metrics.ShapeOf(place)))
                .Where(cluster => cluster.Shape.Length > 0),
        ];
        if (shown.Length == 0)
        {
            yield break;
        }

        yield return Heading("The silhouette of each row");
        foreach ((ClusterGeometry cluster, double[] shape) in shown)
        {
            double width = 1.0 / shape.Length;
            int below = shape.Count(value => value < 0);
            string misfits = below == 0 ? "" : $": about {WholePercent(below * width)} are nearer to another cluster";
            yield return WithRows(
                ReportBlockKind.AreaChart,
                $"Cluster {Shorten(cluster.Label)}, {Quantity(cluster.Size, "row")}{misfits}",
                ["Cluster", "Width", "Silhouette"],
                shape.Select(value =>
                    new[] { ReportCell.Words(""), ReportCell.Percent(width), ReportCell.Score(value) }
                )
            );
        }

        yield return Note(
            "The rows of each cluster stand from the best fit to the worst. Those near 0 sit between two clusters. EvaluateGeometryByRow says which they are.",
            shown.Length < metrics.Clusters.Count ? $"The {shown.Length} largest clusters are shown." : null
        );
    }

    internal static IEnumerable<ReportBlock> ByK(GeometrySweep sweep)
    {
        string Marks(GeometryCandidate candidate)
        {
            string?[] marks =
            [
                candidate == sweep.Elbow ? "elbow" : null,
                candidate == sweep.Best ? "highest silhouette" : null,
            ];
            return string.Join(", ", marks.OfType<string>());
        }

        yield return Table(
            ["k", "Smallest", "Largest", .. Indices.Select(index => index.Name), ""],
            sweep.Candidates.Select(candidate =>
                (ReportCell[])
                    [
                        ReportCell.Count(candidate.NumberOfClusters),
                        ReportCell.Count(candidate.Metrics.Clusters.Min(cluster => cluster.Size)),
                        ReportCell.Count(candidate.Metrics.Clusters.Max(cluster => cluster.Size)),
                        .. Indices.Select(index => index.Cell(candidate.Metrics)),
                        ReportCell.Words(Marks(candidate)),
                    ]
            )
        );
        yield return Note(
            "Smallest and Largest are the sizes of clusters. Higher is better for Silhouette and CalinskiHarabasz, lower for DaviesBouldin."
        );

        double error = sweep.Candidates.Max(candidate => candidate.Metrics.SilhouetteStandardError);
        yield return Note(
            "Inertia, the rows' squared distance from their centres, always falls as k grows. An elbow is a k after which it falls much more slowly.",
            error > 0 ? $"The silhouettes are of a sample, with a standard error of up to {Score(error)}." : null
        );
    }

    private static IEnumerable<ReportBlock> Curves(GeometrySweep sweep) =>
        Indices
            .OrderBy(index => index.Name is not ("Silhouette" or "Inertia"))
            .Select(index =>
                WithRows(
                    ReportBlockKind.CurveChart,
                    index.Best(sweep) is { } marked && index.Name == "Inertia"
                        ? $"Inertia against k, with its elbow at {SweepRange.Name(marked.NumberOfClusters)}"
                        : $"{index.Name} against k",
                    ["k", index.Name, "Lower", "Upper", "Picked"],
                    sweep.Candidates.Select(candidate =>
                        new[]
                        {
                            ReportCell.Count(candidate.NumberOfClusters),
                            index.Cell(candidate.Metrics),
                            ReportCell.Figures(""),
                            ReportCell.Figures(""),
                            ReportCell.Mark(index.Best(sweep) == candidate),
                        }
                    )
                )
            );
}
