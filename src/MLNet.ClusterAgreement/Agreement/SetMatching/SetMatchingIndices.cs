using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>The indices that match clusters with clusters. Each is computed on first use.</summary>
internal sealed class SetMatchingIndices(MatchingTable table, long maxSteps = Assignment.MaxSteps)
{
    private readonly Lazy<ClusterMapping> _mapping = new(() =>
        new ClusterMapping(table, Assignment.OfCounts(table.Counts, maxSteps, table.Threads))
    );
    private readonly Lazy<double> _byRowShare = new(() => BestSum(table, (rowSize, _) => rowSize, maxSteps));
    private readonly Lazy<double> _byLargerShare = new(() => BestSum(table, Math.Max, maxSteps));
    private readonly Lazy<(double OfRow, double OfColumn, double OfLarger)> _shares = new(() =>
        MeanShares(table.Counts)
    );

    private SparseCounts Counts => table.Counts;

    internal ClusterMapping Mapping => _mapping.Value;

    internal double Purity => SumOfRowMaxima(Counts.Transposed) / (double)Counts.Total;

    internal double InversePurity => SumOfRowMaxima(Counts) / (double)Counts.Total;

    internal double Accuracy => Mapping.Matches.Sum(match => match.Count) / (double)Counts.Total;

    // Gagolewski (2025)
    internal double NormalizedClusteringAccuracy =>
        Counts.IsOneToOne ? 1
        : Counts.RowCount == 1 ? double.NaN
        : (_byRowShare.Value - 1) / (Counts.RowCount - 1);

    // Rezaei and Fränti (2016)
    internal double PairSetsIndex
    {
        get
        {
            double expected =
                Counts.RowSizes.OrderDescending().Zip(Counts.ColumnSizes.OrderDescending(), Math.Min).Sum()
                / (double)Counts.Total;
            return Counts.IsOneToOne
                ? 1
                : Math.Max(
                    0,
                    (_byLargerShare.Value - expected) / (Math.Max(Counts.RowCount, Counts.ColumnCount) - expected)
                );
        }
    }

    // Bagga and Baldwin (1998)
    internal double BCubedPrecision => _shares.Value.OfColumn;

    internal double BCubedRecall => _shares.Value.OfRow;

    internal double BCubedF1 => MacroIndices.HarmonicMean(BCubedPrecision, BCubedRecall);

    // Gates et al. (2019)
    internal double ElementCentricSimilarity => _shares.Value.OfLarger;

    // Zhu et al. (2019)
    internal double GroupingAccuracy =>
        Counts
            .Cells()
            .Where(cell => cell.Count == Counts.RowSizes[cell.Row] && cell.Count == Counts.ColumnSizes[cell.Column])
            .Sum(cell => cell.Count) / (double)Counts.Total;

    private static double BestSum(MatchingTable table, Func<long, long, long> divisor, long maxSteps)
    {
        SparseCounts counts = table.Counts;
        double[] weights =
        [
            .. counts
                .Cells()
                .Select(cell =>
                    (double)cell.Count / divisor(counts.RowSizes[cell.Row], counts.ColumnSizes[cell.Column])
                ),
        ];
        int[] cellOfRow = Assignment.OfShares(counts, weights, maxSteps, table.Threads);
        return CompensatedSum.Of(cellOfRow.Where(cell => cell >= 0).Select(cell => weights[cell]));
    }

    private static long SumOfRowMaxima(SparseCounts counts) =>
        Enumerable.Range(0, counts.RowCount).Sum(row => counts.Counts[counts.LargestCellOf(row)]);

    /// <summary>
    /// The mean over objects of the share that their cell has of their row, their column, and the larger of the two.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double OfRow, double OfColumn, double OfLarger) MeanShares(SparseCounts counts)
    {
        if (counts.IsOneToOne)
        {
            return (1, 1, 1);
        }

        CompensatedSum ofRow = default,
            ofColumn = default,
            ofLarger = default;
        for (int row = 0; row < counts.RowCount; row++)
        {
            for (int cell = counts.RowStarts[row]; cell < counts.RowStarts[row + 1]; cell++)
            {
                double count = counts.Counts[cell];
                double inRow = count / counts.RowSizes[row] * count;
                double inColumn = count / counts.ColumnSizes[counts.Columns[cell]] * count;
                ofRow.Add(inRow);
                ofColumn.Add(inColumn);
                ofLarger.Add(Math.Min(inRow, inColumn));
            }
        }

        return (ofRow.Value / counts.Total, ofColumn.Value / counts.Total, ofLarger.Value / counts.Total);
    }
}
