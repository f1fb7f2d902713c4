using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>
/// Made-up data whose truth is known, for the advice without labels. The benchmarks run the full simulation on it.
/// </summary>
internal static class KnownKinds
{
    internal static readonly string[] Clustered = ["equal", "unequal", "outliers", "unscaled"];
    internal static readonly string[] Single = ["normal", "uniform", "skewed"];
    internal static readonly string[] Hard = ["small", "blanks", "rings", "flags", "repeated"];

    /// <summary>
    /// 200 to 2,000 rows in 2 to 100 dimensions. Clusters are 2 to 7, round, and their nearest two are 6 to 12
    /// deviations apart.
    /// </summary>
    internal static (IDataView Data, int K) Make(string kind, int seed)
    {
        var random = new Random(seed);
        int dimensions = new[] { 2, 3, 5, 10, 30, 100 }[seed % 6];
        int rows = new[] { 200, 600, 2000 }[random.Next(3)];
        double[] Draw(Func<double> value) => [.. Enumerable.Range(0, dimensions).Select(_ => value())];
        double Normal() => Clouds.Normal(random);
        if (Hard.Contains(kind))
        {
            return MakeHard(kind, random);
        }

        if (Single.Contains(kind))
        {
            double skew = new[] { 0.5, 1, 1.5, 0 }[random.Next(4)];
            double Skewed() => skew > 0 ? Math.Exp(skew * Normal()) : -Math.Log(1 - random.NextDouble());
            Func<double> value = kind switch
            {
                "normal" => Normal,
                "uniform" => random.NextDouble,
                _ => Skewed,
            };
            return (View([.. Enumerable.Range(0, rows).Select(_ => Draw(value))]), 1);
        }

        int k = random.Next(2, 8);
        double[][] centres = [.. Enumerable.Range(0, k).Select(_ => Draw(Normal))];
        double nearest = centres
            .SelectMany(
                (one, i) =>
                    centres.Take(i).Select(other => Math.Sqrt(one.Zip(other, (x, y) => (x - y) * (x - y)).Sum()))
            )
            .Min();
        double scale = (6 + (6 * random.NextDouble())) / nearest;
        int[] lots =
        [
            .. Enumerable
                .Range(0, k)
                .SelectMany(cluster => Enumerable.Repeat(cluster, kind == "unequal" ? 2 + (8 * cluster / (k - 1)) : 1)),
        ];
        double[][] points =
        [
            .. Enumerable
                .Range(0, rows)
                .Select(row => Array.ConvertAll(centres[lots[row % lots.Length]], value => (scale * value) + Normal())),
        ];
        for (int row = 0; kind == "outliers" && row < rows / 100; row++)
        {
            points[row] = Draw(() => 20 * scale * Normal());
        }

        double spread = Math.Sqrt(dimensions * (1 + (scale * scale)));
        return (
            View(
                kind == "unscaled"
                    ? Array.ConvertAll(points, point => (double[])[.. point, 20 * spread * Normal()])
                    : points
            ),
            k
        );
    }

    /// <summary>
    /// Five clear clusters of 15 rows; two clusters with a tenth of one feature read as 0; two rings; six coin flips;
    /// or one cloud with each row ten times.
    /// </summary>
    private static (IDataView Data, int K) MakeHard(string kind, Random random)
    {
        double Normal() => Clouds.Normal(random);
        double[] Around(double radius, double angle, double noise) =>
            [(radius * Math.Cos(angle)) + (noise * Normal()), (radius * Math.Sin(angle)) + (noise * Normal())];
        IDataView Of(int rows, Func<int, double[]> point) => View([.. Enumerable.Range(0, rows).Select(point)]);
        double[][] cloud = [.. Enumerable.Range(0, 100).Select(_ => Around(0, 0, 1))];
        return kind switch
        {
            "small" => (Of(75, row => Around(6, Math.Tau * row / 5, 1)), 5),
            "blanks" => (
                Of(400, row =>
                    [random.Next(10) == 0 ? 0 : 50 + (8 * (row % 2)) + Normal(), 20 + (8 * (row % 2)) + Normal()]
                ),
                2
            ),
            "rings" => (Of(600, row => Around(1 + (row % 2), Math.Tau * random.NextDouble(), 0.05)), 2),
            "flags" => (Of(500, _ => [.. Enumerable.Range(0, 6).Select(_ => (double)random.Next(2))]), 1),
            _ => (Of(1000, row => cloud[row / 10]), 1),
        };
    }

    private static IDataView View(double[][] points) =>
        new Clouds(
            Array.ConvertAll(points, point => Array.ConvertAll(point, value => (float)value)),
            new int[points.Length]
        ).View();
}
