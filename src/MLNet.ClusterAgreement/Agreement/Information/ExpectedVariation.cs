namespace MLNet.ClusterAgreement;

/// <summary>
/// The mean variation of information over all ways to pair the objects of two partitions. A cell's count is then
/// hypergeometric, so its term depends only on the two cluster sizes, and each distinct pair of sizes is done once.
/// </summary>
internal static class ExpectedVariation
{
    /// <summary>From this variance on, the error of the expansion in moments is below 1e-13 of the term.</summary>
    internal const double MinVarianceToExpand = 20_000;

    private const double Negligible = 1e-18;
    private const int TabulatedLogs = 4096;

    private static readonly double[] Logs =
    [
        .. Enumerable.Range(0, TabulatedLogs).Select(k => Math.Log(Math.Max(k, 1))),
    ];

    internal static double Of(SparseCounts table, int threads)
    {
        (long Size, int Clusters)[] rows = DistinctSizes(table.RowSizes),
            columns = DistinctSizes(table.ColumnSizes);
        double[] sums = new double[rows.Length];
        int workers = Workers.For((int)Math.Min(int.MaxValue, 32L * rows.Length * columns.Length), threads);
        Workers.Run(workers, worker =>
        {
            for (int i = worker; i < rows.Length; i += workers)
            {
                CompensatedSum sum = default;
                foreach ((long size, int clusters) in columns)
                {
                    sum.Add(clusters * OfCell(rows[i].Size, size, table.Total));
                }

                sums[i] = rows[i].Clusters * sum.Value;
            }
        });
        return CompensatedSum.Of(sums) / table.Total;
    }

    /// <summary>
    /// The mean of k (ln(a/k) + ln(b/k)), where k is the overlap of random sets of a and b among n objects.
    /// </summary>
    internal static double OfCell(long a, long b, long n)
    {
        double mean = (double)a * b / n,
            variance = mean * ((double)(n - a) / n) * ((double)(n - b) / (n - 1));
        if (variance < MinVarianceToExpand)
        {
            return Sum(a, b, n, mean);
        }

        // Taylor's series around the mean, to the fourth central moment, which is 3σ⁴ to the order that matters.
        double third = variance * ((double)(n - a - a) / n) * ((double)(n - b - b) / (n - 2));
        double bend =
            (variance / mean) - (third / (3 * mean * mean)) + (variance * variance / (2 * mean * mean * mean));
        return (mean * (Entropies.LogRatio(n, a) + Entropies.LogRatio(n, b))) - bend;
    }

    // Walks out from the mode by the ratio of neighbouring probabilities, and divides by their sum. No factorial is
    // needed.
    private static double Sum(long a, long b, long n, double mean)
    {
        long rest = n - a - b,
            min = Math.Max(0, -rest),
            limit = Math.Min(a, b);
        long mode =
            mean < 1e9
                ? (long)((a + 1.0) * (b + 1.0) / (n + 2.0))
                : (long)(((Int128)a + 1) * ((Int128)b + 1) / ((Int128)n + 2));
        mode = Math.Clamp(mode, min, limit);
        double logAb = Math.Log((double)a * b),
            mass = 1,
            sum = Term(mode),
            weight = 1;

        // The term can be 0 at the mode, so the tail is measured against the mode's neighbour.
        double floor = 0;
        for (long k = mode; k < limit && weight > floor; k++)
        {
            weight *= (double)(a - k) * (b - k) / ((double)(k + 1) * (rest + k + 1));
            floor = k == mode ? weight * Negligible : floor;
            mass += weight;
            sum += weight * Term(k + 1);
        }

        (weight, floor) = (1, 0);
        for (long k = mode; k > min && weight > floor; k--)
        {
            weight *= (double)k * (rest + k) / ((double)(a - k + 1) * (b - k + 1));
            floor = k == mode ? weight * Negligible : floor;
            mass += weight;
            sum += weight * Term(k - 1);
        }

        return sum / mass;

        // The difference of logarithms is quick, but it cancels where k is near both sizes.
        double Term(long k) =>
            k < TabulatedLogs && 2 * k < Math.Max(a, b)
                ? k * (logAb - (2 * Logs[k]))
                : Entropies.Surprise(k, a) + Entropies.Surprise(k, b);
    }

    private static (long Size, int Clusters)[] DistinctSizes(long[] sizes)
    {
        var clusters = new KeyMap<long>();
        foreach (long size in sizes)
        {
            clusters.Slot(size)++;
        }

        return [.. clusters.Entries().Select(entry => (entry.Key, (int)entry.Value)).OrderBy(entry => entry.Key)];
    }
}
