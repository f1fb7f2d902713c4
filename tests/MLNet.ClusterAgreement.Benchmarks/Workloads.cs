using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Benchmarks;

internal static class Workloads
{
    /// <summary>
    /// Uniform labels. A prediction copies its label with the given chance, and is otherwise uniform.
    /// </summary>
    internal static (int[] Reference, int[] Predicted) Labels(
        int rows,
        int k,
        double agreeing = 0.8,
        int? predictedK = null
    )
    {
        var random = new Random(1);
        (int[] reference, int[] predicted) = (new int[rows], new int[rows]);
        for (int row = 0; row < rows; row++)
        {
            reference[row] = random.Next(k);
            predicted[row] =
                random.NextDouble() < agreeing ? reference[row] % (predictedK ?? k) : random.Next(predictedK ?? k);
        }

        return (reference, predicted);
    }

    internal static double AdjustedRand<T>(T[] reference, T[] predicted) =>
        new ClusterAgreementMetrics(MatchingTable.FromLabels(reference, predicted)).AdjustedRand;

    /// <summary>
    /// Cached points around k centres in 8 dimensions, with the centre as the key "Label" and as the text "Name".
    /// </summary>
    internal static IDataView Points(MLContext ml, int rows, int k)
    {
        var random = new Random(1);
        float[][] centres =
        [
            .. Enumerable
                .Range(0, k)
                .Select(_ => Enumerable.Range(0, 8).Select(_ => 4 * random.NextSingle()).ToArray()),
        ];
        string[] names = [.. Enumerable.Range(0, k).Select(i => $"category-{i}")];
        Point[] points =
        [
            .. Enumerable
                .Range(0, rows)
                .Select(_ => random.Next(k))
                .Select(i => new Point
                {
                    Name = names[i],
                    Features = [.. centres[i].Select(x => x + (3 * random.NextSingle()))],
                }),
        ];
        IDataView data = ml.Data.LoadFromEnumerable(points);
        return ml.Data.Cache(
            ml.Transforms.Conversion.MapValueToKey("Label", "Name").Fit(data).Transform(data),
            "Label",
            "Name",
            "Features"
        );
    }

    /// <summary>
    /// A cache that is full. One that is still filling has cursors of another type, and .NET optimises the loop over rows
    /// for the type that it meets first.
    /// </summary>
    internal static IDataView Cached(MLContext ml, IDataView rows, params string[] columns)
    {
        IDataView cached = ml.Data.Cache(rows, columns);
        using DataViewRowCursor cursor = cached.GetRowCursor(columns.Select(name => cached.Schema[name]));
        while (cursor.MoveNext()) { }

        return cached;
    }

    internal static ITransformer KMeans(MLContext ml, IDataView points, int k) =>
        ml.Clustering.Trainers.KMeans(numberOfClusters: k).Fit(ml.Data.TakeRows(points, 20_000));

    private sealed class Point
    {
        public string Name { get; init; } = "";

        [VectorType(8)]
        public float[] Features { get; init; } = [];
    }
}
