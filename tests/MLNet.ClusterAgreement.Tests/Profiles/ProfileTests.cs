using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

public sealed class ProfileTests
{
    private readonly MLContext _ml = new();

    [Fact]
    public void A_centroid_is_the_mean_and_the_typical_rows_are_nearest_to_it()
    {
        Clouds clouds = Clouds.Scattered(300, 4, 3);
        ClusterProfiles profiles = _ml.Clustering.DescribeClusters(clouds.View(), []);
        profiles.Clusters.Select(cluster => cluster.Size).Should().HaveCount(3).And.BeInDescendingOrder();
        foreach (ClusterProfile cluster in profiles.Clusters)
        {
            int[] members = [.. Enumerable.Range(0, 300).Where(row => $"{clouds.Labels[row]}" == cluster.Label)];
            double[] mean =
            [
                .. Enumerable
                    .Range(0, 4)
                    .Select(feature => members.Average(row => (double)clouds.Points[row][feature])),
            ];
            cluster.Centroid.Should().Equal(mean, (actual, expected) => Math.Abs(actual - expected) < 1e-9);
            cluster
                .TypicalRows.Should()
                .Equal(
                    members
                        .OrderBy(row => clouds.Points[row].Zip(mean, (x, y) => (x - y) * (x - y)).Sum())
                        .Take(5)
                        .Select(row => (long)row)
                );
        }
    }

    [Fact]
    public void Distinct_text_is_no_trait_but_names_the_typical_rows()
    {
        ClusterProfile fish = _ml
            .Clustering.DescribeClusters(
                Rows.Zoo(_ml),
                ["Animal", "Features"],
                new() { PredictedLabelColumnName = "Label" }
            )
            .Clusters.Single(cluster => cluster.Label == "fish");
        fish.Traits.Should().NotContain(trait => trait.Name.StartsWith("Animal"));
        fish.ToString().Should().StartWith("Cluster fish, 13 rows (13%): always fins").And.Contain("Typical: \"bass\"");
    }

    [Fact]
    public void Clusters_drawn_by_lot_are_said_to_have_no_trait() =>
        _ml
            .Clustering.DescribeClusters(Clouds.Scattered(900, 10, 3, reach: 0).View(), ["Features"])
            .Clusters.Should()
            .OnlyContain(cluster => cluster.ToString().Contains("no trait clearly sets it apart"));

    [Fact]
    public void Without_features_there_is_no_centroid_and_noise_is_skipped()
    {
        ClusterProfiles profiles = _ml.Clustering.DescribeClusters(
            Rows.Of([1, 2, 8, 9, 100], [0, 0, 1, 1, -1]),
            ["Label"],
            new() { NoisePrediction = "-1" }
        );
        profiles
            .Clusters.Select(cluster =>
                (
                    cluster.Traits[0].Contrast,
                    cluster.Traits[0].Inside,
                    cluster.Centroid.Count,
                    cluster.TypicalRows.Count
                )
            )
            .Should()
            .Equal((-1, 1.5, 0, 0), (1, 8.5, 0, 0));
        profiles.Warnings.Should().ContainSingle().Which.Code.Should().Be(AgreementWarningCode.SkippedRows);
    }

    [Fact]
    public void Past_the_limit_a_seeded_sample_is_described_and_that_is_said()
    {
        IDataView data = Clouds.Scattered(20_000, 3, 4, reach: 2).View();
        ClusterProfiles Describe(long limit, int threads) =>
            _ml.Clustering.DescribeClusters(
                data,
                ["Features"],
                new() { MaximumValueCount = limit, NumberOfThreads = threads }
            );
        (ClusterProfiles whole, ClusterProfiles sampled) = (Describe(1_000_000, 2), Describe(40_000, 2));
        whole.Warnings.Should().BeEmpty();
        sampled.Warnings.Should().ContainSingle().Which.Code.Should().Be(AgreementWarningCode.Sampled);
        sampled.ToString().Should().Be(Describe(40_000, 1).ToString());
        foreach ((ClusterProfile exact, ClusterProfile estimate) in whole.Clusters.Zip(sampled.Clusters))
        {
            estimate.Size.Should().Be(exact.Size);
            Assert.All(exact.Traits, trait =>
                estimate
                    .Traits.Single(other => other.Name == trait.Name)
                    .Contrast.ShouldBeNear(trait.Contrast, trait.Name, 0.08)
            );
        }
    }

    [Fact]
    public void The_rows_are_read_once()
    {
        int passes = 0;
        IEnumerable<Point> Counted()
        {
            passes++;
            foreach (Point point in Rows.Blobs(3))
            {
                yield return point;
            }
        }

        _ml.Clustering.DescribeClusters(
            _ml.Data.LoadFromEnumerable(Counted()),
            ["Features"],
            new() { PredictedLabelColumnName = "Label" }
        );
        passes.Should().Be(1);
    }

    [Fact]
    public void The_map_of_a_box_shows_the_variance_of_its_two_longest_sides()
    {
        float[][] corners =
        [
            .. Enumerable.Range(0, 8).Select(corner => new float[] { corner % 2, corner / 2 % 2 * 3, corner / 4 * 2 }),
        ];
        ClusterProfiles profiles = _ml.Clustering.DescribeClusters(
            new Clouds(corners, [0, 0, 1, 1, 0, 0, 1, 1]).View(),
            []
        );
        profiles.Map!.VarianceShare.ShouldBeNear((9.0 + 4) / (9 + 4 + 1), tolerance: 1e-3);
    }

    [Fact]
    public void An_absent_column_is_named() =>
        _ml
            .Clustering.Invoking(catalog => catalog.DescribeClusters(Rows.Of([1], [1]), ["Lable"]))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*'Lable'*");
}
