using Microsoft.ML;
using Microsoft.ML.Data;
using MLNet.ClusterAgreement.Tests;
using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>The trainer against scikit-learn and faiss, and the cost of FindClusters.</summary>
internal static class FindingComparison
{
    private const int K = 30;

    private static readonly MLContext Ml = new(0);

    internal static void Trainer()
    {
        Clouds clouds = Embeddings();
        IDataView data = clouds.View();
        ITransformer model = null!;
        double ours = Medians(5, () => model = Ml.Clustering.Trainers.KMeansSearch(numberOfClusters: K).Fit(data))[0];
        (double sklearn, double sklearnInertia) = Peer.OnPoints(clouds, "kmeans", $"{K}");
        (double faiss, double faissInertia) = Peer.OnPoints(clouds, "faiss_kmeans", $"{K}");
        ITransformer full = null!;
        double onAll = Once(() => full = Ml.Clustering.SweepKMeans(data, [K]).GetBestModel());
        double InertiaOf(ITransformer fitted) =>
            fitted.Transform(data).GetColumn<float[]>("Score").Sum(score => (double)score.Min());
        double inertia = InertiaOf(model);

        Console.WriteLine(
            $"100,000 x 384, k = {K}: {ours:N0} ms; a sweep on all rows {onAll:N0} ms, our inertia against its {AtMost(100 * ((inertia / InertiaOf(full)) - 1), 0.2, "%")}"
        );
        Console.WriteLine(
            $"scikit-learn {sklearn:N0} ms, {AtLeast(sklearn / ours, 20)}, its inertia {(sklearnInertia / inertia) - 1:P2} above ours"
        );
        Console.WriteLine(
            $"faiss {faiss:N0} ms, {AtLeast(faiss / ours, 1)}, its inertia {(faissInertia / inertia) - 1:P2} above ours"
        );
    }

    internal static void Run()
    {
        IDataView large = Mixed(1_000_000);
        double small = Once(() => Ml.Clustering.FindClusters(Mixed(100_000)));
        FoundClusters found = null!;
        double time = Once(() => found = Ml.Clustering.FindClusters(large));
        double sweep = Once(() => Ml.Clustering.SweepKMeans(large, Enumerable.Range(2, 12), featurizer: found.Plan));
        Console.WriteLine(
            $"a million rows x 20 columns: {time:N0} ms, k = {found.NumberOfClusters}; against one sweep on all rows {AtMost(time / sweep, 1)}"
        );
        Console.WriteLine(
            $"against a tenth of the rows: {AtMost(time / small, 12)}; peak {AtMost(PeakMegabytes("finding"), 1500, " MB")}"
        );

        (IDataView narrow, IDataView wide) = (Separate(30), Separate(300));
        double[] times = Medians(3, () => Ml.Clustering.FindClusters(narrow), () => Ml.Clustering.FindClusters(wide));
        Console.WriteLine(
            $"500 rows x 300 columns: {times[1]:N0} ms, against 30 columns {AtMost(times[1] / times[0], 15)}"
        );
    }

    internal static void MillionRows() => Ml.Clustering.FindClusters(Mixed(1_000_000));

    /// <summary>
    /// Rows of length 1. The share of cluster c falls as 1 / c, and the noise is as long as the centre.
    /// </summary>
    private static Clouds Embeddings()
    {
        var random = new Random(1);
        double[] Noise() => [.. Enumerable.Range(0, 384).Select(_ => Clouds.Normal(random))];
        double[][] centres = [.. Enumerable.Range(0, K).Select(_ => Noise())];
        int[] labels = [.. Enumerable.Range(0, 100_000).Select(_ => (int)Math.Pow(K + 1, random.NextDouble()) - 1)];
        float[] PointOf(int label)
        {
            double[] point = [.. centres[label].Zip(Noise(), (centre, noise) => centre + noise)];
            double length = Math.Sqrt(point.Sum(value => value * value));
            return Array.ConvertAll(point, value => (float)(value / length));
        }

        return new Clouds(Array.ConvertAll(labels, PointOf), labels);
    }

    /// <summary>
    /// Twelve numbers, four categories, three flags and a date, from a file. 2,000 rows have one of ten labels.
    /// </summary>
    private static IDataView Mixed(int rows)
    {
        var clouds = Clouds.Scattered(rows, 12, 10, reach: 2);
        var random = new Random(1);
        string Line(int row)
        {
            int label = clouds.Labels[row];
            IEnumerable<string> numbers = clouds
                .Points[row]
                .Select((value, column) => $"{(column < 3 ? MathF.Exp(value) : value):G5}");
            IEnumerable<string> categories = Enumerable
                .Range(3, 4)
                .Select(values => $"c{(random.Next(2) == 0 ? label : random.Next(60)) % values}");
            IEnumerable<string> flags = Enumerable.Range(0, 3).Select(_ => $"{random.Next(10) == 0}");
            string date = $"{DateTime.UnixEpoch.AddDays(15_000 + random.Next(3000)):yyyy-MM-dd}";
            return string.Join(
                '\t',
                [.. numbers, .. categories, .. flags, date, row % (rows / 2000) == 0 ? $"class{label}" : ""]
            );
        }

        DataKind KindOf(int column) =>
            column switch
            {
                < 12 => DataKind.Single,
                < 16 or 20 => DataKind.String,
                < 19 => DataKind.Boolean,
                _ => DataKind.DateTime,
            };
        return FromLines(
            Enumerable.Range(0, rows).Select(Line),
            [
                .. Enumerable
                    .Range(0, 21)
                    .Select(column => new TextLoader.Column(
                        column == 20 ? "Label" : $"x{column}",
                        KindOf(column),
                        column
                    )),
            ]
        );
    }

    private static IDataView Separate(int columns) =>
        FromLines(
            Clouds.Scattered(500, columns, 4).Points.Select(point => string.Join('\t', point)),
            [
                .. Enumerable
                    .Range(0, columns)
                    .Select(column => new TextLoader.Column($"x{column}", DataKind.Single, column)),
            ]
        );

    private static IDataView FromLines(IEnumerable<string> lines, TextLoader.Column[] columns)
    {
        string path = Path.GetTempFileName();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => File.Delete(path);
        File.WriteAllLines(path, lines);
        return Ml.Data.LoadFromTextFile(path, columns);
    }
}
