using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// A dense grid of counts. The low 16 bits of each are kept apart, so that a million cells stay near the cache, and the rest
/// takes memory only once some count needs it.
/// </summary>
internal sealed class CountGrid(int rows, int columns)
{
    private readonly ushort[] _low = new ushort[rows * columns];
    private long[]? _high;

    internal int Rows => rows;

    internal int Columns => columns;

    internal bool IsEmpty => _high is null && !_low.AsSpan().ContainsAnyExcept((ushort)0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Add(int row, int column, long count)
    {
        int place = (row * columns) + column;
        long sum = _low[place] + count;
        _low[place] = (ushort)sum;
        if (sum > ushort.MaxValue)
        {
            Carry(place, sum & ~(long)ushort.MaxValue);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Add(ReadOnlySpan<int> someRows, ReadOnlySpan<int> someColumns)
    {
        (ushort[] low, int width) = (_low, columns);
        for (int i = 0; i < someRows.Length; i++)
        {
            int place = (someRows[i] * width) + someColumns[i];
            if (++low[place] == 0)
            {
                Carry(place, ushort.MaxValue + 1);
            }
        }
    }

    /// <summary>Adds the counts to a counter, where the codes are these.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void AddTo(CellCounter target, int[] rowCodes, int[] columnCodes)
    {
        for (int row = 0; row < Math.Min(rows, rowCodes.Length); row++)
        {
            for (int column = 0; column < Math.Min(columns, columnCodes.Length); column++)
            {
                target.Add(rowCodes[row], columnCodes[column], At((row * columns) + column));
            }
        }
    }

    internal CountGrid Grown(int newRows, int newColumns)
    {
        var grown = new CountGrid(newRows, newColumns);
        for (int place = 0; place < _low.Length; place++)
        {
            grown.Add(place / columns, place % columns, At(place));
        }

        return grown;
    }

    /// <summary>The non-zero cells, with each code moved to its position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal SparseCounts Compress(int[] rowPositions, int[] columnPositions)
    {
        int[] columnCodes = CodesInOrder(columnPositions, columns);
        int[] starts = new int[rowPositions.Length + 1];
        int[] cellColumns = LargeArray.Unwritten<int>(NonZeroCount());
        long[] counts = LargeArray.Unwritten<long>(cellColumns.Length);
        int cell = 0;
        foreach (int row in CodesInOrder(rowPositions, rows))
        {
            // Every cell is written and only a non-zero one is kept: a branch on the count could not be predicted.
            for (int i = 0; i < columnCodes.Length && cell < counts.Length; i++)
            {
                long count = At((row * columns) + columnCodes[i]);
                cellColumns[cell] = columnPositions[columnCodes[i]];
                counts[cell] = count;
                cell += count != 0 ? 1 : 0;
            }

            starts[rowPositions[row] + 1] = cell;
        }

        for (int row = 0; row < rowPositions.Length; row++)
        {
            starts[row + 1] = Math.Max(starts[row], starts[row + 1]);
        }

        return new SparseCounts(starts, cellColumns, counts, columnPositions.Length);
    }

    /// <summary>The codes that the grid has, in the order of their positions.</summary>
    private static int[] CodesInOrder(int[] positions, int gridLength)
    {
        int[] codes = Enumerable.Range(0, Math.Min(positions.Length, gridLength)).ToArray();
        Array.Sort(positions[..codes.Length], codes);
        return codes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long At(int place) => _low[place] + (_high is null ? 0 : _high[place]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NonZeroCount()
    {
        int count = 0;
        for (int place = 0; place < _low.Length; place++)
        {
            count += At(place) != 0 ? 1 : 0;
        }

        return count;
    }

    private void Carry(int place, long count) => (_high ??= new long[_low.Length])[place] += count;
}
