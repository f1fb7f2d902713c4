namespace MLNet.ClusterAgreement;

/// <summary>
/// Shares the shortfall of an index out over the cells of a table. One pass finds the numbers, and objects are
/// made only for the findings that are asked for.
/// </summary>
internal sealed class CostSharing
{
    private readonly MatchingTable _table;
    private readonly CostRule _rule;
    private readonly int _classCount;

    // The mistakes that split each class, then those that each cluster merges.
    private readonly double[] _mistakes;

    internal CostSharing(MatchingTable table, CostRule rule)
    {
        SparseCounts counts = table.Counts;
        (_table, _rule, _classCount) = (table, rule, counts.RowCount);
        _mistakes = new double[counts.RowCount + counts.ColumnCount];
        for (int row = 0; row < counts.RowCount; row++)
        {
            for (int cell = counts.RowStarts[row]; cell < counts.RowStarts[row + 1]; cell++)
            {
                long count = counts.Counts[cell];
                int column = counts.Columns[cell];
                counts.PrefetchColumn(cell, counts.ColumnSizes.AsSpan());
                counts.PrefetchColumn(cell, _mistakes.AsSpan(counts.RowCount));
                _mistakes[row] += rule.MistakesOf(count, counts.RowSizes[row]);
                _mistakes[counts.RowCount + column] += rule.MistakesOf(count, counts.ColumnSizes[column]);
            }
        }

        SplitCost = rule.CostOf(CompensatedSum.OfSpan(SplitsOfClasses), 0);
        MergeCost = rule.CostOf(0, CompensatedSum.OfSpan(MergesOfClusters));
        FindingCount =
            CountFindings(SplitsOfClasses, rule.SplitWeight) + CountFindings(MergesOfClusters, rule.MergeWeight);
    }

    internal double SplitCost { get; }

    internal double MergeCost { get; }

    internal double TotalCost => SplitCost + MergeCost;

    /// <summary>Mistakes of a kind that the index ignores are no findings.</summary>
    internal int FindingCount { get; }

    internal ArraySegment<double> SplitsOfClasses => new(_mistakes, 0, _classCount);

    internal ArraySegment<double> MergesOfClusters => new(_mistakes, _classCount, _table.Counts.ColumnCount);

    /// <summary>Of equal ones, splits come before merges, each in table order.</summary>
    internal AgreementFinding[] CostliestFindings(int limit) =>
        Array.ConvertAll(TopK.Highest(_mistakes.Length, Math.Min(limit, FindingCount), WeightAt), FindingAt);

    internal CostParts OfClass(int row) => PartsOf(SplitsOfClasses[row], AcrossRow(_table.Counts, row));

    internal CostParts OfCluster(int column) =>
        PartsOf(AcrossRow(_table.Counts.Transposed, column), MergesOfClusters[column]);

    private static int CountFindings(ReadOnlySpan<double> mistakes, double weight) =>
        weight > 0 ? mistakes.Length - mistakes.Count(0.0) : 0;

    private CostParts PartsOf(double splits, double merges) =>
        new(_rule.CostOf(splits, merges), _rule.CostOf(splits, 0), _rule.CostOf(0, merges));

    /// <summary>The mistakes of a row's cells within their columns.</summary>
    private double AcrossRow(SparseCounts counts, int row)
    {
        double mistakes = 0;
        for (int cell = counts.RowStarts[row]; cell < counts.RowStarts[row + 1]; cell++)
        {
            counts.PrefetchColumn(cell, counts.ColumnSizes.AsSpan());
            mistakes += _rule.MistakesOf(counts.Counts[cell], counts.ColumnSizes[counts.Columns[cell]]);
        }

        return mistakes;
    }

    private bool IsSplit(int place) => place < _classCount;

    private double WeightAt(int place) => (IsSplit(place) ? _rule.SplitWeight : _rule.MergeWeight) * _mistakes[place];

    private AgreementFinding FindingAt(int place)
    {
        double cost = _rule.Price * WeightAt(place);
        return IsSplit(place)
            ? new AgreementFinding(_table, FindingKind.Split, place, cost)
            : new AgreementFinding(_table, FindingKind.Merge, place - _classCount, cost);
    }
}

/// <summary>What a class or a cluster costs, and how much of that is for splits and for merges.</summary>
internal readonly record struct CostParts(double Total, double OfSplits, double OfMerges);
