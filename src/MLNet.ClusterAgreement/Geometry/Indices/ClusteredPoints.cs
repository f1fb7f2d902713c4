using System.Numerics.Tensors;

namespace MLNet.ClusterAgreement;

/// <summary>A point's silhouette, and the nearest other cluster.</summary>
internal readonly record struct RowFit(double Silhouette, int Next);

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
        double[] mean = new double[Points.Dimensions];
        foreach (int[] members in Members().Where(members => members.Length > 0))
        {
            WriteMean(members, mean);
            yield return Array.ConvertAll(mean, value => (float)value);
        }
    }

    /// <summary>Works out the mean of one cluster.</summary>
    /// <param name="members">Its points, at least one.</param>
    /// <param name="mean">Gets the mean.</param>
    /// <param name="scales">A factor for each point, or null for the points as they are.</param>
    internal void WriteMean(int[] members, double[] mean, double[]? scales = null)
    {
        Array.Clear(mean);
        foreach (int point in members)
        {
            Points.AddTo(mean, point, Points.Weights[point] * (scales?[point] ?? 1));
        }

        // Dividing last keeps the mean of equal points equal to them.
        TensorPrimitives.Divide<double>(mean, Sizes[ClusterOf[members[0]]], mean);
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
    internal RowFit FitOf(int point, ReadOnlySpan<double> meanDistances)
    {
        int own = ClusterOf[point];
        int next = own == 0 ? 1 : 0;
        for (int cluster = 0; cluster < Sizes.Length; cluster++)
        {
            next = cluster != own && meanDistances[cluster] < meanDistances[next] ? cluster : next;
        }

        // The mean over its own cluster counts the point itself, at a distance of 0.
        long others = Sizes[own] - Math.Min(1, Points.Weights[point]);
        if (others == 0)
        {
            return new RowFit(0, next);
        }

        double a = meanDistances[own] * Sizes[own] / others;
        double b = meanDistances[next];
        return new RowFit(a == b ? 0 : (b - a) / Math.Max(a, b), next);
    }

    /// <summary>A cluster below this size is taken for outliers, not for a group.</summary>
    internal double TinySize => Math.Max(3, 0.05 * Points.TotalWeight / Sizes.Length);
}
