using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>What became of each class. Objects are made only for the classes that are asked for.</summary>
internal sealed class Diagnosis
{
    private const int MaxClassesNamed = 3;

    private readonly MatchingTable _table;
    private readonly CostSharing _costs;
    private readonly double[] _f1;
    private readonly bool[] _isLost;
    private string? _verdict;

    internal Diagnosis(MatchingTable table, CostSharing costs)
    {
        SparseCounts counts = table.Counts;
        (_table, _costs) = (table, costs);
        _f1 = new double[counts.RowCount];
        _isLost = new bool[counts.RowCount];
        for (int row = 0; row < counts.RowCount; row++)
        {
            counts.PrefetchColumn(counts.RowStarts[row], counts.ColumnSizes.AsSpan());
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
    }

    /// <summary>The number of classes that have no cluster of their own.</summary>
    internal int LostClassCount { get; }

    /// <summary>The size of the largest of them, or 0.</summary>
    internal long LargestLostClass { get; }

    /// <summary>The number of objects outside the cluster that holds the most of their class.</summary>
    private long StrayCount { get; }

    /// <summary>By F1, and the larger of equal ones first.</summary>
    internal ClassScores[] WorstClasses(int limit) =>
        Array.ConvertAll(TopK.Lowest(_f1.Length, limit, row => (_f1[row], -_table.Counts.RowSizes[row])), ClassAt);

    internal double F1At(int row) => _f1[row];

    internal ClassScores ClassAt(int row) => new(_table, ClassMatch.Of(_table.Counts, row), _costs.OfClass(row).Total);

    internal bool IsLost(int row) => _isLost[row];

    /// <summary>
    /// One sentence on the classes as a whole. It names the largest that have no cluster of their own.
    /// </summary>
    internal string Verdict() => _verdict ??= FindVerdict();

    private string FindVerdict()
    {
        if (_table.Counts.IsOneToOne)
        {
            return _table.Lost is [_, ..]
                ? "On the rows that were judged, the clusters match the classes."
                : "The two partitions are identical.";
        }

        if (LostClassCount == 0)
        {
            double share = (double)StrayCount / _table.ObjectCount;
            return share <= AgreementFinding.MaxStrays
                ? $"Every {(_table.Lost is [_, ..] ? "judged " : "")}class has a cluster of its own, apart from {Quantity(StrayCount, "stray row")} ({Percent(share)})."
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
}
