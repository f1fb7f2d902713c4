namespace MLNet.ClusterAgreement;

/// <summary>
/// What the silhouette is for data that has no clusters. KMeans cuts up any cloud, and in few dimensions or along one long
/// axis the pieces score 0.3 to 0.6, so no fixed threshold can tell.
/// </summary>
internal static class NullModel
{
    private const int MaxPoints = 2000;

    // A sum of this many points with random factors is nearly normal, and has the covariance of the data.
    private const int Terms = 16;

    /// <summary>The silhouette of k clusters in one normal cloud of the same mean and covariance, or NaN if k is too large to tell.</summary>
    internal static double Silhouette(Points points, int k, GeometryCalculator calculator)
    {
        int count = (int)Math.Min(MaxPoints, Math.Min(points.TotalWeight, 20_000_000 / points.Dimensions));
        if (k > count / 2)
        {
            return double.NaN;
        }

        Points cloud = Cloud(points, count, new Random(calculator.Seed));
        var search = new CentreSearch(new PointPanels(cloud), calculator.Parallelism);
        try
        {
            var clustering = ClusteredPoints.Of(cloud, search.Assign(search.Find(k, [calculator.Seed]).Centres), k);
            return (calculator with { Progress = null }).Measure(clustering, LabelSet.Consecutive(0, k), 0).Silhouette;
        }
        catch (InvalidOperationException)
        {
            // Nearly all objects are one point, and so is the cloud.
            return double.NaN;
        }
    }

    private static Points Cloud(Points points, int count, Random random)
    {
        long total = 0;
        long[] weightUpTo = Array.ConvertAll(points.Weights, weight => total += weight);
        double[] mean = points.Mean();
        var cloud = new PointsBuilder(points.Dimensions);
        for (int made = 0; made < count; made++)
        {
            double[] sum = new double[mean.Length];
            double factors = 0;
            for (int term = 0; term < Terms; term++)
            {
                int found = Array.BinarySearch(weightUpTo, 1 + random.NextInt64(total));
                double factor = ((2 * random.NextDouble()) - 1) * Math.Sqrt(3.0 / Terms);
                points.AddTo(sum, found < 0 ? ~found : found, factor);
                factors += factor;
            }

            cloud.TryAdd([.. sum.Zip(mean, (value, centre) => (float)(value + ((1 - factors) * centre)))], [], 1);
        }

        return cloud.Build();
    }
}
