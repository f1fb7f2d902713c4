namespace MLNet.ClusterAgreement;

/// <summary>The orders in which warnings and reports list clusters.</summary>
internal static class ClusterOrder
{
    /// <summary>By score, the larger of equal ones first, and singletons, which have no score, last.</summary>
    internal static IEnumerable<ClusterScores> WorstFirst(IEnumerable<ClusterScores> clusters) =>
        clusters.OrderBy(cluster => double.IsNaN(cluster.Wallace) ? double.PositiveInfinity : cluster.Wallace).ThenByDescending(cluster => cluster.Size);

    /// <summary>How much higher the adjusted Wallace index of the cluster's side would be if the cluster scored 1.</summary>
    internal static double Cost(ClusterScores cluster) => double.IsNaN(cluster.AdjustedWallace) ? 0 : cluster.Weight * (1 - cluster.AdjustedWallace);

    /// <summary>The positions of the largest clusters, in table order.</summary>
    internal static int[] Largest(IReadOnlyList<long> sizes, int most) =>
        [.. Enumerable.Range(0, sizes.Count).OrderByDescending(position => sizes[position]).Take(most).Order()];
}
