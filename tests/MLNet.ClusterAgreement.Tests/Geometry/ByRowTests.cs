using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

public sealed class ByRowTests
{
    private readonly MLContext _ml = new(1);

    [Fact]
    public void Each_row_has_the_silhouette_of_a_plain_double_loop()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            Clouds clouds = Clouds
                .Scattered(random.Next(8, 150), random.Next(2, 9), random.Next(2, 5), reach: 3, seed)
                .Map(value => random.Next(3) == 0 ? 0 : value);
            clouds.Labels[^1] = 9;
            bool isSparse = seed % 3 == 0;
            long[] counts = [.. clouds.Labels.Select(_ => isSparse ? 1L : random.Next(1, 4))];

            IDataView rows = _ml.Clustering.EvaluateGeometryByRow(
                isSparse ? clouds.SparseView() : clouds.View(counts),
                new GeometryOptions { CountColumnName = "Count" }
            );

            (double Silhouette, int Next)[] expected =
            [
                .. clouds.Labels.Select((_, row) => Plain(clouds, counts, row)),
            ];
            rows.GetColumn<double>("Silhouette")
                .Should()
                .Equal(expected.Select(fit => fit.Silhouette), (x, y) => Math.Abs(x - y) < 1e-5);
            rows.GetColumn<int>("NextCluster").Should().Equal(expected.Select(fit => fit.Next));
        }
    }

    [Fact]
    public void Past_the_limit_each_row_is_near_its_exact_value_and_a_skipped_row_is_NaN()
    {
        var clouds = Clouds.Scattered(25_000, 3, 4, reach: 4);
        long[] ones = [.. clouds.Labels.Select(_ => 1L)];
        double[] expected = [.. Enumerable.Range(0, 20).Select(row => Plain(clouds, ones, row).Silhouette)];
        clouds.Points[^1][0] = float.NaN;

        double[] values = [.. _ml.Clustering.EvaluateGeometryByRow(clouds.View()).GetColumn<double>("Silhouette")];

        values[..20].Should().Equal(expected, (x, y) => Math.Abs(x - y) < 0.03);
        values[^1].Should().Be(double.NaN);
    }

    [Fact]
    public void A_sweep_of_sparse_rows_gives_each_k_the_silhouette_of_its_own_model()
    {
        IDataView texts = Documents.View(Documents.Of(80, 3));
        GeometrySweep sweep = _ml.Clustering.SweepKMeansGeometry(
            texts,
            [2, 3, 4, 200],
            new() { Featurizer = _ml.Transforms.PlanFeatures(texts, ["Text"]) }
        );

        sweep.Failures.Should().ContainSingle();
        sweep
            .Candidates.Should()
            .AllSatisfy(k =>
                k.Metrics.Silhouette.Should()
                    .BeApproximately(_ml.Clustering.EvaluateGeometry(k.Model.Transform(texts)).Silhouette, 1e-9)
            );
    }

    [Fact]
    public void The_table_of_clusters_has_medians_and_a_line_for_all_rows()
    {
        IDataView data = new Clouds(
            [
                [1],
                [2],
                [9],
                [20],
                [30],
            ],
            [0, 0, 0, 1, 1]
        ).View();

        _ml.Clustering.DescribeClusters(data, ["Features"])
            .ToCsv()
            .ReplaceLineEndings("\n")
            .Should()
            .Be("cluster,size,words,Features[0]\n0,3,,2\n1,2,,25\n(all rows),5,,9\n");
    }

    private static (double Silhouette, int Next) Plain(Clouds clouds, long[] counts, int row)
    {
        double Distance(int other) =>
            Math.Sqrt(clouds.Points[row].Zip(clouds.Points[other], (x, y) => Math.Pow((double)x - y, 2)).Sum());
        var sums = Enumerable
            .Range(0, counts.Length)
            .GroupBy(other => clouds.Labels[other])
            .ToDictionary(
                cluster => cluster.Key,
                cluster =>
                    (
                        Sum: cluster.Sum(other => counts[other] * Distance(other)),
                        Size: cluster.Sum(other => counts[other])
                    )
            );
        sums.Remove(clouds.Labels[row], out (double Sum, long Size) own);
        var next = sums.MinBy(cluster => cluster.Value.Sum / cluster.Value.Size);
        (double a, double b) = (own.Sum / (own.Size - 1), next.Value.Sum / next.Value.Size);
        return (own.Size == 1 ? 0 : (b - a) / Math.Max(a, b), next.Key);
    }
}
