using System.Numerics;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Adds up counts by row code and column code. Low codes index a grid, which grows with the rows seen up to a size that
/// stays in cache, and the rest go to a hash map. A cell can be in both.
/// </summary>
internal sealed class CellCounter
{
    internal const int MaxGridCells = 1 << 20;
    private const int FreeGridCells = 4096;

    private readonly LongMap _overflow = new();
    private long[] _grid = [];
    private int _gridRows;
    private int _gridColumns;
    private long _additions;

    internal long Total { get; private set; }

    /// <summary>Announces some additions with codes below these bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Reserve(int rowCount, int columnCount, int additions)
    {
        _additions += additions;
        if (rowCount > _gridRows || columnCount > _gridColumns)
        {
            Grow(rowCount, columnCount);
        }
    }

    internal void Add(int row, int column, long count)
    {
        long total = TableLimits.AddObjects(Total, count);
        if (row < _gridRows && column < _gridColumns)
        {
            _grid[(row * _gridColumns) + column] += count;
        }
        else if (count > 0)
        {
            AddToOverflow(row, column, count);
        }

        Total = total;
    }

    internal void Add(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns)
    {
        Total = TableLimits.AddObjects(Total, rows.Length);
        (long[] grid, int gridRows, int gridColumns) = (_grid, _gridRows, _gridColumns);
        for (int i = 0; i < rows.Length; i++)
        {
            (int row, int column) = (rows[i], columns[i]);
            if (row < gridRows && column < gridColumns)
            {
                grid[(row * gridColumns) + column]++;
            }
            else
            {
                AddToOverflow(row, column, 1);
            }
        }
    }

    internal IEnumerable<MatchingCell> Cells()
    {
        for (int place = 0; place < _grid.Length; place++)
        {
            if (_grid[place] != 0)
            {
                yield return new MatchingCell(place / _gridColumns, place % _gridColumns, _grid[place]);
            }
        }

        foreach ((long key, long count) in _overflow.Entries())
        {
            (int row, int column) = LongMap.Unpack(key);
            yield return new MatchingCell(row, column, count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToOverflow(int row, int column, long count)
    {
        ref long cell = ref _overflow.Slot(LongMap.Pack(row, column));
        if (cell == 0)
        {
            TableLimits.CheckCells(_overflow.Count);
        }

        cell += count;
    }

    private void Grow(int rowCount, int columnCount)
    {
        int rows = Math.Max(_gridRows, (int)BitOperations.RoundUpToPowerOf2((uint)rowCount));
        int columns = Math.Max(_gridColumns, (int)BitOperations.RoundUpToPowerOf2((uint)columnCount));
        if ((long)rows * columns > Math.Min(MaxGridCells, FreeGridCells + (16 * _additions)))
        {
            return;
        }

        long[] grid = new long[rows * columns];
        for (int row = 0; row < _gridRows; row++)
        {
            Array.Copy(_grid, row * _gridColumns, grid, row * columns, _gridColumns);
        }

        (_grid, _gridRows, _gridColumns) = (grid, rows, columns);
    }
}
