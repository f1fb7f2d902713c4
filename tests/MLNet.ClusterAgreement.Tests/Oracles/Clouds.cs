using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Points in known clusters. The benchmarks use them too.</summary>
internal sealed record Clouds(float[][] Points, int[] Labels)
{
    internal static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    /// <summary>Clouds with a deviation of 1, whose centres are uniform within the reach of the origin.</summary>
    internal static Clouds Scattered(int rows, int dimensions, int k, double reach = 10, int seed = 1)
    {
        var random = new Random(seed);
        double[][] centres =
        [
            .. Enumerable
                .Range(0, k)
                .Select(_ =>
                    Enumerable.Range(0, dimensions).Select(_ => reach * ((2 * random.NextDouble()) - 1)).ToArray()
                ),
        ];
        return Around(centres, [.. Enumerable.Range(0, rows).Select(row => row < k ? row : random.Next(k))], random);
    }

    /// <summary>
    /// Clouds in the plane with a deviation of 1, packed so that neighbours are 5 to 7 apart. Unequal ones have 60 to
    /// 240 points.
    /// </summary>
    internal static Clouds Touching(int k, bool areEqual, int seed)
    {
        var random = new Random(seed);
        double side = 7 * Math.Sqrt(k);
        List<double[]> centres = [];
        while (centres.Count < k)
        {
            double[] centre = [side * random.NextDouble(), side * random.NextDouble()];
            if (centres.All(other => double.Hypot(other[0] - centre[0], other[1] - centre[1]) >= 5))
            {
                centres.Add(centre);
            }
        }

        return Around(
            [.. centres],
            [
                .. Enumerable
                    .Range(0, k)
                    .SelectMany(label => Enumerable.Repeat(label, areEqual ? 150 : random.Next(60, 241))),
            ],
            random
        );
    }

    /// <summary>The columns Features, Label and PredictedLabel, which are the same, and Count.</summary>
    internal IDataView View(long[]? counts = null) =>
        View([.. Points.Select(point => new VBuffer<float>(point.Length, point))], counts);

    /// <summary>The same points as sparse rows, with their dimensions spread over a million.</summary>
    internal IDataView SparseView()
    {
        int[] Used(float[] point) => [.. Enumerable.Range(0, point.Length).Where(dimension => point[dimension] != 0)];
        return View(
            [
                .. Points.Select(point => new VBuffer<float>(
                    1_000_000,
                    Used(point).Length,
                    [.. point.Where(value => value != 0)],
                    [.. Used(point).Select(dimension => 1000 * dimension)]
                )),
            ],
            null
        );
    }

    /// <summary>Clouds in the plane at these places, with about 100 points each.</summary>
    internal static IDataView At(params (float X, float Y)[] centres)
    {
        var noise = Scattered(100 * centres.Length, 2, centres.Length, reach: 0);
        float[][] points =
        [
            .. noise.Points.Zip(noise.Labels, (point, label) =>
                (float[])[centres[label].X + point[0], centres[label].Y + point[1]]
            ),
        ];
        return (noise with { Points = points }).View();
    }

    internal Clouds Map(Func<float, float> change) =>
        this with
        {
            Points = Array.ConvertAll(Points, point => point.Select(change).ToArray()),
        };

    /// <summary>Only the first feature is stored, except in one row.</summary>
    internal IDataView MixedView(int denseRow) =>
        View(
            [
                .. Points.Select(
                    (point, row) =>
                        row == denseRow
                            ? new VBuffer<float>(point.Length, point)
                            : new VBuffer<float>(point.Length, 1, [point[0]], [0])
                ),
            ],
            null
        );

    private static Clouds Around(double[][] centres, int[] labels, Random random) =>
        new(
            Array.ConvertAll(labels, label =>
                Array.ConvertAll(centres[label], value => (float)(value + Normal(random)))
            ),
            labels
        );

    private IDataView View(VBuffer<float>[] features, long[]? counts)
    {
        var schema = SchemaDefinition.Create(typeof(Row));
        schema[nameof(Row.Features)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, features[0].Length);
        Row[] rows =
        [
            .. features.Select(
                (vector, row) =>
                    new Row
                    {
                        Features = vector,
                        Label = Labels[row],
                        PredictedLabel = Labels[row],
                        Count = counts?[row] ?? 1,
                    }
            ),
        ];
        return new MLContext().Data.LoadFromEnumerable(rows, schema);
    }

    private sealed class Row
    {
        public VBuffer<float> Features { get; set; }

        public int Label { get; set; }

        public int PredictedLabel { get; set; }

        public long Count { get; set; }
    }
}
