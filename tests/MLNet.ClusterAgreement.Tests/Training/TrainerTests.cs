using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

public sealed class TrainerTests
{
    private readonly MLContext _ml = new(1);

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(300)]
    public void Cluster_1_is_the_largest_whatever_the_seed(int k)
    {
        // Cluster c has c + 2 rows, on a grid.
        int[] labels = [.. Enumerable.Range(0, k).SelectMany(label => Enumerable.Repeat(label, label + 2))];
        IDataView data = new Clouds(
            Array.ConvertAll(labels, label => (float[])[label % 20, label / 20]),
            labels
        ).View();

        foreach (int seed in (int[])[0, 5])
        {
            var trainer = _ml.Clustering.Trainers.KMeansSearch(
                new KMeansSearchTrainer.Options
                {
                    NumberOfClusters = k,
                    Seed = seed,
                    NumberOfRestarts = 1,
                }
            );
            trainer
                .Fit(data)
                .Transform(data)
                .GetColumn<uint>("PredictedLabel")
                .Should()
                .Equal(labels.Select(label => (uint)(k - label)));
        }
    }

    [Fact]
    public void Twenty_distant_rows_among_300000_get_their_cluster()
    {
        var clouds = Clouds.Scattered(300_000, 4, 5);
        for (int row = 0; row < 20; row++)
        {
            clouds.Points[(row * 15_000) + 7][0] += 200;
        }

        IDataView data = clouds.View();
        uint[] clusters =
        [
            .. _ml
                .Clustering.Trainers.KMeansSearch(numberOfClusters: 6)
                .Fit(data)
                .Transform(data)
                .GetColumn<uint>("PredictedLabel"),
        ];

        Enumerable
            .Range(0, clusters.Length)
            .Where(row => clusters[row] == 6)
            .Should()
            .Equal(Enumerable.Range(0, 20).Select(row => (row * 15_000) + 7));
    }

    [Fact]
    public void Fractional_weights_move_the_centre_and_a_negative_one_is_refused()
    {
        IDataView Weighed(float last) =>
            _ml.Data.LoadFromEnumerable([
                new Weighted([0], 0.25f),
                new Weighted([4], 0.75f),
                new Weighted([100], last),
            ]);
        var trainer = _ml.Clustering.Trainers.KMeansSearch(exampleWeightColumnName: "Weight", numberOfClusters: 1);

        trainer
            .Fit(Weighed(0))
            .Transform(Weighed(0))
            .GetColumn<float[]>("Score")
            .First()[0]
            .Should()
            .BeApproximately(9, 1e-4f);
        FluentActions
            .Invoking(() => trainer.Fit(Weighed(-1)))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*weight -1*");
    }

    [Fact]
    public void It_tells_of_skipped_rows_and_obeys_a_cancellation()
    {
        IDataView data = new Clouds(
            [
                [0],
                [1],
                [float.NaN],
            ],
            [0, 1, 2]
        ).View();
        List<AgreementWarning> warnings = [];
        var options = new KMeansSearchTrainer.Options { NumberOfClusters = 2, OnWarning = warnings.Add };

        _ml.Clustering.Trainers.KMeansSearch(options).Fit(data);
        options.CancellationToken = new CancellationToken(canceled: true);

        warnings.Should().ContainSingle().Which.Message.Should().Contain("skipped 1 row");
        FluentActions
            .Invoking(() => _ml.Clustering.Trainers.KMeansSearch(options).Fit(data))
            .Should()
            .Throw<OperationCanceledException>();
    }

    private sealed record Weighted([property: VectorType(1)] float[] Features, float Weight);
}
