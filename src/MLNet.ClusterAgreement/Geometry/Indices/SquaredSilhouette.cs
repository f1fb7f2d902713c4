namespace MLNet.ClusterAgreement;

/// <summary>
/// Silhouettes by squared distance, exactly and without visiting pairs: the mean squared distance to the points of a
/// cluster is that to its centre plus its spread. The cosine distance is half the squared distance of points scaled to
/// length 1.
/// </summary>
internal static class SquaredSilhouette
{
    private const int PointsInPart = 256;

    internal static RowFit[] Of(
        ClusteredPoints clustering,
        Centroids centroids,
        Parallelism parallelism,
        Action<int> done
    ) => Of(clustering, centroids, centroids.MeanSquares, parallelism, done);

    /// <summary>As in scikit-learn, a zero vector is at distance 1 from every other point.</summary>
    internal static (RowFit[] Values, long ZeroVectors, Centroids Directions) ByCosine(
        ClusteredPoints clustering,
        Parallelism parallelism,
        Action<int> done
    )
    {
        (Points points, int[] clusterOf, long[] sizes) = clustering;
        double[] scales =
        [
            .. Enumerable
                .Range(0, points.Count)
                .Select(points.SquaredLength)
                .Select(square => square == 0 ? 0 : 1 / Math.Sqrt(square)),
        ];
        int[] zeros = [.. Enumerable.Range(0, points.Count).Where(point => scales[point] == 0)];
        var centroids = new Centroids(clustering, scales, parallelism.CancellationToken);

        // A zero vector is at squared distance 1 from the others, and must count as 2.
        double[] spreads = [.. centroids.MeanSquares];
        foreach (int zero in zeros)
        {
            spreads[clusterOf[zero]] += (double)points.Weights[zero] / sizes[clusterOf[zero]];
        }

        RowFit[] values = Of(clustering, centroids, spreads, parallelism, done);
        foreach (int zero in zeros)
        {
            values[zero] = values[zero] with { Silhouette = 0 };
        }

        return (values, zeros.Sum(zero => points.Weights[zero]), centroids);
    }

    private static RowFit[] Of(
        ClusteredPoints clustering,
        Centroids centroids,
        double[] spreads,
        Parallelism parallelism,
        Action<int> done
    )
    {
        var values = new RowFit[clustering.Points.Count];
        parallelism.For((values.Length + PointsInPart - 1) / PointsInPart, () =>
        {
            Centroids.Probe probe = centroids.CreateProbe();
            double[] meanDistances = new double[spreads.Length];
            return part =>
            {
                int start = part * PointsInPart,
                    end = Math.Min(values.Length, start + PointsInPart);
                for (int point = start; point < end; point++)
                {
                    probe.MoveTo(point);
                    for (int cluster = 0; cluster < spreads.Length; cluster++)
                    {
                        meanDistances[cluster] = probe.SquaredDistanceTo(cluster) + spreads[cluster];
                    }

                    values[point] = clustering.FitOf(point, meanDistances);
                }

                done(end - start);
            };
        });
        return values;
    }
}
