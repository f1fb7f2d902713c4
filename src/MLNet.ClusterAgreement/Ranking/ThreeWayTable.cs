namespace MLNet.ClusterAgreement;

/// <summary>
/// The objects of two clusterings of the same rows, counted by their cell in the one table and their cell in the other.
/// </summary>
internal sealed class ThreeWayTable
{
    private readonly RowCells _first;
    private readonly RowCells _second;
    private readonly (long Key, long Count)[] _cells;

    internal ThreeWayTable(RowCells first, RowCells second)
    {
        (_first, _second) = (first, second);
        var counts = new KeyMap<long>();
        var labels = new OneToOne(first.ReferenceCount, second.ReferenceCount);
        for (int row = 0; row < Math.Max(first.RowCount, second.RowCount); row++)
        {
            (int here, int there) = (first[row], second[row]);
            if (here == RowCells.None && there == RowCells.None)
            {
                continue;
            }

            counts.Slot(CodePair.Pack(here, there)) += (here == RowCells.None ? second : first).WeightOf(row);
            if (here == RowCells.None || there == RowCells.None)
            {
                HasUnsharedRows = true;
                continue;
            }

            bool hasSameLabel = labels.TryPair(first.ReferenceOf(here), second.ReferenceOf(there));
            HasConflictingRows |= !hasSameLabel || first.WeightOf(row) != second.WeightOf(row);
        }

        // Sorted, so that sums round the same way in every run.
        _cells = [.. counts.Entries()];
        Array.Sort(_cells);
    }

    /// <summary>Whether one clustering was judged on a row that the other was not.</summary>
    internal bool HasUnsharedRows { get; }

    /// <summary>
    /// Whether rows with the same id differ in their reference label or count, so that they can't be the same rows.
    /// </summary>
    internal bool HasConflictingRows { get; }

    /// <summary>
    /// The interval of the first value less the second. Removing a row that only one of them has changes only that one.
    /// </summary>
    internal ConfidenceInterval Difference(
        PairCountingIndex index,
        ClusterAgreementMetrics first,
        ClusterAgreementMetrics second,
        double level
    )
    {
        ObjectInfluence onFirst = index.InfluenceIn(first),
            onSecond = index.InfluenceIn(second);
        double[] here = _first.Changes(onFirst),
            there = _second.Changes(onSecond);
        Jackknife jackknife = default;
        foreach ((long key, long count) in _cells)
        {
            (int firstCell, int secondCell) = CodePair.Unpack(key);
            jackknife.Add(here[firstCell] - there[secondCell], count);
        }

        double width = index.Maximum - index.Minimum;
        double standardError = HasConflictingRows ? double.NaN : jackknife.StandardError;
        MissedObject missed =
            first == second
                ? default
                : MissedObject.Of(first.Table.Counts, onFirst).Less(MissedObject.Of(second.Table.Counts, onSecond));
        return new ConfidenceInterval(first[index] - second[index], standardError, missed, level, -width, width);
    }
}
