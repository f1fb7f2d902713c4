using CsCheck;
using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>
/// The kernels give what the plain loop gives. CI runs these again with narrower vectors, and with none.
/// </summary>
public class KernelTests
{
    private static readonly ClusteringCatalog Catalog = new MLContext().Clustering;

    private static readonly Gen<Clouds> Samples =
        from rows in Gen.Int[7, 140]
        from dimensions in Gen.OneOfConst(1, 2, 7, 8, 9, 16, 33)
        from k in Gen.Int[2, 6]
        from seed in Gen.Int
        select Clouds.Scattered(rows, dimensions, k, reach: 2, seed);

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e6f, 1)]
    [InlineData(0, 1e25f)]
    [InlineData(0, 1e-30f)]
    public void Indices_equal_the_plain_loop_at_any_place_and_scale(float offset, float scale) =>
        Samples.Always(
            sample =>
            {
                Clouds moved = sample.Map(value => offset + (scale * value));
                ShouldEqualPlainLoop(moved, moved.View(), null, withCosine: offset == 0);
            },
            cases: 20
        );

    [Fact]
    public void Leaving_out_far_clusters_changes_no_silhouette() =>
        Gen.Select(Gen.OneOfConst(1, 2, 9), Gen.OneOfConst(2, 10, 100), Gen.Int)
            .Always(
                drawn =>
                {
                    (int dimensions, int reach, int seed) = drawn;
                    Clouds clouds = Clouds.Scattered(280, dimensions, 8, reach, seed);

                    // One cluster is made of two, so that its mean lies where it has no points, and another is too
                    // small to be bounded.
                    Clouds uneven = new(
                        clouds.Points,
                        [.. clouds.Labels.Select((label, row) => row < 5 ? 9 : Math.Min(label, 6))]
                    );
                    ShouldEqualPlainLoop(uneven, uneven.View(), null, withCosine: false);
                },
                cases: 12
            );

    [Fact]
    public void Sparse_rows_and_zero_vectors_give_what_dense_ones_do() =>
        Samples
            .Where(sample => sample.Points is { Length: > 30 } and [{ Length: > 1 }, ..])
            .Always(
                sample =>
                {
                    Clouds thinned = sample.Map(value => Math.Abs(value) < 1.5 ? 0 : value);
                    ShouldEqualPlainLoop(thinned, thinned.SparseView(), null, withCosine: true);
                    ShouldEqualPlainLoop(thinned, thinned.View(), null, withCosine: true);
                },
                cases: 15
            );

    [Fact]
    public void Counted_rows_give_what_their_objects_do() =>
        Samples.Always(
            sample =>
            {
                long[] counts = [.. sample.Labels.Select((_, row) => row < 7 ? 1L + (row % 2) : row % 3)];
                int[] objects = [.. counts.SelectMany((count, row) => Enumerable.Repeat(row, (int)count))];
                var repeated = new Clouds(
                    [.. objects.Select(row => sample.Points[row])],
                    [.. objects.Select(row => sample.Labels[row])]
                );
                ShouldEqualPlainLoop(repeated, sample.View(counts), "Count", withCosine: true);
            },
            cases: 15
        );

    [Fact]
    public void Every_point_goes_to_its_nearest_centre() =>
        Samples
            .Select(Gen.Int[1, 7])
            .Always(
                drawn =>
                {
                    (float[][] points, int k) = (drawn.Item1.Points, drawn.Item2);
                    var builder = new PointsBuilder(points[0].Length);
                    Array.ForEach(points, point => builder.TryAdd(point, [], 1));

                    new Lloyd(
                        new PointPanels(builder.Build(), new Parallelism(2, default)),
                        new Parallelism(2, default)
                    )
                        .Assign(points[..k])
                        .Should()
                        .Equal(
                            points.Select(point =>
                                Enumerable.Range(0, k).MinBy(centre => Square(Wide(point), Wide(points[centre])))
                            )
                        );
                },
                cases: 40
            );

    [Fact]
    public void The_sparse_kernel_gives_the_distances_of_the_plain_loop() =>
        Samples
            .Select(Gen.Int[1, 7])
            .Always(
                drawn =>
                {
                    float[][] points = drawn.Item1.Map(value => Math.Abs(value) < 2.5 ? 0 : value).Points;
                    int k = drawn.Item2;
                    Points sparse = new FeatureColumn(new Clouds(points, drawn.Item1.Labels).SparseView(), "Features")
                        .Read([], null, new Parallelism(1, default))
                        .Points;
                    sparse.IsDense.Should().BeFalse();
                    new PointPanels(sparse, new Parallelism(2, default)).Measure(
                        [.. Enumerable.Range(0, k).Select(sparse.ToDense)],
                        new Parallelism(1, default),
                        (_, first, tile) =>
                        {
                            for (int place = 0; place < tile.Length; place++)
                            {
                                (int centre, int point) = (
                                    place / DistanceKernel.PanelWidth,
                                    first + (place % DistanceKernel.PanelWidth)
                                );
                                if (point < points.Length)
                                {
                                    ((double)tile[place]).ShouldBeNear(
                                        Square(Wide(points[point]), Wide(points[centre])),
                                        tolerance: 1e-4
                                    );
                                }
                            }
                        }
                    );
                },
                cases: 30
            );

    private static void ShouldEqualPlainLoop(Clouds expected, IDataView data, string? counts, bool withCosine)
    {
        double[][] points = Array.ConvertAll(expected.Points, Wide);
        double[][][] clusters =
        [
            .. points
                .Zip(expected.Labels)
                .GroupBy(row => row.Second, row => row.First)
                .OrderBy(group => group.Key)
                .Select(group => group.ToArray()),
        ];
        ClusterGeometryMetrics metrics = null!;
        foreach (
            SilhouetteDistance distance in Enum.GetValues<SilhouetteDistance>()
                .Where(distance => withCosine || distance != SilhouetteDistance.Cosine)
        )
        {
            metrics = Catalog.EvaluateGeometry(
                data,
                new GeometryOptions { Distance = distance, CountColumnName = counts }
            );
            double[][] values = Array.ConvertAll(clusters, own =>
                Array.ConvertAll(own, point => Silhouette(point, own, clusters, distance))
            );
            metrics.Silhouette.ShouldBeNear(values.SelectMany(value => value).Average(), distance, 1e-6);
            metrics
                .Clusters.Select(cluster => cluster.Silhouette)
                .Should()
                .Equal(values.Select(value => value.Average()), (x, y) => Math.Abs(x - y) < 1e-6);
        }

        double[][] centres = Array.ConvertAll(clusters, Mean);
        double[] spreads =
        [
            .. clusters.Zip(centres, (own, centre) => own.Average(point => Math.Sqrt(Square(point, centre)))),
        ];
        double within = clusters.Zip(centres, (own, centre) => own.Sum(point => Square(point, centre))).Sum();
        double between = clusters.Zip(centres, (own, centre) => own.Length * Square(centre, Mean(points))).Sum();
        int[] all = [.. Enumerable.Range(0, clusters.Length)];
        double Ratio(int i, int j) =>
            Square(centres[i], centres[j]) == 0
                ? 0
                : (spreads[i] + spreads[j]) / Math.Sqrt(Square(centres[i], centres[j]));

        (metrics.Inertia / within).ShouldBeNear(1, "inertia", 1e-7);
        metrics.CalinskiHarabasz.ShouldBeNear(
            between / (all.Length - 1) / (within / (points.Length - all.Length)),
            "Calinski-Harabasz",
            1e-7
        );
        metrics.DaviesBouldin.ShouldBeNear(all.Average(i => all.Max(j => Ratio(i, j))), "Davies-Bouldin", 1e-6);
    }

    private static double Silhouette(double[] point, double[][] own, double[][][] clusters, SilhouetteDistance kind)
    {
        double Length(double[] x) => Math.Sqrt(Dot(x, x));
        double Distance(double[] other) =>
            kind switch
            {
                SilhouetteDistance.Euclidean => Math.Sqrt(Square(point, other)),
                SilhouetteDistance.SquaredEuclidean => Square(point, other),
                _ => Length(point) * Length(other) == 0 ? 1 : 1 - (Dot(point, other) / (Length(point) * Length(other))),
            };

        if (own.Length == 1)
        {
            return 0;
        }

        double a = own.Where(other => other != point).Average(Distance);
        double b = clusters.Where(cluster => cluster != own).Min(cluster => cluster.Average(Distance));
        return a == b ? 0 : (b - a) / Math.Max(a, b);
    }

    private static double[] Wide(float[] point) => Array.ConvertAll(point, value => (double)value);

    private static double[] Mean(double[][] points) =>
        [.. points[0].Select((_, dimension) => points.Average(point => point[dimension]))];

    private static double Square(double[] x, double[] y) => Sum(x, y, (p, q) => (p - q) * (p - q));

    private static double Dot(double[] x, double[] y) => Sum(x, y, (p, q) => p * q);

    private static double Sum(double[] x, double[] y, Func<double, double, double> term)
    {
        double sum = 0;
        for (int dimension = 0; dimension < x.Length; dimension++)
        {
            sum += term(x[dimension], y[dimension]);
        }

        return sum;
    }
}
