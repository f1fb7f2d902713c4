using Microsoft.ML;
using MLNet.ClusterAgreement.Tests;
using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>The silhouette and the sweeps, from the call on an IDataView, against scikit-learn on OpenBLAS.</summary>
internal static class GeometryComparison
{
    private static readonly ClusteringCatalog Catalog = new MLContext().Clustering;

    internal static void Run()
    {
        Silhouette("well apart", Clouds.Scattered(20_000, 32, 20), target: 8);
        Silhouette("overlapping", Clouds.Scattered(20_000, 32, 20, reach: 1), target: null);
        Sweeps("well apart", Clouds.Scattered(50_000, 32, 20), target: 3);
        Sweeps("overlapping", Clouds.Scattered(50_000, 32, 20, reach: 1), target: null);
        Cosine();
    }

    private static void Silhouette(string name, Clouds clouds, double? target)
    {
        IDataView data = clouds.View();
        double value = 0;
        double ours = Medians(9, () => value = Catalog.EvaluateGeometry(data).Silhouette)[0];
        (double theirs, double expected) = Peer.OnPoints(clouds, "silhouette");
        Agree(value, expected, 1e-5);
        Console.WriteLine(
            $"exact silhouette, 20,000 x 32 in 20 blobs, {name}: {ours:N0} ms, scikit-learn {theirs:N0} ms, {AtLeast(theirs / ours, target)}"
        );
    }

    private static void Sweeps(string name, Clouds clouds, double? target)
    {
        int[] values = [16, 20, 24];
        IDataView data = clouds.View();
        GeometrySweep sweep = null!;
        double[] ours = Medians(
            5,
            () => Catalog.SweepKMeans(data, values),
            () => sweep = Catalog.SweepKMeansGeometry(data, values)
        );
        (double Milliseconds, double Inertia)[] peer = Array.ConvertAll(values, k =>
            Peer.OnPoints(clouds, "kmeans", $"{k}")
        );
        double theirs = peer.Sum(run => run.Milliseconds);
        double[] excess =
        [
            .. sweep.Candidates.Zip(peer, (candidate, run) => 100 * ((candidate.Metrics.Inertia / run.Inertia) - 1)),
        ];

        Console.WriteLine($"k = 16, 20 and 24 on 50,000 x 32 in 20 blobs, {name}: KMeans(n_init=10) {theirs:N0} ms");
        Console.WriteLine($"  SweepKMeans {ours[0]:N0} ms, {AtLeast(theirs / ours[0], target)}");
        Console.WriteLine(
            $"  SweepKMeansGeometry {ours[1]:N0} ms with its silhouettes, {AtLeast(theirs / ours[1], target)}"
        );
        Console.WriteLine(
            $"  inertia above theirs: {string.Join(", ", excess.Select(percent => AtMost(percent, 0.1, "%")))}"
        );
    }

    private static void Cosine()
    {
        const int Copies = 500;
        Clouds distinct = Clouds.Scattered(2000, 384, 20, reach: 1);
        IDataView Repeated(int copies) =>
            new Clouds(
                [.. Enumerable.Repeat(distinct.Points, copies).SelectMany(points => points)],
                [.. Enumerable.Repeat(distinct.Labels, copies).SelectMany(labels => labels)]
            ).View();

        (IDataView small, IDataView large) = (Repeated(Copies / 10), Repeated(Copies));
        var options = new GeometryOptions { Distance = SilhouetteDistance.Cosine };
        double value = 0;
        double[] times = Medians(
            3,
            () => Catalog.EvaluateGeometry(small, options),
            () => value = Catalog.EvaluateGeometry(large, options).Silhouette
        );
        Agree(value, CosineByPairs(distinct, Copies));
        Console.WriteLine(
            $"cosine silhouette, 1,000,000 x 384: {times[1]:N0} ms and equal to the sum over pairs; against a tenth of the rows {AtMost(times[1] / times[0], 12)}"
        );
    }

    /// <summary>The definition, for points that each occur so many times.</summary>
    private static double CosineByPairs(Clouds clouds, int copies)
    {
        static double Dot(float[] x, float[] y) => Enumerable.Range(0, x.Length).Sum(i => (double)x[i] * y[i]);
        double[] lengths = Array.ConvertAll(clouds.Points, point => Math.Sqrt(Dot(point, point)));
        IGrouping<int, int>[] clusters = [.. Enumerable.Range(0, lengths.Length).GroupBy(row => clouds.Labels[row])];
        return Enumerable
            .Range(0, lengths.Length)
            .AsParallel()
            .Average(row =>
            {
                double Sum(IEnumerable<int> others) =>
                    copies
                    * others.Sum(other =>
                        1 - (Dot(clouds.Points[row], clouds.Points[other]) / lengths[row] / lengths[other])
                    );
                IGrouping<int, int> own = clusters.Single(cluster => cluster.Key == clouds.Labels[row]);
                double a = Sum(own) / ((copies * own.Count()) - 1);
                double b = clusters
                    .Where(cluster => cluster != own)
                    .Min(cluster => Sum(cluster) / (copies * cluster.Count()));
                return (b - a) / Math.Max(a, b);
            });
    }
}
