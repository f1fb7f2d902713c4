namespace MLNet.ClusterAgreement;

/// <summary>The mean of each cluster's features, and the rows nearest to it.</summary>
internal sealed class ClusterCentres
{
    private const int TypicalCount = 5;

    /// <param name="points">The features.</param>
    /// <param name="clusterOf">The cluster of each point. A cluster may have none.</param>
    /// <param name="clusterCount">The number of clusters.</param>
    /// <param name="parallelism">The threads and the token.</param>
    internal ClusterCentres(Points points, int[] clusterOf, int clusterCount, Parallelism parallelism)
    {
        var clustering = ClusteredPoints.Of(points, clusterOf, clusterCount);
        int[][] members = clustering.Members();
        Means = new IReadOnlyList<double>[clusterCount];
        Typical = new int[clusterCount][];
        parallelism.For(clusterCount, () =>
        {
            double[] mean = new double[points.Dimensions];
            return cluster =>
            {
                int[] own = members[cluster];
                if (own.Length == 0)
                {
                    (Means[cluster], Typical[cluster]) = ([], []);
                    return;
                }

                clustering.WriteMean(own, mean);
                Means[cluster] = points.Origin is { } origin
                    ? [.. mean.Zip(origin, (value, shift) => (value * points.Unit) + shift)]
                    : new SparseVector(mean, value => value * points.Unit);
                int[] nearest = TopK.Lowest(own.Length, TypicalCount, member => Farness(points, own[member], mean));
                Typical[cluster] = Array.ConvertAll(nearest, member => own[member]);
            };
        });
    }

    internal IReadOnlyList<double>[] Means { get; }

    /// <summary>For each cluster its points nearest to its mean, nearest first.</summary>
    internal int[][] Typical { get; }

    /// <summary>
    /// The squared distance from the mean. For sparse points it lacks the mean's own squared length, which is the same
    /// for all.
    /// </summary>
    private static double Farness(Points points, int point, double[] mean)
    {
        if (!points.IsDense)
        {
            return points.SquaredLength(point) - (2 * points.Dot(point, mean));
        }

        ReadOnlySpan<float> values = points.Values(point);
        double sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += (values[i] - mean[i]) * (values[i] - mean[i]);
        }

        return sum;
    }
}
