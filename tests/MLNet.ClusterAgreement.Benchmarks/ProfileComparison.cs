using Microsoft.ML;
using MLNet.ClusterAgreement.Tests;
using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>
/// Describing clusters, against ranking each column once with SciPy and summing the ranks by cluster.
/// </summary>
internal static class ProfileComparison
{
    internal static void Run()
    {
        ClusteringCatalog catalog = new MLContext().Clustering;
        Clouds clouds = Clouds.Scattered(1_000_000, 32, 20, reach: 1);
        (IDataView large, IDataView small) = (clouds.View(), Clouds.Scattered(100_000, 32, 20, reach: 1).View());
        ClusterProfiles profiles = null!;
        double[] times = Medians(
            5,
            () => catalog.DescribeClusters(small, ["Features"]),
            () => profiles = catalog.DescribeClusters(large, ["Features"])
        );
        (double theirs, double expected) = Peer.OnPoints(clouds, "contrasts");
        Agree(profiles.Clusters.Max(cluster => Math.Abs(cluster.Traits[0].Contrast)), expected);
        Console.WriteLine(
            $"1,000,000 x 32 in 20 clusters, {profiles.Warnings.Count} warnings: {times[1]:N0} ms, SciPy {theirs:N0} ms, {AtLeast(theirs / times[1], 3)}"
        );
        Console.WriteLine($"against a tenth of the rows: {AtMost(times[1] / times[0], 13)}");
    }

    /// <summary>Classes that overlap, in too few clusters and in too many, so that most rows are in some mistake.</summary>
    internal static void Mistakes()
    {
        var ml = new MLContext();
        IDataView rows = Clouds.Scattered(1_000_000, 32, 12, reach: 1).View();
        foreach (int k in (int[])[3, 8, 16])
        {
            IDataView scored = ml.Data.Cache(
                ml.Clustering.Trainers.KMeansSearch(numberOfClusters: k).Fit(rows).Transform(rows),
                "Label",
                "PredictedLabel",
                "Features"
            );
            MistakeProfiles why = null!;
            double[] times = Medians(
                3,
                () => ml.Clustering.DescribeClusters(scored, ["Features"]),
                () => why = ml.Clustering.DescribeMistakes(scored, ["Features"])
            );
            Console.WriteLine(
                $"1,000,000 x 32, 12 classes in {k} clusters, {why.Mistakes.Count} mistakes: {times[1]:N0} ms, against DescribeClusters {AtMost(times[1] / times[0], 3)}"
            );
        }
    }
}
