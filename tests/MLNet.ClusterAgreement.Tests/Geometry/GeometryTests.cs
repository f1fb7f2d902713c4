using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

public class GeometryTests
{
    private readonly MLContext _ml = new(seed: 1);

    [SkippableTheory]
    [InlineData("a1", 0.5868618, 0.1653096, 13481.199, 0.5345919)]
    [InlineData("ecoli", 0.2382407, 0.2125999, 81.175869, 1.5753320)]
    public void The_indices_are_those_of_scikit_learn(
        string name,
        double silhouette,
        double byCosine,
        double calinskiHarabasz,
        double daviesBouldin
    )
    {
        IDataView data = name == "a1" ? Rows.A1(_ml) : Rows.Ecoli(_ml);
        ClusterGeometryMetrics metrics = _ml.Clustering.EvaluateGeometry(data, predictedLabelColumnName: "Label");
        metrics.Silhouette.ShouldBeNear(silhouette, tolerance: 1e-6);
        metrics.CalinskiHarabasz.ShouldBeNear(calinskiHarabasz, tolerance: 1e-6);
        metrics.DaviesBouldin.ShouldBeNear(daviesBouldin, tolerance: 1e-6);
        _ml.Clustering.EvaluateGeometry(
                data,
                new GeometryOptions { PredictedLabelColumnName = "Label", Distance = SilhouetteDistance.Cosine }
            )
            .Silhouette.ShouldBeNear(byCosine, tolerance: 1e-6);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_sampled_silhouette_errs_as_much_as_its_standard_error_says(bool hasCounts)
    {
        const int Count = SilhouetteSample.MaxPointsForExact + 1;
        Clouds clouds = Clouds.Scattered(Count, 1, 4, reach: 5);
        clouds.Labels.AsSpan(0, 3).Fill(9);
        IDataView data = clouds.View([
            .. Enumerable.Range(0, Count).Select(row => hasCounts && row % 100 == 7 ? 500L : 1),
        ]);
        ClusterGeometryMetrics Measure(int seed, bool exactly = false) =>
            _ml.Clustering.EvaluateGeometry(
                data,
                new GeometryOptions
                {
                    Seed = seed,
                    ExactSilhouette = exactly,
                    CountColumnName = "Count",
                }
            );

        ClusterGeometryMetrics exact = Measure(0, exactly: true);
        ClusterGeometryMetrics[] sampled = [.. Enumerable.Range(0, 8).Select(seed => Measure(seed))];

        exact.SilhouetteStandardError.Should().Be(0);
        Math.Sqrt(
                sampled.Average(one => Math.Pow((one.Silhouette - exact.Silhouette) / one.SilhouetteStandardError, 2))
            )
            .Should()
            .BeInRange(0.5, 1.5);
        sampled[0].Clusters[^1].Silhouette.ShouldBeNear(exact.Clusters[^1].Silhouette, "a cluster of three");
        sampled[0].ToString().Should().Contain("on a sample").And.Be(Measure(0).ToString());
    }

    [Fact]
    public void Rows_with_a_NaN_feature_or_no_cluster_are_skipped_and_warned_of()
    {
        var clouds = new Clouds(
            [
                [0],
                [1],
                [float.NaN],
                [10],
                [12],
                [float.PositiveInfinity],
                [5],
            ],
            [1, 1, 2, 3, 3, 3, -1]
        );
        ClusterGeometryMetrics metrics = _ml.Clustering.EvaluateGeometry(
            clouds.View(),
            new GeometryOptions { NoisePrediction = "-1" }
        );
        metrics.Clusters.Select(cluster => (cluster.Label, cluster.Size)).Should().Equal(("1", 2), ("3", 2));
        metrics.Inertia.ShouldBeNear(2.5);
        metrics.ToString().Should().Contain("Skipped 3 rows");
    }

    [Fact]
    public void A_zero_vector_under_the_cosine_is_warned_of() =>
        _ml
            .Clustering.EvaluateGeometry(
                new Clouds(
                    [
                        [0, 0],
                        [1, 0],
                        [0, 1],
                        [0, 2],
                    ],
                    [1, 1, 2, 2]
                ).View(),
                new GeometryOptions { Distance = SilhouetteDistance.Cosine }
            )
            .Warnings.Should()
            .ContainSingle()
            .Which.Code.Should()
            .Be(AgreementWarningCode.ZeroVectors);

    [Theory]
    [InlineData("Label", new[] { 1, 1, 2 }, "*'Label' is Int32*vector of Single*")]
    [InlineData("Features", new[] { 1, 1, 1 }, "*all rows are in one cluster*")]
    [InlineData("Features", new[] { 1, 2, 3 }, "*every row is a cluster of its own*")]
    public void Bad_input_is_refused_with_its_cause(string features, int[] clusters, string message) =>
        _ml
            .Clustering.Invoking(catalog =>
                catalog.EvaluateGeometry(
                    new Clouds(
                        [
                            [0],
                            [1],
                            [2],
                        ],
                        clusters
                    ).View(),
                    features
                )
            )
            .Should()
            .Throw<ArgumentException>()
            .WithMessage(message);

    [Fact]
    public void Reading_stops_at_the_limit() =>
        new FeatureColumn(Clouds.Scattered(100, 3, 2).View(), "Features") { MaxValues = 299 }
            .Invoking(features => features.Read([], null, new Parallelism(1, default)))
            .Should()
            .Throw<NotSupportedException>()
            .WithMessage("*more than 299 values*");

    [Fact]
    public void Progress_reaches_1_and_can_cancel()
    {
        IDataView data = Clouds.Scattered(500, 2, 3).View();
        List<double> shares = [];
        _ml.Clustering.EvaluateGeometry(data, new GeometryOptions { Progress = new Listener<double>(shares.Add) });
        shares.Should().BeInAscendingOrder().And.HaveCountGreaterThan(2).And.EndWith(1);

        using var source = new CancellationTokenSource();
        var options = new GeometryOptions { Progress = new Listener<double>(_ => source.Cancel()) };
        _ml.Clustering.Invoking(catalog => catalog.EvaluateGeometry(data, options, source.Token))
            .Should()
            .Throw<OperationCanceledException>();
    }
}
