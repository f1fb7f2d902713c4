using System.Collections.Concurrent;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>FindClusters samples, reads and advises as the sweeps do.</summary>
public sealed class SharedEngineTests
{
    private readonly MLContext _ml = new(1);

    [Fact]
    public void Far_rows_with_large_counts_are_in_the_sample_and_in_the_scales()
    {
        var random = new Random(1);
        float Near(float centre) => centre + (float)Clouds.Normal(random);
        Spot[] rows =
        [
            .. Enumerable.Range(0, 110_000).Select(row => new Spot(Near(row % 2 * 30), Near(0))),
            new(0, 40, 50_000),
            new(40, 40, 50_000),
            new(80, 10, 50_000),
        ];
        IDataView data = _ml.Data.LoadFromEnumerable(rows);

        FoundClusters found = _ml.Clustering.FindClusters(
            data,
            new() { CountColumnName = "Count", NumbersOfClusters = [3, 4, 5, 6] }
        );

        found.Profiles.Clusters.Select(cluster => cluster.Size).Should().Equal(55_000, 55_000, 50_000, 50_000, 50_000);
        float[] scaled =
        [
            .. found.Model.Transform(data).GetColumn<float[]>("Features").Select(features => features[1]),
        ];
        (rows.Zip(scaled, (row, y) => (double)row.Count * y).Sum() / 260_000).Should().BeApproximately(0, 0.02);
        (rows.Zip(scaled, (row, y) => (double)row.Count * y * y).Sum() / 260_000).Should().BeApproximately(1, 0.02);
    }

    [Fact]
    public void One_thread_reads_on_the_callers_thread_alone()
    {
        var threads = new ConcurrentDictionary<int, bool>();
        IDataView data = _ml.Data.LoadFromEnumerable([
            .. Enumerable.Range(0, 3000).Select(row => new Spot(row % 7, row % 3)),
        ]);
        void Copy(Spot given, Copied made) => (threads[Environment.CurrentManagedThreadId], made.Z) = (true, given.X);
        data = _ml.Transforms.CustomMapping<Spot, Copied>(Copy, null).Fit(data).Transform(data);

        _ml.Clustering.FindClusters(data, new() { NumberOfThreads = 1, NumbersOfClusters = [2] });

        threads.Keys.Should().Equal(Environment.CurrentManagedThreadId);
    }

    [Fact]
    public void With_outliers_both_reports_say_not_to_choose_k_yet()
    {
        var random = new Random(1);
        float Near(float centre) => centre + (float)Clouds.Normal(random);
        Spot[] rows =
        [
            .. Enumerable
                .Range(0, 600)
                .Select(row => new Spot(Near(row % 3 == 1 ? 12 : 0), Near(row % 3 == 2 ? 12 : 0))),
            .. Enumerable.Range(0, 4).Select(_ => new Spot(Near(-70), Near(-70))),
        ];

        FoundClusters found = _ml.Clustering.FindClusters(_ml.Data.LoadFromEnumerable(rows));

        found.ToString().Should().StartWith("Don't choose k yet");
        found.Sweep!.ToString().Should().Contain("Don't choose k yet");
    }

    [Fact]
    public void A_sampling_key_is_no_feature_and_keeps_copies_from_counting_as_evidence()
    {
        var random = new Random(1);
        Visit[] visits =
        [
            .. from customer in Enumerable.Range(0, 40)
            let visit = new Visit(
                $"c{customer}",
                random.Next(2),
                [.. Enumerable.Range(0, 30).Select(_ => random.NextSingle())]
            )
            from copy in Enumerable.Repeat(visit, 10)
            select copy,
        ];
        IDataView data = _ml.Data.LoadFromEnumerable(visits);

        FoundClusters plain = _ml.Clustering.FindClusters(data, new() { ColumnNames = ["Noise"] });
        FoundClusters keyed = _ml.Clustering.FindClusters(data, new() { SamplingKeyColumnName = "Customer" });

        keyed.Plan.Columns.Select(column => column.Name).Should().Equal("Noise");
        keyed
            .Ranking!.Best.Interval!.StandardError.Should()
            .BeGreaterThan(2.5 * plain.Ranking!.Best.Interval!.StandardError);
        plain.ClassifierValue.Should().BeGreaterThan(0.8);
        keyed.ClassifierValue.Should().BeLessThan(0.2);
    }

    [Fact]
    public void A_model_whose_centres_came_out_in_another_order_is_refused()
    {
        VBuffer<float>[] centres = [new(2, [1, 0]), new(2, [0, 1]), new(2, [5, 5])];

        CentreModel.RequireOrder(centres, centres);
        Assert.Throws<InvalidOperationException>(() =>
            CentreModel.RequireOrder(centres, [centres[1], centres[0], centres[2]])
        );
    }

    private sealed record Spot(float X, float Y, int Count = 1)
    {
        public Spot()
            : this(0, 0) { }
    }

    private sealed record Visit(string Customer, int Label, [property: VectorType(30)] float[] Noise);

    private sealed class Copied
    {
        public float Z { get; set; }
    }
}
