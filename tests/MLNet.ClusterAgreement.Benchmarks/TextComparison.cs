using System.Diagnostics;
using Microsoft.ML;
using Microsoft.ML.Data;
using MLNet.ClusterAgreement.Tests;
using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>
/// A sweep on the default features of text, against ML.NET's trainer and scikit-learn on the same sparse matrix.
/// </summary>
internal static class TextComparison
{
    private const int Topics = 20;
    private const int DocumentCount = 15_000;

    private static readonly MLContext ML = new(seed: 1);

    internal static void Run()
    {
        IDataView data = ML.Data.Cache(Featurized(DocumentCount), "Features", "Label");
        double Inertia(ITransformer model) =>
            ML
                .Clustering.EvaluateGeometry(
                    model.Transform(data),
                    new GeometryOptions { Distance = SilhouetteDistance.SquaredEuclidean }
                )
                .Inertia;
        AgreementRanking sweep = null!;
        ITransformer trained = null!;
        double[] times = Medians(
            1,
            () => sweep = ML.Clustering.SweepKMeans(data, [Topics]),
            () => trained = ML.Clustering.Trainers.KMeans(numberOfClusters: Topics).Fit(data)
        );
        (double theirs, double theirInertia) = Peer.WithFile(
            data.GetColumn<VBuffer<float>>("Features").SelectMany(Entries),
            path => Peer.Run("sparse_kmeans", $"{Topics}", path)
        );
        double inertia = Inertia(sweep.Best.Model!);

        Console.WriteLine(
            $"{DocumentCount:N0} documents, {data.Schema["Features"].Type}: {times[0]:N0} ms, AdjustedRand {sweep.Best.Value:F3}, {sweep.Warnings.Count} warnings"
        );
        Console.WriteLine(
            $"  the trainer: {times[1]:N0} ms, runs of it {AtMost(times[0] / times[1], 10)}; our inertia above it {AtMost(100 * ((inertia / Inertia(trained)) - 1), 0, "%")}"
        );
        Console.WriteLine(
            $"  KMeans(n_init=10): {theirs:N0} ms, {AtLeast(theirs / times[0], 2)}; our inertia above it {AtMost(100 * ((inertia / theirInertia) - 1), 0.1, "%")}"
        );

        // A process of its own, whose heap can't pass the limit.
        Environment.SetEnvironmentVariable("DOTNET_GCHeapHardLimit", "0x70000000");
        Console.Write(Peer.Output("dotnet", [typeof(TextComparison).Assembly.Location, "tenfold-text"]));
        Environment.SetEnvironmentVariable("DOTNET_GCHeapHardLimit", null);

        IDataView many = Clouds.Scattered(6000, 8, 20).View();
        foreach (int delay in new[] { 100, 1000, 3000 })
        {
            using var source = new CancellationTokenSource(delay);
            double time = Once(() => SweepUntilCancelled(many, source.Token));
            Console.WriteLine(
                $"k = 1,500 on 6,000 rows, cancelled after {delay} ms: ends {AtMost(Math.Max(0, time - delay), 2000, " ms")} later"
            );
        }
    }

    internal static void Tenfold()
    {
        AgreementRanking sweep = null!;
        double time = Once(() => sweep = ML.Clustering.SweepKMeans(Featurized(10 * DocumentCount), [Topics]));
        double peak = Process.GetCurrentProcess().PeakWorkingSet64 / 1e6;
        Console.WriteLine(
            $"ten times the documents: {time:N0} ms with featurizing, AdjustedRand {sweep.Best.Value:F3}, peak memory {AtMost(peak, 2000, " MB")}"
        );
    }

    private static void SweepUntilCancelled(IDataView data, CancellationToken token)
    {
        try
        {
            ML.Clustering.SweepKMeans(data, [1500], numberOfRestarts: 1, cancellationToken: token);
        }
        catch (OperationCanceledException)
        {
            // The time until here is what is measured.
        }
    }

    private static IDataView Featurized(int count)
    {
        IDataView documents = Documents.View(Documents.Of(count, Topics));
        return ML.Transforms.Text.FeaturizeText("Features", "Text").Fit(documents).Transform(documents);
    }

    private static IEnumerable<double[]> Entries(VBuffer<float> features, int row) =>
        features.Items().Select(item => new double[] { row, item.Key, item.Value });
}
