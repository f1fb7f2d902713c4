using System.Globalization;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

internal sealed class Row<TLabel, TPredicted>
{
    public TLabel Label { get; set; } = default!;

    public TPredicted PredictedLabel { get; set; } = default!;
}

internal sealed class Point
{
    public string Label { get; set; } = "";

    [VectorType(2)]
    public float[] Features { get; set; } = [];
}

internal sealed class Customer
{
    public float Recency { get; set; }

    public float Frequency { get; set; }

    public float Monetary { get; set; }

    [VectorType(3)]
    public float[] Features => [MathF.Log(1 + Recency), MathF.Log(1 + Frequency), MathF.Log(1 + Monetary)];
}

internal static class Rows
{
    internal static IDataView Of<TLabel, TPredicted>(IEnumerable<TLabel> labels, IEnumerable<TPredicted> predictions) =>
        new MLContext().Data.LoadFromEnumerable(
            labels.Zip(predictions, (label, predicted) =>
                new Row<TLabel, TPredicted> { Label = label, PredictedLabel = predicted }
            )
        );

    /// <summary>Round clouds of 30 to 60 points with a deviation of 1, whose centres are at least 12 apart.</summary>
    internal static List<Point> Blobs(int k, int seed = 1)
    {
        var random = new Random(seed);
        List<(double X, double Y)> centres = [];
        while (centres.Count < k)
        {
            (double x, double y) = (60 * random.NextDouble(), 60 * random.NextDouble());
            if (centres.All(centre => double.Hypot(centre.X - x, centre.Y - y) >= 12))
            {
                centres.Add((x, y));
            }
        }

        float Around(double centre) => (float)(centre + Clouds.Normal(random));
        Point[] points =
        [
            .. centres.SelectMany(
                (centre, blob) =>
                    Enumerable
                        .Range(0, random.Next(30, 61))
                        .Select(_ => new Point
                        {
                            Label = blob.ToString(CultureInfo.InvariantCulture),
                            Features = [Around(centre.X), Around(centre.Y)],
                        })
            ),
        ];
        random.Shuffle(points);
        return [.. points];
    }

    internal static IDataView Ecoli(MLContext ml) =>
        WithSlotNames(
            ml,
            Surroundings.SharedData("ecoli.csv"),
            [new("Features", DataKind.Single, 0, 6), new("Label", DataKind.String, 7)]
        );

    internal static IDataView Customers(MLContext ml, string file = "customers.csv") =>
        ml.Data.LoadFromTextFile(
            Surroundings.SharedData(file),
            [
                new("Recency", DataKind.Single, 1),
                new("Frequency", DataKind.Single, 2),
                new("Monetary", DataKind.Single, 3),
            ],
            separatorChar: ',',
            hasHeader: true
        );

    /// <summary>The customers with the logarithms of their three numbers as the features.</summary>
    internal static IDataView LogCustomers(MLContext ml, string file = "customers.csv") =>
        ml.Data.LoadFromEnumerable([
            .. ml.Data.CreateEnumerable<Customer>(
                Customers(ml, file),
                reuseRowObject: false,
                ignoreMissingColumns: true
            ),
        ]);

    internal static IDataView Zoo(MLContext ml) =>
        WithSlotNames(
            ml,
            Path.Combine(Surroundings.Checkout, "examples", "data", "zoo.csv"),
            [
                new("Animal", DataKind.String, 0),
                new("Features", DataKind.Single, 1, 16),
                new("Label", DataKind.String, 17),
            ]
        );

    internal static IDataView A1(MLContext ml) =>
        ml.Data.LoadFromTextFile(
            Surroundings.SharedData("a1.csv"),
            [new("Features", DataKind.Single, 0, 1), new("Label", DataKind.String, 2)],
            separatorChar: ',',
            hasHeader: true
        );

    internal static IEstimator<ITransformer> KMeans(int k, int seed = 1) =>
        new MLContext(seed).Clustering.Trainers.KMeans(
            new Microsoft.ML.Trainers.KMeansTrainer.Options { NumberOfClusters = k, NumberOfThreads = 1 }
        );

    private static IDataView WithSlotNames(MLContext ml, string path, TextLoader.Column[] columns) =>
        ml.Data.LoadFromTextFile(
            path,
            new TextLoader.Options
            {
                Columns = columns,
                Separators = [','],
                HasHeader = true,
                AllowQuoting = true,
            }
        );
}

/// <summary>A file that is deleted with its folder.</summary>
internal sealed class Scratch : IDisposable
{
    internal string Folder { get; } = Directory.CreateTempSubdirectory("cluster-agreement-").FullName;

    internal string PathOf(string name) => Path.Combine(Folder, name);

    internal string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    internal string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

internal sealed record Described<T>(T Value, int PredictedLabel, int Count);
