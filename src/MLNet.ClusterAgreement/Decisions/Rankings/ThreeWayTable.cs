namespace MLNet.ClusterAgreement;

/// <summary>
/// The objects of two clusterings of the same rows, counted by their cell in the one table and their cell in the other.
/// </summary>
internal sealed class ThreeWayTable
{
    private readonly (long Key, long Count)[] _cells;

    internal ThreeWayTable(RowCells first, RowCells second)
    {
        var counts = new KeyMap<long>();
        var labels = new OneToOne(first.Table.RowSizes.Length, second.Table.RowSizes.Length);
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

            bool hasSameLabel = labels.TryPair(first.Table.Cells[here].Row, second.Table.Cells[there].Row);
            HasConflictingRows |= !hasSameLabel || first.WeightOf(row) != second.WeightOf(row);
        }

        // Sorted, so that sums round the same way in every run.
        _cells = [.. counts.Entries()];
        Array.Sort(_cells);
        AreSame = !HasUnsharedRows && !HasConflictingRows && OnlyRenames(first.Table, second.Table);
    }

    /// <summary>Whether the two put the same rows together.</summary>
    internal bool AreSame { get; }

    /// <summary>Whether one clustering was judged on a row that the other was not.</summary>
    internal bool HasUnsharedRows { get; }

    /// <summary>
    /// Whether rows with the same id differ in their reference label or count, so that they can't be the same rows.
    /// </summary>
    internal bool HasConflictingRows { get; }

    /// <summary>
    /// The standard error of the first value less the second, from the change for each cell of either. Removing a row
    /// that only one of them has changes only that one.
    /// </summary>
    internal double StandardError(double[] here, double[] there)
    {
        Jackknife jackknife = default;
        foreach ((long key, long count) in _cells)
        {
            (int firstCell, int secondCell) = CodePair.Unpack(key);
            jackknife.Add(here[firstCell] - there[secondCell], count);
        }

        return jackknife.StandardError;
    }

    private bool OnlyRenames(CodedTable first, CodedTable second)
    {
        var clusters = new OneToOne(first.ColumnSizes.Length, second.ColumnSizes.Length);
        return _cells
            .Select(cell => CodePair.Unpack(cell.Key))
            .All(cells =>
            {
                (MatchingCell here, MatchingCell there) = (first.Cells[cells.High], second.Cells[cells.Low]);
                long size = first.Around(here).ColumnSize;
                return size == second.Around(there).ColumnSize
                    && (size == 1 || clusters.TryPair(here.Column, there.Column));
            });
    }
}
