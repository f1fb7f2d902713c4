namespace MLNet.ClusterAgreement;

/// <summary>
/// Adjusted Rand as if all classes were equally large, after Maan et al. (2024). They rescale the counts, which leaves
/// up to 0.1 at chance. This form rescales the rates at which pairs are joined, and is 0 at chance.
/// </summary>
internal static class BalancedIndex
{
    internal static double Of(SparseCounts table)
    {
        long n = table.Total;
        int classes = table.RowCount;
        if (table.IsOneToOne)
        {
            return 1;
        }

        // There are no pairs between classes, or none within them.
        if (classes == 1 || classes == n)
        {
            return 0;
        }

        (double w, double f) = JoiningRates(table);
        return Of(n, classes, w, f);
    }

    /// <summary>The index from the rates at which pairs are joined within classes, and between them.</summary>
    internal static double Of(long n, long classes, double w, double f)
    {
        // P′ / N and its rest: the shares of all pairs that lie within and between classes of one size.
        double within = (double)(n - classes) / classes / (n - 1);
        double between = 1 - within;
        (double a, double b, double c, double d) = (w * within, (1 - w) * within, f * between, (1 - f) * between);
        return PairFormulas.AdjustedRand(new PairFigures(a, b, c, d, within * between * (w - f))).Value;
    }

    /// <summary>
    /// W, the mean over classes of the share of their pairs that are joined, and F, the same over pairs of classes.
    /// </summary>
    private static (double Within, double Between) JoiningRates(SparseCounts table)
    {
        CompensatedSum within = default,
            between = default;
        int classesWithPairs = 0;

        // Pairing each share with the sum of those above it in its column adds only positive terms, so nothing cancels.
        var sharesAbove = new CompensatedSum[table.ColumnCount];
        for (int row = 0; row < table.RowCount; row++)
        {
            long size = table.RowSizes[row];
            classesWithPairs += size > 1 ? 1 : 0;
            for (int cell = table.RowStarts[row]; cell < table.RowStarts[row + 1]; cell++)
            {
                long count = table.Counts[cell];
                double share = (double)count / size;
                table.PrefetchColumn(cell, sharesAbove.AsSpan());
                ref CompensatedSum above = ref sharesAbove[table.Columns[cell]];
                within.Add(count == 1 ? 0 : share * (count - 1) / (size - 1));
                between.Add(share * above.Value);
                above.Add(share);
            }
        }

        return (within.Value / classesWithPairs, between.Value / (double)Exact.Pairs(table.RowCount));
    }
}
