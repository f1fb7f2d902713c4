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
        var centroids = new Centroids(clustering, null, parallelism.CancellationToken);
        int[][] members = clustering.Members();
        Means = new IReadOnlyList<double>[clusterCount];
        Typical = new int[clusterCount][];
        parallelism.For(clusterCount, () =>
        {
            Centroids.Probe probe = centroids.CreateProbe();
            double[] sum = new double[points.Original.Dimensions];
            return cluster =>
            {
                int[] own = members[cluster];
                Array.Clear(sum);
                Array.ForEach(own, point => points.Original.AddTo(sum, point, points.Weights[point]));
                Means[cluster] =
                    own.Length == 0
                        ? []
                        : new SparseVector(sum, value => value / clustering.Sizes[cluster] * points.Unit);
                int[] nearest = TopK.Lowest(own.Length, TypicalCount, member =>
                    probe.MoveTo(own[member]).SquaredDistanceTo(cluster)
                );
                Typical[cluster] = Array.ConvertAll(nearest, member => own[member]);
            };
        });
    }

    internal IReadOnlyList<double>[] Means { get; }

    /// <summary>For each cluster its points nearest to its mean, nearest first.</summary>
    internal int[][] Typical { get; }
}
