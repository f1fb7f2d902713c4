using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Names, types and values that ordinary data has, in every loop that trains.</summary>
public sealed class DataAsItComesTests
{
    private readonly MLContext _ml = new(seed: 1);
    private readonly List<Point> _points = Rows.Blobs(4);

    private IDataView Blobs => _ml.Data.LoadFromEnumerable(_points);

    [Fact]
    public void The_sparse_search_is_as_good_as_the_dense_one_on_documents()
    {
        IDataView documents = Documents.View(Documents.Of(600, topics: 10));
        var words = new Microsoft.ML.Transforms.Text.TextFeaturizingEstimator.Options
        {
            CharFeatureExtractor = null,
            WordFeatureExtractor = new() { NgramLength = 1 },
        };
        IDataView sparse = _ml
            .Transforms.Text.FeaturizeText("Features", words, "Text")
            .Fit(documents)
            .Transform(documents);
        IDataView dense = new Clouds([.. sparse.GetColumn<float[]>("Features")], new int[600]).View();
        double Inertia(IDataView data) =>
            _ml.Clustering.SweepKMeansGeometry(data, [10], new() { NumberOfRestarts = 2 }).Best.Metrics.Inertia;
        Inertia(sparse).ShouldBeNear(Inertia(dense), tolerance: 0.002);
    }

    [Fact]
    public void On_the_default_features_of_text_the_search_beats_the_trainer()
    {
        IDataView documents = Documents.View(Documents.Of(1500, topics: 10));
        IDataView data = _ml.Data.Cache(
            _ml.Transforms.Text.FeaturizeText("Features", "Text").Fit(documents).Transform(documents)
        );
        AgreementRanking sweep = _ml.Clustering.SweepKMeans(data, [10], numberOfRestarts: 2);
        sweep.OwnWarnings().Should().BeEmpty();
        double Distance(ITransformer model) => _ml.Clustering.Evaluate(model.Transform(data)).AverageDistance;
        Distance(sweep.Best.Model!).Should().BeLessThan(Distance(Rows.KMeans(10).Fit(data)));
    }

    [Fact]
    public void Features_named_Score_are_as_under_any_other_name()
    {
        IDataView renamed = Apply(_ml.Transforms.CopyColumns("Score", "Features"), Blobs);
        GeometrySweep sweep = _ml.Clustering.SweepKMeansGeometry(
            renamed,
            [3, 4, 5],
            new() { FeatureColumnName = "Score" }
        );
        sweep
            .Best.Metrics.Inertia.Should()
            .Be(_ml.Clustering.SweepKMeansGeometry(Blobs, [3, 4, 5]).Best.Metrics.Inertia);
        _ml.Clustering.EvaluateGeometry(sweep.Best.Model.Transform(renamed), "Score")
            .Inertia.Should()
            .Be(sweep.Best.Metrics.Inertia);
    }

    [Theory]
    [InlineData("Score")]
    [InlineData("PredictedLabel")]
    public void Labels_that_the_trainer_hides_are_as_under_any_other_name(string name) =>
        EveryLoop(Apply(_ml.Transforms.CopyColumns(name, "Label"), Blobs), null, name).Should().Equal(EveryLoop(Blobs));

    [Fact]
    public void A_featurizer_that_drops_the_labels_and_counts_is_as_one_that_keeps_them()
    {
        var dropping = _ml.Transforms.SelectColumns("Features");
        EveryLoop(Blobs, dropping).Should().Equal(EveryLoop(Blobs));
        IDataView counted = new Clouds(
            [
                [0],
                [1],
                [10],
            ],
            [0, 1, 1]
        ).View([1000, 1000, 1]);
        _ml.Clustering.SweepKMeans(counted, [2], featurizer: dropping, options: new() { CountColumnName = "Count" })
            .Best.Value.Should()
            .Be(1);
    }

    [Fact]
    public void A_sampling_key_of_Singles_tests_each_row_once_and_keeps_each_group_in_one_fold()
    {
        Clouds clouds = Clouds.Scattered(600, 2, 3);
        IDataView groups = (clouds with { Labels = [.. Enumerable.Range(0, 600).Select(row => row % 41)] }).View();
        IDataView data = Apply(_ml.Transforms.Conversion.ConvertType("Group", "Label", DataKind.Single), groups);
        CrossValidatedAgreement result = _ml.Clustering.CrossValidateAgreement(
            data,
            Rows.KMeans(3),
            4,
            samplingKeyColumnName: "Group"
        );
        result.Folds.Sum(fold => fold.Metrics.Table.ObjectCount).Should().Be(600);
        result
            .Folds.SelectMany(fold => fold.Metrics.Table.ReferenceLabels)
            .Should()
            .HaveCount(41)
            .And.OnlyHaveUniqueItems();
    }

    [Theory]
    [InlineData(2, 0.01)]
    [InlineData(3, 0.03)]
    public void Districts_of_distant_cities_are_warned_of_and_found_by_the_remedy(int cities, double apart)
    {
        (double X, double Y)[] places = [(48.85, 2.35), (-33.87, 151.21), (40.71, -74.01)];
        var random = new Random(1);
        int[] labels = [.. Enumerable.Range(0, 180 * cities).Select(row => row % (3 * cities))];
        float Near(double value) => (float)(value + (apart / 12 * Clouds.Normal(random)));
        float[][] points = Array.ConvertAll(labels, label =>
            new[] { Near(places[label / 3].X + (apart * (label % 3))), Near(places[label / 3].Y) }
        );
        IDataView data = new Clouds(points, labels).View();

        AgreementRanking sweep = _ml.Clustering.SweepKMeans(data, Enumerable.Range(2, 10));
        sweep.Failures.Should().BeEmpty();
        sweep
            .Warnings.Select(warning => warning.Message)
            .Should()
            .ContainMatch($"For k = *{3 * cities}*single precision*each group alone*");
        _ml.Clustering.SweepKMeansGeometry(data, [2, 3 * cities]).ToString().Should().Contain("single precision");
        _ml.Clustering.SweepKMeansStability(data, [3 * cities], numberOfRestarts: 1)
            .ToString()
            .Should()
            .Contain("single precision");

        uint[] groups =
        [
            .. sweep
                .Candidates.Single(candidate => candidate.NumberOfClusters == cities)
                .Model!.Transform(data)
                .GetColumn<uint>("PredictedLabel"),
        ];
        foreach (
            int[] rows in Enumerable.Range(0, labels.Length).GroupBy(row => groups[row], (_, group) => group.ToArray())
        )
        {
            var city = new Clouds(
                Array.ConvertAll(rows, row => points[row]),
                Array.ConvertAll(rows, row => labels[row])
            );
            RankedCandidate best = _ml.Clustering.SweepKMeans(city.View(), [2, 3, 4]).Best;
            (best.NumberOfClusters, best.Value).Should().Be((3, 1));
        }
    }

    [Fact]
    public void Under_the_cosine_the_model_clusters_directions()
    {
        var random = new Random(1);
        Clouds clouds = Clouds.Scattered(500, 16, 5);
        float[][] stretched =
        [
            .. from point in clouds.Points
            let length = MathF.Exp(6 * random.NextSingle())
            select Array.ConvertAll(point, value => length * value),
        ];
        IDataView data = (clouds with { Points = stretched }).View();
        GeometryCandidate best = _ml
            .Clustering.SweepKMeansGeometry(
                data,
                Enumerable.Range(2, 7),
                new() { Distance = SilhouetteDistance.Cosine }
            )
            .Best;
        best.NumberOfClusters.Should().Be(5);
        _ml.Clustering.EvaluateAgreement(best.Model.Transform(data)).AdjustedRand.Should().Be(1);
    }

    [Theory]
    [InlineData(float.MaxValue, float.MinValue)]
    [InlineData(float.NegativeInfinity, 5)]
    public void A_row_with_a_huge_or_infinite_feature_is_skipped_as_one_with_NaN_is(float x, float y)
    {
        IDataView With(params float[] features) =>
            _ml.Data.LoadFromEnumerable([.. _points, new Point { Label = "0", Features = features }]);
        string[] Results(IDataView data) =>
            [
                _ml.Clustering.SweepKMeans(data, [3, 4]).ToString(),
                _ml.Clustering.SweepKMeansGeometry(data, [3, 4]).ToString(),
                _ml.Clustering.SweepKMeansStability(data, [4], numberOfRestarts: 1).ToString(),
                _ml.Clustering.EvaluateGeometry(data, predictedLabelColumnName: "Label").ToString(),
                new AgreementTrials(Blobs, data).Run(Rows.KMeans(4)).ToString(),
                new AgreementObjective(data).Evaluate(Rows.KMeans(4).Fit(Blobs)).ToString(),
            ];
        Results(With(x, y))
            .Should()
            .Equal(Results(With(float.NaN, 0)))
            .And.OnlyContain(text => text.Contains("kipped 1 row"));
        _ml.Clustering.CrossValidateAgreement(With(x, y), Rows.KMeans(4)).ToString().Should().Contain("Skipped 1 row");
    }

    [Theory]
    [InlineData(48f, 0.01f, true)]
    [InlineData(1.7e9f, 20_000f, true)]
    [InlineData(0f, 1f, false)]
    public void Score_keeps_its_scale_and_a_shifted_model_is_warned_of(float offset, float scale, bool isShifted)
    {
        IDataView data = Clouds.Scattered(300, 2, 3, reach: 20).Map(value => offset + (scale * value)).View();
        GeometrySweep sweep = _ml.Clustering.SweepKMeansGeometry(data, [3]);
        double averageDistance = _ml.Clustering.Evaluate(sweep.Best.Model.Transform(data)).AverageDistance;
        (300 * averageDistance / sweep.Best.Metrics.Inertia).ShouldBeNear(1, tolerance: 0.001);
        sweep.Warnings.Any(warning => warning.Message.Contains("true centres")).Should().Be(isShifted);
    }

    [Fact]
    public void Features_whose_squares_overflow_are_scaled_and_warned_of()
    {
        AgreementRanking sweep = _ml.Clustering.SweepKMeans(
            Clouds.Scattered(300, 2, 3, reach: 40).Map(value => 1e25f * value).View(),
            [3]
        );
        sweep.Best.Value.Should().Be(1);
        sweep.Warnings.Should().ContainSingle().Which.Message.Should().Contain("divides them by");
    }

    [Fact]
    public void A_constant_timestamp_beside_hashed_columns_changes_no_silhouette()
    {
        Clouds clouds = Clouds.Scattered(200, 6, 3, reach: 3).Map(value => Math.Abs(value) < 1.5 ? 0 : value);
        IDataView stamped = (
            clouds with
            {
                Points = Array.ConvertAll(clouds.Points, point => (float[])[.. point, 1.7e9f]),
            }
        ).SparseView();
        _ml.Clustering.EvaluateGeometry(stamped)
            .Silhouette.ShouldBeNear(_ml.Clustering.EvaluateGeometry(clouds.View()).Silhouette, tolerance: 1e-6);
        _ml.Clustering.SweepKMeans(stamped, [3])
            .Best.Value.Should()
            .Be(_ml.Clustering.SweepKMeans(clouds.View(), [3]).Best.Value);
    }

    [Fact]
    public void Doubles_and_arrays_without_a_size_are_measured_and_a_sweep_names_their_remedy()
    {
        IDataView doubles = Apply(
            _ml.Transforms.Conversion.ConvertType("Features", outputKind: DataKind.Double),
            Blobs
        );
        IDataView unsized = _ml.Data.LoadFromEnumerable(
            _points.Select(point => new Unsized(point.Label, point.Features))
        );
        string Measured(IDataView data) =>
            _ml.Clustering.EvaluateGeometry(data, predictedLabelColumnName: "Label").ToString();
        Measured(Blobs).Should().Be(Measured(doubles)).And.Be(Measured(unsized));
        foreach (
            (IDataView data, string remedy) in new[] { (doubles, "*ConvertType*"), (unsized, "*[VectorType(n)]*") }
        )
        {
            Action[] sweeps =
            [
                () => _ml.Clustering.SweepKMeans(data, [2]),
                () => _ml.Clustering.SweepKMeansGeometry(data, [2]),
                () => _ml.Clustering.SweepKMeansStability(data, [2]),
            ];
            Assert.All(sweeps, sweep => sweep.Should().Throw<ArgumentException>().WithMessage(remedy));
        }
    }

    [Fact]
    public void A_sweep_of_one_value_has_no_edge()
    {
        _ml.Clustering.SweepKMeans(Blobs, [4]).Warnings.Should().BeEmpty();
        _ml.Clustering.SweepKMeansGeometry(Blobs, [4]).Warnings.Should().BeEmpty();
        _ml.Clustering.SweepKMeansStability(Blobs, [4], numberOfRestarts: 1).Warnings.Should().BeEmpty();
    }

    [Fact]
    public void A_model_of_1500_centres_is_made_in_a_few_passes_over_them()
    {
        // The trainer can't be cancelled, so it must not read the centres once for each of them.
        float[][] centres = Clouds.Scattered(1500, 8, 5).Points;
        int read = 0;
        IDataView view = new Clouds(centres, [.. Enumerable.Range(0, 1500)]).View();
        IDataView counted = FeatureRows.ViewOf(
            centres.Where(_ => ++read > 0).Select(centre => new VBuffer<float>(8, centre)),
            "Features",
            view.Schema["Features"].Type
        );
        var model = CentreModel.Fit(counted, "Features", 1500);
        read.Should().BeLessThan(10 * 1500);
        _ml.Clustering.EvaluateAgreement(model.Transform(view)).Table.PredictedLabels.Should().HaveCount(1500);
    }

    [Fact]
    public void An_estimator_that_throws_while_it_is_built_is_recorded()
    {
        var trials = new AgreementTrials(Blobs);
        trials
            .Run(() => _ml.Clustering.Trainers.KMeans(numberOfClusters: -1), "negative")
            .Loss.Should()
            .Be(double.PositiveInfinity);
        trials.Run(() => Rows.KMeans(4));
        trials.GetRanking().Failures.Should().ContainSingle().Which.Name.Should().Be("negative");
        trials
            .Invoking(all => all.Run(() => throw new InsufficientMemoryException()))
            .Should()
            .Throw<OutOfMemoryException>();
    }

    [Fact]
    public void All_three_sweeps_take_their_options_alike()
    {
        var scaling = _ml.Transforms.NormalizeMinMax("Scaled", "Features");
        _ml.Clustering.SweepKMeans(
                Blobs,
                [5, 9],
                new AgreementSweepOptions
                {
                    Featurizer = scaling,
                    FeatureColumnName = "Scaled",
                    Seed = 3,
                    NumberOfThreads = 1,
                }
            )
            .ToString()
            .Should()
            .Be(
                _ml.Clustering.SweepKMeans(Blobs, [5, 9], featurizer: scaling, featureColumnName: "Scaled", seed: 3)
                    .ToString()
            );
        _ml.Clustering.SweepKMeans(Blobs, [4], null).Best.Value.Should().Be(1);

        IDataView counted = Clouds.Scattered(100, 2, 2, reach: 50).View([.. Enumerable.Repeat(7L, 100)]);
        var options = new StabilitySweepOptions
        {
            CountColumnName = "Count",
            NumberOfSubsamples = 2,
            NumberOfThreads = 1,
        };
        _ml.Clustering.SweepKMeansStability(counted, [2], options)
            .Best.Clusters.Sum(cluster => cluster.Size)
            .Should()
            .Be(700);
    }

    private static IDataView Apply(IEstimator<ITransformer> step, IDataView data) => step.Fit(data).Transform(data);

    private string[] EveryLoop(IDataView data, IEstimator<ITransformer>? featurizer = null, string label = "Label")
    {
        IEstimator<ITransformer> Pipeline() => featurizer is null ? Rows.KMeans(3) : featurizer.Append(Rows.KMeans(3));
        var options = new ClusterAgreementEvaluator.Options { LabelColumnName = label };
        return
        [
            _ml.Clustering.SweepKMeans(data, [3, 4, 5], featurizer: featurizer, options: options).ToString(),
            _ml.Clustering.CrossValidateAgreement(data, Pipeline(), options: options).ToString(),
            new AgreementTrials(data, options: options).Run(Pipeline()).ToString(),
            new AgreementObjective(data, options: options).Evaluate(Pipeline().Fit(data)).ToString(),
        ];
    }

    private sealed record Unsized(string Label, float[] Features);
}
