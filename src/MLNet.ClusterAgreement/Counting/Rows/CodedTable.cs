namespace MLNet.ClusterAgreement;

/// <summary>
/// The cells of a table by the codes of their labels. One row and one column may each stand for singletons, as
/// the policy Separate makes them. Cells, rows and columns may be empty.
/// </summary>
internal sealed class CodedTable
{
    /// <summary>In the place of a row or a column of singletons, where there is none.</summary>
    internal const int NoSingletons = -1;

    private readonly int _singletonRow;
    private readonly int _singletonColumn;

    internal CodedTable(MatchingCell[] cells, int rowCount, int columnCount, int singletonRow, int singletonColumn)
    {
        (Cells, _singletonRow, _singletonColumn) = (cells, singletonRow, singletonColumn);
        (RowSizes, ColumnSizes) = (new long[rowCount], new long[columnCount]);
        foreach ((int row, int column, long count) in cells)
        {
            RowSizes[row] += count;
            ColumnSizes[column] += count;
            Total += count;
        }
    }

    internal MatchingCell[] Cells { get; }

    internal long[] RowSizes { get; }

    internal long[] ColumnSizes { get; }

    internal long Total { get; }

    internal static CodedTable Of(SparseCounts table) =>
        new([.. table.Cells()], table.RowCount, table.ColumnCount, NoSingletons, NoSingletons);

    internal bool HoldsSingletonClasses(int row) => row == _singletonRow;

    internal bool HoldsSingletonClusters(int column) => column == _singletonColumn;

    /// <summary>For one object of a cell, the sizes of its true cell, its class and its cluster.</summary>
    internal (long Count, long RowSize, long ColumnSize) Around(MatchingCell cell)
    {
        bool aloneInRow = HoldsSingletonClasses(cell.Row);
        bool aloneInColumn = HoldsSingletonClusters(cell.Column);
        return (
            aloneInRow || aloneInColumn ? 1 : cell.Count,
            aloneInRow ? 1 : RowSizes[cell.Row],
            aloneInColumn ? 1 : ColumnSizes[cell.Column]
        );
    }

    internal CodedTable Without(IEnumerable<(int Cell, long Count)> part)
    {
        MatchingCell[] rest = [.. Cells];
        foreach ((int cell, long count) in part)
        {
            rest[cell] = rest[cell] with { Count = rest[cell].Count - count };
        }

        return new CodedTable(rest, RowSizes.Length, ColumnSizes.Length, _singletonRow, _singletonColumn);
    }
}
