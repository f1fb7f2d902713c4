using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>The sweeps reach the best clusters, and their advice holds on data whose truth is known.</summary>
public class SweepTests
{
    private readonly MLContext _ml = new(seed: 1);

    [SkippableFact]
    public void Both_sweeps_find_the_20_clusters_of_A1()
    {
        IDataView data = _ml.Data.Cache(Rows.A1(_ml));
        for (int seed = 0; seed < 2; seed++)
        {
            _ml.Clustering.SweepKMeans(data, Enumerable.Range(17, 7), seed: seed).Best.NumberOfClusters.Should().Be(20);
            GeometrySweep sweep = _ml.Clustering.SweepKMeansGeometry(
                data,
                Enumerable.Range(17, 7),
                new() { Seed = seed }
            );
            sweep.Best.NumberOfClusters.Should().Be(20);
            sweep.Best.Metrics.Inertia.ShouldBeNear(1.2146e10, tolerance: 0.005);
            sweep.Warnings.Should().BeEmpty();
        }
    }

    [SkippableFact]
    public void Stability_prefers_the_20_clusters_of_A1_to_a_coarse_split() =>
        _ml
            .Clustering.SweepKMeansStability(_ml.Data.Cache(Rows.A1(_ml)), [2, 3, 4, 19, 20, 21])
            .Best.NumberOfClusters.Should()
            .Be(20);

    [Theory]
    [InlineData(30, true)]
    [InlineData(50, false)]
    public void Both_sweeps_find_many_touching_clusters(int k, bool areEqual)
    {
        IDataView data = Clouds.Touching(k, areEqual, seed: k).View();
        _ml.Clustering.SweepKMeans(data, Enumerable.Range(k - 2, 5)).Best.NumberOfClusters.Should().Be(k);
        _ml.Clustering.SweepKMeansGeometry(data, Enumerable.Range(k - 2, 5)).Best.NumberOfClusters.Should().Be(k);
    }

    [Fact]
    public void The_model_is_ML_NETs_own_and_the_same_on_any_number_of_threads()
    {
        IDataView data = Clouds.Scattered(9000, 16, 5, reach: 1).View();
        float[] Centres(int threads)
        {
            ITransformer model = _ml
                .Clustering.SweepKMeans(data, [7], numberOfRestarts: 2, options: new() { NumberOfThreads = threads })
                .Best.Model!;
            VBuffer<float>[] centres = [];
            ((ClusteringPredictionTransformer<KMeansModelParameters>)model).Model.GetClusterCentroids(
                ref centres,
                out _
            );
            return [.. centres.SelectMany(centre => centre.DenseValues())];
        }

        Centres(1).Should().HaveCount(7 * 16).And.Equal(Centres(2)).And.Equal(Centres(5));
    }

    [Theory]
    [InlineData(1e6f, 1)]
    [InlineData(52.5f, 0.001f)]
    [InlineData(1.7e9f, 1000)]
    public void Far_from_the_origin_the_saved_model_still_finds_the_clusters(float offset, float scale)
    {
        IDataView data = Clouds.Scattered(300, 3, 4, reach: 30).Map(value => offset + (scale * value)).View();
        using var saved = new MemoryStream();
        _ml.Model.Save(_ml.Clustering.SweepKMeansGeometry(data, [3, 4, 5]).Best.Model, data.Schema, saved);
        _ml.Clustering.EvaluateAgreement(_ml.Model.Load(saved, out _).Transform(data)).AdjustedRand.Should().Be(1);
    }

    [Fact]
    public void Counts_weigh_the_training()
    {
        // Unweighted, the far point gets a cluster and the two heavy ones share the other.
        IDataView data = new Clouds(
            [
                [0],
                [1],
                [10],
            ],
            [0, 1, 1]
        ).View([1000, 1000, 1]);
        _ml.Clustering.SweepKMeans(data, [2], options: new() { CountColumnName = "Count" }).Best.Value.Should().Be(1);
        _ml.Clustering.SweepKMeansGeometry(data, [2], new() { CountColumnName = "Count" })
            .Best.Metrics.Clusters.Select(cluster => cluster.Size)
            .Order()
            .Should()
            .Equal(1000, 1001);
    }

    [Fact]
    public void A_predicted_column_of_the_input_is_written_by_the_models_and_not_ranked()
    {
        IDataView data = Clouds.Scattered(200, 2, 3, reach: 40).View();
        AgreementRanking sweep = _ml.Clustering.SweepKMeans(
            data,
            [2, 3, 4],
            options: new() { PredictedLabelColumnName = "Count" }
        );
        (sweep.Best.NumberOfClusters, sweep.Best.Value, sweep.Warnings.Count).Should().Be((3, 1, 0));
        _ml.Clustering.EvaluateAgreement(sweep.Best.Model!.Transform(data), "Label", "Count")
            .AdjustedRand.Should()
            .Be(1);
        _ml.Clustering.SweepKMeansStability(data, [3], options: new() { PredictedLabelColumnName = "Count" })
            .Best.Clusters.Should()
            .HaveCount(3);
    }

    [Fact]
    public void Rows_in_a_changing_order_are_swept_like_rows_in_a_fixed_one()
    {
        var random = new Random(1);
        List<Point> points = Rows.Blobs(4);
        IDataView shuffling = _ml.Data.LoadFromEnumerable(points.OrderBy(_ => random.Next()));
        AgreementRanking sweep = _ml.Clustering.SweepKMeans(shuffling, [2, 3, 4, 5]);
        (sweep.Best.NumberOfClusters, sweep.Best.Value, sweep.Warnings.Count).Should().Be((4, 1, 0));
        sweep.Candidates.Should().OnlyContain(candidate => candidate.DifferenceFromBest!.StandardError >= 0);
    }

    [Fact]
    public void Wide_sparse_features_are_searched_as_they_are()
    {
        IDataView data = Clouds.Scattered(60, 3, 2, reach: 40).SparseView();
        GeometrySweep sweep = _ml.Clustering.SweepKMeansGeometry(data, [2], new() { NumberOfRestarts = 1 });
        sweep.Best.Metrics.Silhouette.ShouldBeNear(_ml.Clustering.EvaluateGeometry(data).Silhouette);
        AgreementRanking ranking = _ml.Clustering.SweepKMeans(
            data,
            [2],
            new AgreementSweepOptions { CountColumnName = "Count" }
        );
        (ranking.Best.Value, ranking.Warnings.Count).Should().Be((1, 0));
    }

    [Fact]
    public void A_k_above_the_number_of_distinct_points_fails_alone()
    {
        GeometrySweep sweep = _ml.Clustering.SweepKMeansGeometry(
            new Clouds(
                [
                    [0],
                    [0],
                    [5],
                    [5],
                    [9],
                    [9],
                ],
                new int[6]
            ).View(),
            [2, 3, 4, int.MaxValue]
        );
        (sweep.Best.NumberOfClusters, sweep.Best.Metrics.Silhouette).Should().Be((3, 1));
        sweep
            .Failures.Select(failure => failure.Reason)
            .Should()
            .HaveCount(2)
            .And.ContainMatch("*only 3 distinct points*");
    }

    [Theory]
    [InlineData("normal", 1)]
    [InlineData("normal", 2)]
    [InlineData("normal", 20)]
    [InlineData("uniform", 1)]
    [InlineData("uniform", 2)]
    [InlineData("uniform", 5)]
    [InlineData("long", 4)]
    public void Data_without_clusters_is_warned_of(string shape, int dimensions)
    {
        var random = new Random(1);
        float[] Draw(double along) =>
            [
                .. Enumerable
                    .Range(0, dimensions)
                    .Select(_ => (float)(along + (shape == "uniform" ? random.NextDouble() : Clouds.Normal(random)))),
            ];
        float[][] points =
        [
            .. Enumerable.Range(0, 600).Select(_ => Draw(shape == "long" ? 5 * Clouds.Normal(random) : 0)),
        ];
        _ml.Clustering.SweepKMeansGeometry(new Clouds(points, new int[600]).View(), Enumerable.Range(2, 7))
            .Warnings.Select(warning => warning.Code)
            .Should()
            .Contain(AgreementWarningCode.WeakClusters);
    }

    [Fact]
    public void Clear_clusters_are_not_called_weak() =>
        Assert.All(TrainingTests.TenSets(_ml), set =>
            _ml.Clustering.SweepKMeansGeometry(set.Data, Enumerable.Range(2, 9))
                .Warnings.Should()
                .NotContain(warning => warning.Code == AgreementWarningCode.WeakClusters)
        );

    [Fact]
    public void Two_pairs_of_clusters_send_the_reader_to_the_elbow_and_a_short_range_ends_at_its_edge()
    {
        Clouds noise = Clouds.Scattered(400, 1, 4, reach: 0);
        float[] centres = [0, 12, 200, 212];
        IDataView data = (
            noise with
            {
                Points = [.. noise.Points.Zip(noise.Labels, (point, label) => new[] { point[0] + centres[label] })],
            }
        ).View();
        _ml.Clustering.SweepKMeansGeometry(data, [2, 3, 4, 5, 6])
            .Warnings.Should()
            .ContainSingle()
            .Which.Message.Should()
            .Contain("elbow is at k = 4, but the silhouette is highest at k = 2");
        _ml.Clustering.SweepKMeansGeometry(data, [4, 5])
            .Warnings.Select(warning => warning.Code)
            .Should()
            .Contain(AgreementWarningCode.BestAtEdgeOfRange);
    }

    [Fact]
    public void A_sweep_with_labels_warns_of_scale_and_skew()
    {
        var random = new Random(1);
        string Warnings(Func<float> noise) =>
            string.Concat(
                _ml.Clustering.SweepKMeans(
                    _ml.Data.LoadFromEnumerable(
                        Enumerable
                            .Range(0, 200)
                            .Select(row => new Point { Label = $"{row % 2}", Features = [row % 2, noise()] })
                            .ToList()
                    ),
                    [2, 3]
                ).Warnings
            );
        Warnings(() => 100 * random.NextSingle()).Should().Contain("Features[1] holds").And.NotContain("skewed");
        Warnings(() => MathF.Exp(6 * random.NextSingle() * random.NextSingle()))
            .Should()
            .Contain("Features[1] is strongly skewed");
        Warnings(() => random.NextSingle() / 10).Should().BeEmpty();
    }
}
