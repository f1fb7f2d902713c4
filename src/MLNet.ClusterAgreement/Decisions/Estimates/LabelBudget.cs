using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Shares out the rows to label over the clusters. A larger count only adds to each cluster.</summary>
internal static class LabelBudget
{
    private const int FirstRows = 2;

    // The rest is shared equally, so that small clusters are seen.
    private const double ShareBySize = 0.75;

    /// <summary>The number of rows to take from each cluster. Of equal claims, the earlier cluster's wins.</summary>
    internal static int[] Share(long[] sizes, int count)
    {
        int[] taken = Array.ConvertAll(sizes, size => (int)Math.Min(size, FirstRows));
        long first = taken.Sum(rows => (long)rows);
        int clusters = sizes.Count(size => size > 0);
        if (first > count)
        {
            throw new ArgumentException(
                $"The {Number(clusters)} clusters take at least {Quantity(first, "row")}, two of each, but the count is {Number(count)}. "
                    + "Pick more. For many tiny clusters, as in deduplication, set Sampling to WholeClasses.",
                nameof(count)
            );
        }

        double rowCount = sizes.Sum();
        var claims = new PriorityQueue<int, (double, int)>();
        void Claim(int cluster)
        {
            if (taken[cluster] < sizes[cluster])
            {
                double share = (ShareBySize * sizes[cluster] / rowCount) + ((1 - ShareBySize) / clusters);
                claims.Enqueue(cluster, (-share / (taken[cluster] + 0.5), cluster));
            }
        }

        Array.ForEach(Positions.Identity(sizes.Length), Claim);
        for (long left = count - first; left > 0 && claims.TryDequeue(out int cluster, out _); left--)
        {
            taken[cluster]++;
            Claim(cluster);
        }

        return taken;
    }
}
