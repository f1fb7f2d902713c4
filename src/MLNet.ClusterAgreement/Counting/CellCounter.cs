using System.Numerics;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Adds up counts by row code and column code as they stream by. While the codes are few they index a grid. Past that, rows
/// wait in a list and are sorted into cells now and then, so that memory follows the cells and not the rows.
/// </summary>
internal sealed class CellCounter(int threads)
{
    internal const int MinWaiting = 1 << 18;

    private const int MaxWaiting = 1 << 25;
    private const int MaxGridCells = 1 << 20;

    // A grid may have this many cells, and so many more for each addition.
    private const int FreeGridCells = 4096;
    private const int GridCellsForAddition = 64;

    private readonly List<int> _waitingRows = [];
    private readonly List<int> _waitingColumns = [];
    private readonly List<MatchingCell> _waitingCells = [];
    private SparseCounts? _sorted;
    private CountGrid _grid = new(0, 0);
    private int _rowCount;
    private int _columnCount;
    private long _additions;

    internal long Total { get; private set; }

    private bool FitsGrid => _rowCount <= _grid.RowCount && _columnCount <= _grid.ColumnCount;

    /// <summary>Announces some additions with codes below these bounds.</summary>
    internal void Reserve(int rowCount, int columnCount, int additions)
    {
        (_rowCount, _columnCount) = (rowCount, columnCount);
        _additions += additions;
        if (!FitsGrid && !TryGrowGrid())
        {
            SortIfManyWait();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Add(int row, int column, long count)
    {
        Total = TableLimits.AddObjects(Total, count);
        if (FitsGrid)
        {
            _grid.Add(row, column, count);
        }
        else if (count == 1)
        {
            _waitingRows.Add(row);
            _waitingColumns.Add(column);
        }
        else if (count > 0)
        {
            _waitingCells.Add(new MatchingCell(row, column, count));
        }
    }

    /// <summary>Adds one for each pair of codes.</summary>
    internal void Add(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns)
    {
        Total = TableLimits.AddObjects(Total, rows.Length);
        if (!FitsGrid)
        {
            _waitingRows.AddRange(rows);
            _waitingColumns.AddRange(columns);
            return;
        }

        for (int start = 0; start < rows.Length; start += CodeColumn.BlockLength)
        {
            int end = Math.Min(rows.Length, start + CodeColumn.BlockLength);
            _grid.Add(rows[start..end], columns[start..end]);
        }
    }

    /// <summary>Adds the counts of another counter, whose codes are these here. They must have been announced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Absorb(CellCounter other, int[] rows, int[] columns)
    {
        for (int row = 0; row < Math.Min(rows.Length, other._grid.RowCount); row++)
        {
            ReadOnlySpan<long> counts = other._grid.Row(row);
            for (int column = 0; column < Math.Min(columns.Length, counts.Length); column++)
            {
                Add(rows[row], columns[column], counts[column]);
            }
        }

        foreach (MatchingCell cell in other.CellsOutsideGrid())
        {
            Add(rows[cell.Row], columns[cell.Column], cell.Count);
        }

        for (int i = 0; i < other._waitingRows.Count; i++)
        {
            Add(rows[other._waitingRows[i]], columns[other._waitingColumns[i]], 1);
        }
    }

    /// <summary>The counts so far, with each code moved to its position.</summary>
    internal SparseCounts ToCounts(int[] rows, int[] columns)
    {
        SparseCounts? outside = SortOutsideGrid(rows, columns);
        return outside is not null && _grid.NonZeroCount == 0 ? outside : _grid.Compress(rows, columns).Plus(outside);
    }

    private IEnumerable<MatchingCell> CellsOutsideGrid() => _waitingCells.Concat(_sorted?.Cells() ?? []);

    private SparseCounts? SortOutsideGrid(int[] rows, int[] columns)
    {
        SparseCounts? ofRows = null;
        if (_waitingRows.Count > 0)
        {
            var rowColumn = new RenumberedColumn(_waitingRows, rows);
            var columnColumn = new RenumberedColumn(_waitingColumns, columns);
            ofRows = PairSorter.TryCount(rowColumn, columnColumn, Workers.For(_waitingRows.Count, threads));
        }

        if (_sorted is null && _waitingCells.Count == 0)
        {
            return ofRows;
        }

        IEnumerable<MatchingCell> moved = CellsOutsideGrid()
            .Select(cell => new MatchingCell(rows[cell.Row], columns[cell.Column], cell.Count));
        return SparseCounts.FromCells(moved, rows.Length, columns.Length).Plus(ofRows);
    }

    private bool TryGrowGrid()
    {
        int rows = Math.Max(_grid.RowCount, (int)BitOperations.RoundUpToPowerOf2((uint)_rowCount));
        int columns = Math.Max(_grid.ColumnCount, (int)BitOperations.RoundUpToPowerOf2((uint)_columnCount));
        if ((long)rows * columns > Math.Min(MaxGridCells, FreeGridCells + (GridCellsForAddition * _additions)))
        {
            return false;
        }

        _grid = _grid.Grown(rows, columns);
        for (int i = 0; i < _waitingRows.Count; i++)
        {
            _grid.Add(_waitingRows[i], _waitingColumns[i], 1);
        }

        _waitingRows.Clear();
        _waitingColumns.Clear();
        return true;
    }

    // Sorting costs as much as the table is large, so it waits for several times as many rows.
    private void SortIfManyWait()
    {
        long tableSize = (long)_rowCount + _columnCount + (_sorted?.Counts.Length ?? 0);
        long waiting = _waitingRows.Count + (2L * _waitingCells.Count);
        if (waiting <= Math.Clamp(8 * tableSize, MinWaiting, MaxWaiting))
        {
            return;
        }

        SparseCounts? before = _sorted;
        _sorted = null;
        _sorted = SortOutsideGrid(Positions.Identity(_rowCount), Positions.Identity(_columnCount))!.Plus(before);
        _waitingRows.Clear();
        _waitingColumns.Clear();
        _waitingCells.Clear();
    }
}
