using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>The pages that the tests open.</summary>
internal static class Reports
{
    internal static readonly string[] HostileLabels =
    [
        "<script>ran=1</script>",
        "<img src onerror=ran=1>",
        "</text></svg><b>",
        "\"'><svg onload=ran=1>",
        "]]>&amp;",
        "=1+1",
        "a|b",
        "x^{2}_{",
        "\u001B[31m",
    ];

    internal static string Named(string name) =>
        name switch
        {
            "toy" => Examples.Toy(3).ToHtml("Toy example 3"),
            "ecoli" => Examples.Ecoli.ToHtml("E. coli"),
            "sweep" => Sweep().ToHtml("A sweep over k"),
            "geometry" => new MLContext()
                .Clustering.SweepKMeansGeometry(Clouds.Scattered(400, 2, 6, reach: 25).View(), Enumerable.Range(2, 9))
                .ToHtml("A sweep without labels"),
            "profiles" => new MLContext()
                .Clustering.DescribeClusters(
                    Rows.Zoo(new MLContext()),
                    ["Animal", "Features"],
                    new() { PredictedLabelColumnName = "Label" }
                )
                .ToHtml("The Zoo"),
            "hostile profiles" => HostileProfiles().ToHtml(),
            "hostile mistakes" => HostileMistakes().ToHtml(),
            "stability" => new MLContext()
                .Clustering.SweepKMeansStability(
                    new MLContext().Data.LoadFromEnumerable(Rows.Blobs(3)),
                    [2, 3, 4],
                    numberOfRestarts: 1
                )
                .ToHtml(),
            "explanation" => Examples.Ecoli.Explain(AgreementIndex.Jaccard).ToHtml(),
            "hostile explanation" => Hostile().Candidates[^1].Metrics.Explain().ToHtml(),
            "hostile slices" => new MLContext()
                .Clustering.EvaluateAgreementBySlice(
                    Rows.Of([.. HostileLabels, .. HostileLabels], Enumerable.Range(0, 18).Select(row => row % 4)),
                    "Label"
                )
                .ToHtml(),
            "comparison" => new MLContext()
                .Clustering.CompareModels(
                    Guesses.View(Guesses.InGroups(300, 1, 0.4, 0.8, new Random(1))),
                    Guesses.Model("First"),
                    Guesses.Model("Second")
                )
                .ToHtml(),
            "changes" => Changes().ToHtml(),
            "hostile estimate" => new MLContext()
                .Clustering.EstimateAgreement(
                    Rows.Of(
                        Enumerable
                            .Range(0, 90)
                            .Select(row => row < 45 ? HostileLabels[row < 27 ? row % 9 : row / 2 % 9] : ""),
                        Enumerable.Range(0, 90).Select(row => HostileLabels[row % 9])
                    )
                )
                .ToHtml(),
            "thresholds" => ThresholdSweep
                .FromLinks(
                    Enumerable.Range(0, 900).Select(row => row / 3),
                    Enumerable.Range(1, 899).Select(row => (row - 1, row, Math.Sin(row) + Math.Min(1, row % 3)))
                )
                .ToHtml(),
            "many" => Many().ToHtml("10,000 clusters"),
            _ => Hostile().ToHtml("</title><script>ran=1</script>"),
        };

    private static AgreementRanking Sweep()
    {
        var ml = new MLContext(1);
        return ml.Clustering.SweepKMeans(
            ml.Data.LoadFromEnumerable(Rows.Blobs(5)),
            [2, 3, 4, 5, 6, 8, 12, 1000],
            numberOfRestarts: 3
        );
    }

    /// <summary>Sizes fall steeply, and the smaller a cluster, the more of it is scattered.</summary>
    private static ClusterAgreementMetrics Many()
    {
        var random = new Random(1);
        int[] reference =
        [
            .. Enumerable
                .Range(0, 10_000)
                .SelectMany(cluster => Enumerable.Repeat(cluster, 4 + (20_000 / (cluster + 1)))),
        ];
        int[] predicted =
        [
            .. reference.Select(cluster =>
                random.NextDouble() < 0.05 + (cluster / 15_000.0) ? random.Next(10_000) : cluster
            ),
        ];
        return Examples.Of([.. reference.Select(cluster => $"entity-{cluster}")], predicted);
    }

    private static ClusterChanges Changes()
    {
        var ml = new MLContext();
        IDataView zoo = Rows.Zoo(ml);
        return ml.Clustering.EvaluateChanges(zoo, Rows.KMeans(5).Fit(zoo), Rows.KMeans(6, seed: 3).Fit(zoo));
    }

    private static MistakeProfiles HostileMistakes()
    {
        var ml = new MLContext();
        IDataView points = ml.Data.LoadFromEnumerable(
            HostileLabels.SelectMany(
                (label, place) =>
                    Enumerable
                        .Range(0, 20)
                        .Select(row => new Point { Label = label, Features = [place, 50 * (row % 2)] })
            )
        );
        return ml.Clustering.DescribeMistakes(
            ml.Transforms.CopyColumns("<b>Text", "Label").Append(Rows.KMeans(2)).Fit(points).Transform(points),
            ["<b>Text", "Features"]
        );
    }

    private static ClusterProfiles HostileProfiles()
    {
        var ml = new MLContext();
        IEnumerable<Point> points = HostileLabels.SelectMany(
            (label, place) => Enumerable.Range(0, 5).Select(row => new Point { Label = label, Features = [place, row] })
        );
        return ml.Clustering.DescribeClusters(
            ml.Data.LoadFromEnumerable(points),
            ["Label"],
            new() { PredictedLabelColumnName = "Label" }
        );
    }

    private static AgreementRanking Hostile()
    {
        string[] reference = [.. HostileLabels.SelectMany(label => Enumerable.Repeat(label, 5))];
        return new MLContext().Clustering.RankByAgreement(
            reference,
            HostileLabels
                .Select(
                    (label, shift) =>
                        (label, reference.Select((_, row) => reference[(row + shift + 1) % reference.Length]).ToArray())
                )
                .ToDictionary()
        );
    }
}
