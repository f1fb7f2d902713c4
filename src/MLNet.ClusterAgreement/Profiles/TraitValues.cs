using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>A value that is not 0, and its row. NaN is a missing value.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct TraitEntry(double Value, int Row);

/// <summary>One number for each row, of which only those that are not 0 are held.</summary>
/// <param name="Name">Gives the trait's name, which few of very many traits need.</param>
/// <param name="Entries">The values.</param>
internal sealed record TraitValues(Func<string> Name, List<TraitEntry> Entries)
{
    /// <summary>For a category, how much of each cluster has no value in its column. Otherwise null.</summary>
    internal double[]? MissingOfCategory { get; init; }
}

/// <summary>The rows that are described.</summary>
/// <param name="ClusterOf">The cluster of each, from 0.</param>
/// <param name="Weights">The number of objects that each stands for.</param>
/// <param name="ClusterCount">The number of clusters.</param>
internal sealed record WeightedRows(int[] ClusterOf, double[] Weights, int ClusterCount)
{
    internal double[] Sizes { get; } = SumByCluster(ClusterOf, Weights, ClusterCount, _ => true);

    internal double[] SizesWhere(Func<int, bool> includes) => SumByCluster(ClusterOf, Weights, ClusterCount, includes);

    private static double[] SumByCluster(int[] clusterOf, double[] weights, int clusterCount, Func<int, bool> includes)
    {
        double[] sums = new double[clusterCount];
        for (int row = 0; row < clusterOf.Length; row++)
        {
            sums[clusterOf[row]] += includes(row) ? weights[row] : 0;
        }

        return sums;
    }
}
