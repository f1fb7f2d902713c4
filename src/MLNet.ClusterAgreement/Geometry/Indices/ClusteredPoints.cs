namespace MLNet.ClusterAgreement;

/// <summary>Points in clusters that are numbered from 0, none of them empty.</summary>
/// <param name="Points">The points.</param>
/// <param name="ClusterOf">The cluster of each point.</param>
/// <param name="Sizes">The number of objects in each cluster.</param>
internal sealed record ClusteredPoints(Points Points, int[] ClusterOf, long[] Sizes)
{
    internal static ClusteredPoints Of(Points points, int[] clusterOf, int clusterCount)
    {
        long[] sizes = new long[clusterCount];
        for (int point = 0; point < points.Count; point++)
        {
            sizes[clusterOf[point]] += points.Weights[point];
        }

        return new ClusteredPoints(points, clusterOf, sizes);
    }

    /// <summary>
    /// The mean of each cluster, one at a time, since a mean of text can have millions of dimensions.
    /// </summary>
    internal IEnumerable<float[]> Means()
    {
        double[] sum = new double[Points.Dimensions];
        foreach (int[] members in Members().Where(members => members.Length > 0))
        {
            Array.Clear(sum);
            Array.ForEach(members, point => Points.AddTo(sum, point, Points.Weights[point]));
            double size = Sizes[ClusterOf[members[0]]];
            yield return Array.ConvertAll(sum, value => (float)(value / size));
        }
    }

    /// <summary>The points of each cluster, in order.</summary>
    internal int[][] Members()
    {
        int[] left = new int[Sizes.Length];
        Array.ForEach(ClusterOf, cluster => left[cluster]++);
        int[][] members = Array.ConvertAll(left, count => new int[count]);
        for (int point = ClusterOf.Length - 1; point >= 0; point--)
        {
            members[ClusterOf[point]][--left[ClusterOf[point]]] = point;
        }

        return members;
    }

    /// <summary>
    /// The silhouette of Rousseeuw (1987), from a point's mean distance to each cluster. It is 0 for an object that is
    /// alone.
    /// </summary>
    internal double SilhouetteOf(int point, ReadOnlySpan<double> meanDistances)
    {
        int own = ClusterOf[point];
        if (Sizes[own] == 1)
        {
            return 0;
        }

        // The mean over its own cluster counts the point itself, at a distance of 0.
        double a = meanDistances[own] * Sizes[own] / (Sizes[own] - 1);
        double b = double.PositiveInfinity;
        for (int cluster = 0; cluster < Sizes.Length; cluster++)
        {
            b = cluster != own && meanDistances[cluster] < b ? meanDistances[cluster] : b;
        }

        return a == b ? 0 : (b - a) / Math.Max(a, b);
    }

    /// <summary>A cluster below this size is taken for outliers, not for a group.</summary>
    internal double TinySize => Math.Max(3, 0.05 * Points.TotalWeight / Sizes.Length);
}
