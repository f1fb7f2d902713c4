using Microsoft.ML;
using MLNet.ClusterAgreement.Tests;
using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>The jobs without labels whose cost must not follow the number of models or of clusters.</summary>
internal static class DescriptionCosts
{
    private static readonly MLContext Ml = new(0);

    internal static void Run()
    {
        IDataView texts = Documents.View(Documents.Of(20_000, topics: 8, length: 100));
        IDataView features = Ml.Data.Cache(
            Ml.Transforms.Text.FeaturizeText("Features", "Text").Fit(texts).Transform(texts)
        );
        double Sweep(int count, SilhouetteDistance distance) =>
            Once(() =>
                Ml.Clustering.SweepKMeansGeometry(
                    features,
                    Enumerable.Range(2, count),
                    new() { Distance = distance, NumberOfRestarts = 1 }
                )
            );

        // A sweep by squared distance trains the same models, and its silhouettes cost next to nothing.
        double SilhouettesOf(int count) =>
            Sweep(count, SilhouetteDistance.Euclidean) - Sweep(count, SilhouetteDistance.SquaredEuclidean);
        Sweep(1, SilhouetteDistance.SquaredEuclidean);
        double one = SilhouettesOf(1);
        Console.WriteLine(
            $"the silhouette of 20,000 sparse documents: {one:N0} ms; of ten k {AtMost(SilhouettesOf(10) / one, 2)}"
        );

        var few = Clouds.Scattered(200_000, 32, 20);
        (IDataView twenty, IDataView many) = (
            few.View(),
            (few with { Labels = [.. few.Labels.Select((_, row) => row % 20_000)] }).View()
        );
        double[] times = Medians(
            5,
            () => Ml.Clustering.DescribeClusters(twenty, ["Features"]),
            () => Ml.Clustering.DescribeClusters(many, ["Features"])
        );
        Console.WriteLine(
            $"describing 200,000 x 32 in 20,000 clusters: {times[1]:N0} ms, against 20 clusters {AtMost(times[1] / times[0], 3)}"
        );
        double delay = ((double[])[0.2, 0.4, 0.6, 0.8]).Max(share => DelayOfCancelling(many, share * times[1]));
        Console.WriteLine($"cancelled in {AtMost(delay, 1000, " ms")}");
        Console.WriteLine(
            $"a stability sweep on 80 MB of features, with the data: {AtMost(PeakMegabytes("stability"), 500, " MB")}"
        );
    }

    internal static void StabilitySweep() =>
        Ml.Clustering.SweepKMeansStability(
            Clouds.Scattered(200_000, 100, 4).View(),
            [3, 4],
            new StabilitySweepOptions { NumberOfRestarts = 1 }
        );

    private static double DelayOfCancelling(IDataView scored, double after)
    {
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(after));
        return Once(() =>
            {
                try
                {
                    Ml.Clustering.DescribeClusters(scored, ["Features"], new ProfileOptions(), source.Token);
                }
                catch (OperationCanceledException)
                {
                    // This is what is timed.
                }
            }) - after;
    }
}
