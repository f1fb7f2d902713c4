namespace MLNet.ClusterAgreement;

/// <summary>The indices that need only the centres of clusters. Zero denominators follow scikit-learn.</summary>
internal static class CentroidIndices
{
    internal static double Inertia(ClusteredPoints clustering, Centroids centroids) =>
        clustering.Sizes.Zip(centroids.MeanSquares, (size, meanSquare) => size * meanSquare).Sum();

    /// <summary>What the inertia would rise by if all clusters were one.</summary>
    internal static double Between(ClusteredPoints clustering, Centroids centroids)
    {
        double[] mean = clustering.Points.Mean();
        return clustering
            .Sizes.Zip(centroids.Means, (size, centre) => size * Centroids.SquaredDistance(centre, mean))
            .Sum();
    }

    // Caliński and Harabasz (1974)
    internal static double CalinskiHarabasz(ClusteredPoints clustering, Centroids centroids, double between)
    {
        double within = Inertia(clustering, centroids);
        (long n, int k) = (clustering.Points.TotalWeight, clustering.Sizes.Length);
        return within == 0 ? 1 : between * (n - k) / (within * (k - 1));
    }

    // Davies and Bouldin (1979)
    internal static double DaviesBouldin(Centroids centroids, Parallelism parallelism)
    {
        double[] spreads = centroids.MeanDistances;
        double[] worst = new double[spreads.Length];
        parallelism.For(worst.Length, () => cluster =>
            {
                for (int other = 0; other < worst.Length; other++)
                {
                    double distance = Math.Sqrt(
                        Centroids.SquaredDistance(centroids.Means[cluster], centroids.Means[other])
                    );
                    worst[cluster] =
                        distance == 0
                            ? worst[cluster]
                            : Math.Max(worst[cluster], (spreads[cluster] + spreads[other]) / distance);
                }
            });
        return worst.Average();
    }
}
