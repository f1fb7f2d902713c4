namespace MLNet.ClusterAgreement;

/// <summary>Tests whether the labelled rows are spread over the clusters as random rows would be.</summary>
internal static class LabelSpread
{
    // The normal quantile that leaves 1% above it.
    private const double Quantile = 2.3263;

    /// <summary>
    /// Pearson's X² against a χ² that is scaled to its true variance. With thousands of tiny clusters that is far from the
    /// usual one.
    /// </summary>
    /// <param name="counts">A table whose last row holds the rows without a label.</param>
    internal static bool IsUneven(SparseCounts counts)
    {
        int unlabelledRow = counts.RowCount - 1;
        (double n, double clusters) = (counts.Total, counts.ColumnCount);
        double f = 1 - (counts.RowSizes[unlabelledRow] / n);
        double v = f * (1 - f);
        if (v == 0 || clusters < 2)
        {
            return false;
        }

        double pearson = 0;
        double halfStep = 0;
        double variance = (2 * (clusters - 1)) - (Math.Pow(clusters * (1 - (2 * f)), 2) / (n * v));
        for (int column = 0; column < counts.ColumnCount; column++)
        {
            long size = counts.ColumnSizes[column];
            long labelled = size - counts.CountAt(unlabelledRow, column);
            pearson += Math.Pow(labelled - (size * f), 2) / (size * v);
            variance += (1 - (6 * v)) / (size * v);
            halfStep = labelled > 1 ? Math.Max(halfStep, 1 / (size * v)) : halfStep;
        }

        // X² rises in steps, which are large where two labels in one tiny cluster are rare. This is the continuity correction.
        pearson -= halfStep;

        // The cube root of a χ² is nearly normal (Wilson and Hilferty, 1931).
        double mean = (clusters - 1) * n / (n - 1);
        double spread = variance / (9 * mean * mean);
        return variance > 0 && Math.Cbrt(pearson / mean) > 1 - spread + (Quantile * Math.Sqrt(spread));
    }
}
