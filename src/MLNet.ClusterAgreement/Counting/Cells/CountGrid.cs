using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>A count for each row code and column code, for up to 2^32 - 1 objects. For one thread.</summary>
internal sealed class CountGrid
{
    // Increments of one cell wait for each other. So a small grid has copies, which the rows use in turn.
    internal const int MaxCellsToCopy = 4096;
    private const int Copies = 4;

    private const int MaxCellsInCache = 1 << 17;
    private const int RowsInChunk = 1 << 16;

    private readonly uint[] _counts;
    private readonly Vector<int> _copyStarts;

    internal CountGrid(int rowCount, int columnCount, int copies = 1)
    {
        (RowCount, ColumnCount) = (rowCount, columnCount);
        _counts = new uint[CellCount * copies];
        int[] starts = Array.ConvertAll(Positions.Identity(Vector<int>.Count), lane => lane % copies * CellCount);
        _copyStarts = new Vector<int>(starts);
    }

    internal int RowCount { get; }

    internal int ColumnCount { get; }

    internal int CellCount => RowCount * ColumnCount;

    internal int NonZeroCount => _counts.Length - _counts.AsSpan().Count(0u);

    /// <summary>Counts two columns, with a grid for each thread. Null if a row has no code.</summary>
    internal static CountGrid? TryCount(CodeSource rows, CodeSource columns, int threads)
    {
        int cells = rows.CodeCount * columns.CodeCount;
        int copies = cells <= MaxCellsToCopy && rows.Length >= RowsInChunk ? Copies : 1;

        // Each thread clears and adds a whole grid, which must not outweigh its share of the rows.
        var grids = new CountGrid?[Math.Clamp(rows.Length / cells, 1, threads)];
        var chunks = new Chunks(rows.Length, RowsInChunk);
        Workers.Run(grids.Length, worker =>
        {
            var grid = new CountGrid(rows.CodeCount, columns.CodeCount, copies);
            grids[worker] = grid.TryAdd(rows, columns, chunks) ? grid : null;
        });
        if (Array.IndexOf(grids, null) >= 0)
        {
            return null;
        }

        CountGrid total = copies == 1 ? grids[0]! : new CountGrid(rows.CodeCount, columns.CodeCount);
        foreach (CountGrid? grid in grids.Where(grid => grid != total))
        {
            total.AddAllCopiesOf(grid!);
        }

        return total;
    }

    internal void Add(int row, int column, uint count) => _counts[(row * ColumnCount) + column] += count;

    /// <summary>Adds one for each pair of codes.</summary>
    internal void Add(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns)
    {
        for (int start = 0; start < rows.Length; start += CodeSource.BlockLength)
        {
            int end = Math.Min(rows.Length, start + CodeSource.BlockLength);
            AddBlock(rows[start..end], columns[start..end]);
        }
    }

    /// <summary>Adds another grid's counts. The arrays give its codes here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Add(CountGrid other, int[] rows, int[] columns)
    {
        int width = Math.Min(columns.Length, other.ColumnCount);
        for (int row = 0; row < Math.Min(rows.Length, other.RowCount); row++)
        {
            ReadOnlySpan<uint> source = other.Row(row)[..width];
            Span<uint> target = _counts.AsSpan(rows[row] * ColumnCount, ColumnCount);
            for (int column = 0; column < source.Length; column++)
            {
                target[columns[column]] += source[column];
            }
        }
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBlock(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns)
    {
        Span<int> places = stackalloc int[rows.Length];
        Span<Vector<int>> placeVectors = MemoryMarshal.Cast<int, Vector<int>>(places);
        ReadOnlySpan<Vector<int>> rowVectors = MemoryMarshal.Cast<int, Vector<int>>(rows);
        ReadOnlySpan<Vector<int>> columnVectors = MemoryMarshal.Cast<int, Vector<int>>(columns);
        (Vector<int> width, Vector<int> copyStarts) = (new(ColumnCount), _copyStarts);
        for (int i = 0; i < placeVectors.Length; i++)
        {
            placeVectors[i] = (rowVectors[i] * width) + columnVectors[i] + copyStarts;
        }

        for (int i = placeVectors.Length * Vector<int>.Count; i < places.Length; i++)
        {
            places[i] = (rows[i] * ColumnCount) + columns[i];
        }

        uint[] counts = _counts;
        if (counts.Length > MaxCellsInCache)
        {
            foreach (int place in places)
            {
                CacheHint.Load(ref counts[place]);
            }
        }

        for (; places.Length >= 4; places = places[4..])
        {
            counts[places[0]]++;
            counts[places[1]]++;
            counts[places[2]]++;
            counts[places[3]]++;
        }

        foreach (int place in places)
        {
            counts[place]++;
        }
    }

    internal ReadOnlySpan<uint> Row(int row) => _counts.AsSpan(row * ColumnCount, ColumnCount);

    internal CountGrid Grown(int rowCount, int columnCount)
    {
        var grown = new CountGrid(rowCount, columnCount);
        for (int row = 0; row < RowCount; row++)
        {
            Row(row).CopyTo(grown._counts.AsSpan(row * columnCount));
        }

        return grown;
    }

    internal SparseCounts Compress() => Compress(Positions.Identity(RowCount), Positions.Identity(ColumnCount));

    /// <summary>The non-zero cells, with each code moved to its position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal SparseCounts Compress(int[] rowPositions, int[] columnPositions)
    {
        int[] rowAt = Positions.Inverse(rowPositions);
        int[] columnAt = Positions.Inverse(columnPositions);
        int[] starts = new int[rowAt.Length + 1];
        int[] columns = GC.AllocateUninitializedArray<int>(NonZeroCount);
        long[] counts = GC.AllocateUninitializedArray<long>(columns.Length);
        int cell = 0;
        for (int row = 0; row < rowAt.Length; row++)
        {
            // Every cell is written and only a non-zero one is kept: a branch on the count could not be predicted.
            ReadOnlySpan<uint> line = rowAt[row] < RowCount ? Row(rowAt[row]) : [];
            for (int column = 0; column < columnAt.Length && cell < counts.Length && !line.IsEmpty; column++)
            {
                long count = columnAt[column] < line.Length ? line[columnAt[column]] : 0;
                columns[cell] = column;
                counts[cell] = count;
                cell += count != 0 ? 1 : 0;
            }

            starts[row + 1] = cell;
        }

        return new SparseCounts(starts, columns, counts, columnAt.Length);
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAdd(CodeSource rows, CodeSource columns, Chunks chunks)
    {
        Span<int> rowCodes = stackalloc int[CodeSource.BlockLength];
        Span<int> columnCodes = stackalloc int[CodeSource.BlockLength];
        while (chunks.TryTake(out Range chunk))
        {
            for (int start = chunk.Start.Value; start < chunk.End.Value; start += CodeSource.BlockLength)
            {
                int length = Math.Min(CodeSource.BlockLength, chunk.End.Value - start);
                if (!rows.TryRead(start, rowCodes[..length]) || !columns.TryRead(start, columnCodes[..length]))
                {
                    chunks.Abandon();
                    return false;
                }

                AddBlock(rowCodes[..length], columnCodes[..length]);
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAllCopiesOf(CountGrid other)
    {
        uint[] counts = _counts;
        for (int start = 0; start < other._counts.Length; start += counts.Length)
        {
            ReadOnlySpan<uint> copy = other._counts.AsSpan(start, counts.Length);
            for (int place = 0; place < copy.Length; place++)
            {
                counts[place] += copy[place];
            }
        }
    }
}
