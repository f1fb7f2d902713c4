using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Warnings and advice on lengths, shapes and ranges that mislead the indices.</summary>
public sealed class HardShapeTests
{
    private readonly MLContext _ml = new(1);

    [Theory]
    [InlineData(1e9f, false)]
    [InlineData(1e9f, true)]
    [InlineData(1e25f, true)]
    [InlineData(1e-25f, false)]
    public void A_cosine_sweep_does_not_depend_on_the_length(float length, bool isSparse)
    {
        Clouds clouds = Clouds.Scattered(90, 8, 3).Map(value => value * length);
        IDataView data = isSparse ? clouds.SparseView() : clouds.View();

        GeometrySweep sweep = _ml.Clustering.SweepKMeansGeometry(
            data,
            [3],
            new() { Distance = SilhouetteDistance.Cosine, NumberOfRestarts = 1 }
        );

        _ml.Clustering.EvaluateAgreement(sweep.Best.Model.Transform(data)).AdjustedRand.Should().Be(1);
    }

    [Fact]
    public void A_model_that_was_trained_on_another_column_is_noticed()
    {
        IDataView data = Clouds.At((0, 0), (200, 0), (0, 20));
        var scaling = _ml.Transforms.NormalizeMinMax("Scaled", "Features");
        IDataView scored = scaling
            .Append(_ml.Clustering.Trainers.KMeans("Scaled", numberOfClusters: 3))
            .Fit(data)
            .Transform(data);

        _ml.Clustering.EvaluateGeometry(scored).ToString().Should().Contain("measured other distances");
        _ml.Clustering.EvaluateGeometry(scored, "Scaled").ToString().Should().NotContain("measured other distances");
    }

    [Theory]
    [InlineData("blanks", "Features[0] is 0 in some rows*MissingRealsAsNaNs")]
    [InlineData("flags", "nothing to do with each other")]
    [InlineData("repeated", "No gap|too few rows")]
    public void Hard_kinds_get_their_warning(string kind, string expected)
    {
        string pattern = System.Text.RegularExpressions.Regex.Escape(expected).Replace(@"\*", ".*").Replace(@"\|", "|");

        Enumerable
            .Range(0, 20)
            .Count(seed =>
                System.Text.RegularExpressions.Regex.IsMatch(Sweep(KnownKinds.Make(kind, seed).Data), pattern)
            )
            .Should()
            .BeGreaterThanOrEqualTo(18);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    public void Sparse_rows_get_their_warnings_whichever_of_them_is_stored_dense(int denseRow)
    {
        var random = new Random(1);
        float[][] points =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(row => (float[])[row % 5 == 1 ? 0 : 50 + random.NextSingle(), .. new float[39]]),
        ];
        IDataView data = new Clouds(points, [.. points.Select(point => point[0] == 0 ? 0 : 1)]).MixedView(denseRow);

        _ml.Clustering.EvaluateGeometry(data)
            .Warnings.Should()
            .Contain(warning => warning.Code == AgreementWarningCode.BlanksAsZeros);
    }

    [Fact]
    public void Rings_are_not_denied() =>
        Enumerable
            .Range(0, 10)
            .Select(seed => Sweep(KnownKinds.Make("rings", seed).Data))
            .Should()
            .OnlyContain(report => report.Contains("only round groups"));

    [Fact]
    public void Small_clear_clusters_are_not_denied() =>
        Enumerable
            .Range(0, 20)
            .Count(seed => Sweep(KnownKinds.Make("small", seed).Data).Contains("No gap"))
            .Should()
            .BeLessThanOrEqualTo(1);

    [Fact]
    public void Advice_on_scale_and_skew_goes_when_it_is_followed()
    {
        var clouds = Clouds.Scattered(500, 3, 1, reach: 0);
        IDataView unscaled = (
            clouds with
            {
                Points = [.. clouds.Points.Select(point => (float[])[100 * point[0], 2000 + point[1], 50 + point[2]])],
            }
        ).View();
        IDataView skewed = clouds.Map(value => MathF.Exp(1.5f * value)).View();
        IDataView flags = clouds.Map(value => value > 1.5 ? 1 : 0).View();

        Sweep(unscaled).Should().Contain("fixZero: false");
        Sweep(unscaled, _ml.Transforms.NormalizeMeanVariance("Features", fixZero: false))
            .Should()
            .NotContain("of the variance");
        Sweep(skewed).Should().Contain("logarithm");
        Sweep(skewed, _ml.Transforms.NormalizeBinning("Features")).Should().NotContain("logarithm");
        Sweep(skewed, _ml.Transforms.Expression("Features", "x => log(x)", "Features"))
            .Should()
            .NotContain("logarithm");
        Sweep(flags, _ml.Transforms.NormalizeMeanVariance("Features", fixZero: false)).Should().NotContain("logarithm");
    }

    [Fact]
    public void Where_every_larger_k_fails_the_range_need_not_be_wider()
    {
        IDataView data = new Clouds(
            [
                [0],
                [10],
                [30],
            ],
            [0, 1, 2]
        ).View([20, 20, 20]);

        _ml.Clustering.SweepKMeansGeometry(data, [2, 3, 4, 5], new() { CountColumnName = "Count" })
            .ToString()
            .Should()
            .NotContain("widen");
    }

    [Fact]
    public void The_elbow_comes_from_the_neighbours_that_were_tried()
    {
        _ml.Clustering.SweepKMeansGeometry(Clouds.Scattered(600, 8, 6).View(), [2, 4, 6, 8, 10])
            .Elbow!.NumberOfClusters.Should()
            .Be(6);
        _ml.Clustering.SweepKMeansGeometry(Clouds.Scattered(600, 2, 1).View(), [2, 10, 50]).Elbow.Should().BeNull();
    }

    private string Sweep(IDataView data, IEstimator<ITransformer>? featurizer = null) =>
        _ml
            .Clustering.SweepKMeansGeometry(
                data,
                Enumerable.Range(2, 7),
                new() { Featurizer = featurizer, NumberOfRestarts = 2 }
            )
            .ToString();
}
