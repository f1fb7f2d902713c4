using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Adds up counts by row code and column code. While the codes are few they index a grid. Past that, rows wait in a list and
/// are sorted into cells now and then, so that memory follows the cells and not the rows.
/// </summary>
internal sealed class CellCounter(int threads)
{
    internal const int MaxGridCells = 1 << 20;
    internal const int LeastWaiting = 1 << 18;

    private const int FreeGridCells = 4096;
    private const int MostWaiting = 1 << 25;

    private readonly CodeColumn _waitingRows = new();
    private readonly CodeColumn _waitingColumns = new();
    private readonly List<MatchingCell> _waitingCells = [];
    private SparseCounts? _sorted;
    private CountGrid _grid = new(0, 0);
    private int _rowCount;
    private int _columnCount;
    private long _additions;

    internal long Total { get; private set; }

    private bool FitsGrid => _rowCount <= _grid.Rows && _columnCount <= _grid.Columns;

    /// <summary>Announces some additions with codes below these bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Reserve(int rowCount, int columnCount, int additions)
    {
        (_rowCount, _columnCount) = (rowCount, columnCount);
        _additions += additions;
        if (!FitsGrid)
        {
            MakeRoom();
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
            _waitingRows.Add([row]);
            _waitingColumns.Add([column]);
        }
        else if (count > 0)
        {
            _waitingCells.Add(new MatchingCell(row, column, count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Add(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns)
    {
        Total = TableLimits.AddObjects(Total, rows.Length);
        if (FitsGrid)
        {
            _grid.Add(rows, columns);
        }
        else
        {
            _waitingRows.Add(rows);
            _waitingColumns.Add(columns);
        }
    }

    /// <summary>Adds the counts of another counter, whose codes are these here. They must have been announced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Absorb(CellCounter other, int[] rows, int[] columns)
    {
        other._grid.AddTo(this, rows, columns);
        foreach (MatchingCell cell in other.CellsOutsideGrid())
        {
            Add(rows[cell.Row], columns[cell.Column], cell.Count);
        }

        (OffsetColumn waitingRows, OffsetColumn waitingColumns) = (
            other._waitingRows.Renumbered(rows),
            other._waitingColumns.Renumbered(columns)
        );
        Span<int> someRows = stackalloc int[LabelDictionary.BlockLength],
            someColumns = stackalloc int[LabelDictionary.BlockLength];
        for (int start = 0, length; start < waitingRows.Length; start += length)
        {
            length = Math.Min(someRows.Length, waitingRows.Length - start);
            waitingRows.TryRead(start, default, MemoryMarshal.Cast<int, uint>(someRows[..length]));
            waitingColumns.TryRead(start, default, MemoryMarshal.Cast<int, uint>(someColumns[..length]));
            Add(someRows[..length], someColumns[..length]);
        }
    }

    /// <summary>The counts so far, with each code moved to its position.</summary>
    internal SparseCounts ToCounts(int[] rows, int[] columns)
    {
        SparseCounts? outside = SortOutsideGrid(rows, columns);
        return outside is not null && _grid.IsEmpty ? outside : _grid.Compress(rows, columns).Plus(outside);
    }

    /// <summary>Forgets the waiting rows, and gives their memory to the next counter.</summary>
    internal void Release()
    {
        _waitingRows.Clear();
        _waitingColumns.Clear();
    }

    private static int[] Identity(int count) => [.. Enumerable.Range(0, count)];

    private IEnumerable<MatchingCell> CellsOutsideGrid() => _waitingCells.Concat(_sorted?.Cells() ?? []);

    private SparseCounts? SortOutsideGrid(int[] rows, int[] columns)
    {
        SparseCounts? ofRows =
            _waitingRows.Length == 0
                ? null
                : SortKernel.Count(
                    _waitingRows.Renumbered(rows),
                    new Window(0, rows.Length),
                    _waitingColumns.Renumbered(columns),
                    new Window(0, columns.Length),
                    Workers.For(_waitingRows.Length, threads)
                );
        if (_sorted is null && _waitingCells.Count == 0)
        {
            return ofRows;
        }

        IEnumerable<MatchingCell> moved = CellsOutsideGrid()
            .Select(cell => new MatchingCell(rows[cell.Row], columns[cell.Column], cell.Count));
        return SparseCounts.FromCells(moved, rows.Length, columns.Length).Plus(ofRows);
    }

    private void MakeRoom()
    {
        int rows = Math.Max(_grid.Rows, (int)BitOperations.RoundUpToPowerOf2((uint)_rowCount));
        int columns = Math.Max(_grid.Columns, (int)BitOperations.RoundUpToPowerOf2((uint)_columnCount));
        if ((long)rows * columns <= Math.Min(MaxGridCells, FreeGridCells + (64 * _additions)))
        {
            GrowGrid(rows, columns);
            return;
        }

        // Sorting costs as much as the table is large, so it waits for several times as many rows.
        long size = (long)_rowCount + _columnCount + (_sorted?.Counts.Length ?? 0);
        if (_waitingRows.Length + (2L * _waitingCells.Count) > Math.Clamp(8 * size, LeastWaiting, MostWaiting))
        {
            (SparseCounts? before, _sorted) = (_sorted, null);
            _sorted = SortOutsideGrid(Identity(_rowCount), Identity(_columnCount))!.Plus(before);
            Release();
            _waitingCells.Clear();
        }
    }

    private void GrowGrid(int rows, int columns)
    {
        _grid = _grid.Grown(rows, columns);
        for (int row = 0; row < _waitingRows.Length; row++)
        {
            _grid.Add(_waitingRows[row], _waitingColumns[row], 1);
        }

        Release();
    }
}
