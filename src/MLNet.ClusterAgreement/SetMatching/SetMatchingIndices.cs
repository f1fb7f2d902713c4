namespace MLNet.ClusterAgreement;

/// <summary>The indices that match clusters with clusters. Each is computed on first use.</summary>
internal sealed class SetMatchingIndices(MatchingTable table, long maxSteps = Assignment.MaxSteps)
{
    private readonly SparseCounts _counts = table.Counts;
    private readonly Lazy<ClusterMapping> _mapping = new(() => new ClusterMapping(table, Assignment.OfCounts(table.Counts, maxSteps)));
    private readonly Lazy<double> _byRowShare = new(() => BestSum(table.Counts, (rowSize, _) => rowSize, maxSteps));
    private readonly Lazy<double> _byLargerShare = new(() => BestSum(table.Counts, Math.Max, maxSteps));

    internal ClusterMapping Mapping => _mapping.Value;

    internal double Purity => SumOfMaxima(cell => cell.Column, _counts.ColumnCount) / (double)_counts.Total;

    internal double InversePurity => SumOfMaxima(cell => cell.Row, _counts.RowCount) / (double)_counts.Total;

    internal double Accuracy => Mapping.Matches.Sum(match => match.Count) / (double)_counts.Total;

    // Gagolewski (2025)
    internal double NormalizedClusteringAccuracy =>
        _counts.IsOneToOne ? 1 : _counts.RowCount == 1 ? double.NaN : (_byRowShare.Value - 1) / (_counts.RowCount - 1);

    // Rezaei and Fränti (2016)
    internal double PairSetsIndex
    {
        get
        {
            double expected = _counts.RowSizes.OrderDescending().Zip(_counts.ColumnSizes.OrderDescending(), Math.Min).Sum() / (double)_counts.Total;
            return _counts.IsOneToOne ? 1 : Math.Max(0, (_byLargerShare.Value - expected) / (Math.Max(_counts.RowCount, _counts.ColumnCount) - expected));
        }
    }

    // Bagga and Baldwin (1998)
    internal double BCubedPrecision => MeanShare(cell => _counts.ColumnSizes[cell.Column]);

    internal double BCubedRecall => MeanShare(cell => _counts.RowSizes[cell.Row]);

    internal double BCubedF1 => MacroIndices.HarmonicMean(BCubedPrecision, BCubedRecall);

    // Gates et al. (2019)
    internal double ElementCentricSimilarity => MeanShare(cell => Math.Max(_counts.RowSizes[cell.Row], _counts.ColumnSizes[cell.Column]));

    private static double BestSum(SparseCounts counts, Func<long, long, long> divisor, long maxSteps)
    {
        double[] weights = [.. counts.Cells().Select(cell => (double)cell.Count / divisor(counts.RowSizes[cell.Row], counts.ColumnSizes[cell.Column]))];
        return CompensatedSum.Of(Assignment.OfShares(counts, weights, maxSteps).Where(cell => cell >= 0).Select(cell => weights[cell]));
    }

    private long SumOfMaxima(Func<MatchingCell, int> cluster, int clusterCount)
    {
        long[] maxima = new long[clusterCount];
        foreach (MatchingCell cell in _counts.Cells())
        {
            ref long maximum = ref maxima[cluster(cell)];
            maximum = Math.Max(maximum, cell.Count);
        }

        return maxima.Sum();
    }

    private double MeanShare(Func<MatchingCell, long> clusterSize) =>
        _counts.IsOneToOne ? 1 : CompensatedSum.Of(_counts.Cells().Select(cell => (double)cell.Count / clusterSize(cell) * cell.Count)) / _counts.Total;
}
