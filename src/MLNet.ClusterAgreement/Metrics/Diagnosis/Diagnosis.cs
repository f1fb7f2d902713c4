using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Where the distance of the adjusted Rand index from 1 goes. It is (b + c) · price, so every disputed pair costs the
/// same. One pass over the cells finds the numbers. Objects are made only for the findings and classes that are asked
/// for.
/// </summary>
internal sealed class Diagnosis
{
    private const int MaxClassesNamed = 3;

    private readonly MatchingTable _table;
    private readonly double _price;

    // The split pairs of each class, then the merged pairs of each cluster.
    private readonly double[] _disputedPairs;
    private readonly double[] _f1;
    private readonly bool[] _isLost;
    private string? _verdict;

    internal Diagnosis(MatchingTable table, PairCounts pairs)
    {
        SparseCounts counts = table.Counts;
        _table = table;
        _price = PriceOf(pairs);
        _disputedPairs = new double[counts.RowCount + counts.ColumnCount];
        _f1 = new double[counts.RowCount];
        _isLost = new bool[counts.RowCount];
        for (int row = 0; row < counts.RowCount; row++)
        {
            // C(size, 2) - Σ C(count, 2) is Σ count (size - count) / 2, in which nothing cancels.
            for (int cell = counts.RowStarts[row]; cell < counts.RowStarts[row + 1]; cell++)
            {
                long count = counts.Counts[cell];
                int column = counts.Columns[cell];
                counts.PrefetchColumn(cell, counts.ColumnSizes.AsSpan());
                counts.PrefetchColumn(cell, _disputedPairs.AsSpan(counts.RowCount));
                _disputedPairs[row] += 0.5 * count * (counts.RowSizes[row] - count);
                _disputedPairs[counts.RowCount + column] += 0.5 * count * (counts.ColumnSizes[column] - count);
            }

            var match = ClassMatch.Of(counts, row);
            _f1[row] = match.F1;
            StrayCount += match.ClassSize - match.Shared;
            if (match.Status != ClassStatus.Matched)
            {
                _isLost[row] = true;
                LostClassCount++;
                LargestLostClass = Math.Max(LargestLostClass, match.ClassSize);
            }
        }

        FindingCount = _disputedPairs.Length - _disputedPairs.AsSpan().Count(0.0);
        TotalCost = _price * (double)(pairs.JoinedInReferenceOnly + pairs.JoinedInPredictedOnly);
    }

    internal int FindingCount { get; }

    /// <summary>1 - AdjustedRand.</summary>
    internal double TotalCost { get; }

    /// <summary>The number of classes that have no cluster of their own.</summary>
    internal int LostClassCount { get; }

    /// <summary>The size of the largest of them, or 0.</summary>
    internal long LargestLostClass { get; }

    /// <summary>The number of objects outside the cluster that holds the most of their class.</summary>
    private long StrayCount { get; }

    /// <summary>Of equal ones, splits come before merges, each in table order.</summary>
    internal AgreementFinding[] CostliestFindings(int limit) =>
        Array.ConvertAll(
            TopK.Lowest(_disputedPairs.Length, Math.Min(limit, FindingCount), place => -_disputedPairs[place]),
            FindingAt
        );

    /// <summary>By F1, and the larger of equal ones first.</summary>
    internal ClassScores[] WorstClasses(int limit) =>
        Array.ConvertAll(TopK.Lowest(_f1.Length, limit, row => (_f1[row], -_table.Counts.RowSizes[row])), ClassAt);

    internal double F1At(int row) => _f1[row];

    internal ClassScores ClassAt(int row)
    {
        SparseCounts counts = _table.Counts;
        double mergedPairs = 0;
        for (int cell = counts.RowStarts[row]; cell < counts.RowStarts[row + 1]; cell++)
        {
            mergedPairs +=
                (double)counts.Counts[cell] * (counts.ColumnSizes[counts.Columns[cell]] - counts.Counts[cell]);
        }

        return new ClassScores(_table, ClassMatch.Of(counts, row), _price * (_disputedPairs[row] + (mergedPairs / 2)));
    }

    /// <summary>
    /// One sentence on the classes as a whole. It names the largest that have no cluster of their own.
    /// </summary>
    internal string Verdict() => _verdict ??= FindVerdict();

    private string FindVerdict()
    {
        if (FindingCount == 0)
        {
            return "The two partitions are identical.";
        }

        if (LostClassCount == 0)
        {
            double share = (double)StrayCount / _table.ObjectCount;
            return share <= AgreementFinding.MaxStrays
                ? $"Every class has a cluster of its own, apart from {Quantity(StrayCount, "stray row")} ({Percent(share)})."
                : $"Each class is the majority in one cluster, but {Percent(share)} of the rows are outside the cluster of their class.";
        }

        int[] largest = TopK.Lowest(_isLost.Length, Math.Min(MaxClassesNamed, LostClassCount), row =>
            _isLost[row] ? -_table.Counts.RowSizes[row] : 0
        );
        string fates = string.Join("; ", largest.Select(ClassAt));
        string lead = largest.Length < LostClassCount ? $". The largest {largest.Length} of those" : "";
        string lack = LostClassCount == 1 ? "has no cluster of its own" : "have no cluster of their own";
        return $"{Number(LostClassCount)} of {Quantity(_isLost.Length, "class")} {lack}{lead}: {fates}.";
    }

    private static double PriceOf(PairCounts pairs)
    {
        (Int128 n, Int128 p, Int128 q) = (pairs.Total, pairs.JoinedInReference, pairs.JoinedInPredicted);
        return pairs.AreIdentical ? 0 : (double)n / (((double)p * (double)(n - q)) + ((double)q * (double)(n - p)));
    }

    private AgreementFinding FindingAt(int place)
    {
        double cost = _price * _disputedPairs[place];
        return place < _f1.Length
            ? new AgreementFinding(_table, FindingKind.Split, place, cost)
            : new AgreementFinding(_table, FindingKind.Merge, place - _f1.Length, cost);
    }
}
