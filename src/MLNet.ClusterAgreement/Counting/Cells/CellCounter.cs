using System.Numerics;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Adds up counts by row code and column code as they stream by. While the codes are few they index a grid. Past that,
/// rows wait in a list and are sorted into cells now and then, so that memory follows the cells and not the rows.
/// </summary>
internal sealed class CellCounter(int threads)
{
    internal const int MinWaiting = 1 << 18;

    private const int MaxWaiting = 1 << 25;
    private const int MaxGridCells = 1 << 20;

    // A few rows are sorted faster than a large grid is cleared.
    private const int SmallGridCells = 1 << 12;
    private const int GridCellsForAddition = 64;

    // Long rows that lie a power of two apart push each other out of the cache. One more line of it spreads them out.
    private const int MinColumnsToPad = 64;
    private const int Padding = 16;

    private readonly CodeList _waitingRows = new();
    private readonly CodeList _waitingColumns = new();
    private readonly List<MatchingCell> _waitingCells = [];
    private SparseCounts? _sorted;
    private CountGrid _grid = new(0, 0);
    private int _rowCount;
    private int _columnCount;
    private long _additions;
    private long _objectsInGrid;

    internal long Total { get; private set; }

    private bool FitsGrid => _rowCount <= _grid.RowCount && _columnCount <= _grid.ColumnCount;

    /// <summary>Announces some additions with codes below these bounds.</summary>
    internal void Reserve(int rowCount, int columnCount, int additions)
    {
        (_rowCount, _columnCount) = (rowCount, columnCount);
        _additions += additions;
        bool isGridFull = _objectsInGrid + additions > uint.MaxValue;
        if (isGridFull)
        {
            _waitingCells.AddRange(_grid.Compress().Cells());
            (_grid, _objectsInGrid) = (new CountGrid(0, 0), 0);
        }

        if (!(FitsGrid || TryGrowGrid()) || _waitingCells.Count > MinWaiting)
        {
            SortIfManyWait();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Add(int row, int column, long count)
    {
        Total = TableLimits.AddObjects(Total, count);
        if (TryTakeInGrid(count))
        {
            _grid.Add(row, column, (uint)count);
        }
        else if (count == 1)
        {
            _waitingRows.Add([row]);
            _waitingColumns.Add([column]);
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
        if (TryTakeInGrid(rows.Length))
        {
            _grid.Add(rows, columns);
            return;
        }

        _waitingRows.Add(rows);
        _waitingColumns.Add(columns);
    }

    /// <summary>Adds another counter's counts. The arrays give its codes here, which must be announced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Absorb(CellCounter other, int[] rows, int[] columns)
    {
        IEnumerable<MatchingCell> cells = other.CellsOutsideGrid();
        if (TryTakeInGrid(other._objectsInGrid))
        {
            Total = TableLimits.AddObjects(Total, other._objectsInGrid);
            _grid.Add(other._grid, rows, columns);
        }
        else
        {
            cells = cells.Concat(other._grid.Compress().Cells());
        }

        foreach (MatchingCell cell in cells)
        {
            Add(rows[cell.Row], columns[cell.Column], cell.Count);
        }

        (other._waitingRows.NewNumbers, other._waitingColumns.NewNumbers) = (rows, columns);
        Span<int> rowBlock = stackalloc int[CodeSource.BlockLength];
        Span<int> columnBlock = stackalloc int[CodeSource.BlockLength];
        for (int start = 0; start < other._waitingRows.Length; start += CodeSource.BlockLength)
        {
            int length = Math.Min(CodeSource.BlockLength, other._waitingRows.Length - start);
            other._waitingRows.TryRead(start, rowBlock[..length]);
            other._waitingColumns.TryRead(start, columnBlock[..length]);
            Add(rowBlock[..length], columnBlock[..length]);
        }
    }

    /// <summary>The counts so far, with each code moved to its position.</summary>
    internal SparseCounts ToCounts(int[] rows, int[] columns)
    {
        SparseCounts? outside = SortOutsideGrid(rows, columns);
        return outside is not null && _grid.NonZeroCount == 0 ? outside : _grid.Compress(rows, columns).Plus(outside);
    }

    /// <summary>Frees the memory of the rows that wait, once they have been counted elsewhere.</summary>
    internal void DropWaiting()
    {
        _waitingRows.Clear();
        _waitingColumns.Clear();
        _waitingCells.Clear();
    }

    private IEnumerable<MatchingCell> CellsOutsideGrid() => _waitingCells.Concat(_sorted?.Cells() ?? []);

    private SparseCounts? SortOutsideGrid(int[] rows, int[] columns)
    {
        (_waitingRows.NewNumbers, _waitingColumns.NewNumbers) = (rows, columns);
        int workers = Workers.For(_waitingRows.Length, threads);
        SparseCounts? ofRows =
            _waitingRows.Length == 0 ? null : PairSorter.TryCount(_waitingRows, _waitingColumns, workers);

        if (_sorted is null && _waitingCells.Count == 0)
        {
            return ofRows;
        }

        IEnumerable<MatchingCell> moved = CellsOutsideGrid()
            .Select(cell => new MatchingCell(rows[cell.Row], columns[cell.Column], cell.Count));
        return SparseCounts.FromCells(moved, rows.Length, columns.Length).Plus(ofRows);
    }

    private bool TryTakeInGrid(long objects)
    {
        bool fits = FitsGrid && objects <= uint.MaxValue - _objectsInGrid;
        _objectsInGrid += fits ? objects : 0;
        return fits;
    }

    private bool TryGrowGrid()
    {
        int rows = Math.Max(_grid.RowCount, (int)BitOperations.RoundUpToPowerOf2((uint)_rowCount));
        int columns = (int)BitOperations.RoundUpToPowerOf2((uint)_columnCount);
        long affordableCells = Math.Min(MaxGridCells, SmallGridCells + (GridCellsForAddition * _additions));
        if ((long)rows * columns <= affordableCells)
        {
            int padded = columns < MinColumnsToPad ? columns : columns + Padding;
            _grid = _grid.Grown(rows, Math.Max(_grid.ColumnCount, padded));
        }

        return FitsGrid;
    }

    // Sorting costs as much as the table is large, so it waits for several times as many rows.
    private void SortIfManyWait()
    {
        long tableSize = (long)_rowCount + _columnCount + (_sorted?.Counts.Length ?? 0);
        long waiting = _waitingRows.Length + (2L * _waitingCells.Count);
        if (waiting <= Math.Clamp(8 * tableSize, MinWaiting, MaxWaiting))
        {
            return;
        }

        SparseCounts? before = _sorted;
        _sorted = null;
        _sorted = SortOutsideGrid(Positions.Identity(_rowCount), Positions.Identity(_columnCount))!.Plus(before);
        DropWaiting();
    }
}
