using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>Turns the grid of the <see cref="GridKernel"/> into cells.</summary>
internal static class FinishedGrid
{
    private const int LeastCellsToDefer = 1 << 16;

    /// <summary>
    /// Listing a million cells takes as long as counting ten million rows, and the pair-counting indices do without the list.
    /// So a large grid of small counts is kept in 16 bits a cell until someone asks.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static WindowCounts Of(ReadOnlySpan<uint> grid, Window rows, Window columns)
    {
        if (
            grid.Length < LeastCellsToDefer
            || grid.ContainsAnyExceptInRange(0u, ushort.MaxValue)
            || grid.Count(0u) > grid.Length / 6 * 5
        )
        {
            return new WindowCounts(new(Compress(grid, rows.Width, columns.Width)), rows, columns);
        }

        ushort[] kept = LargeArray.Unwritten<ushort>(grid.Length);
        uint[] columnSizes = new uint[columns.Width];
        long total = 0,
            squaresOfCells = 0,
            squaresOfRows = 0;
        for (int row = 0; row < rows.Width; row++)
        {
            ReadOnlySpan<uint> line = grid.Slice(row * columns.Width, columns.Width);
            (long size, long squares) = Narrow(line, kept.AsSpan(row * columns.Width, columns.Width));
            GridKernel.AddTo(columnSizes, line);
            total += size;
            squaresOfCells += squares;
            squaresOfRows += size * size;
        }

        long squaresOfColumns = columnSizes.Sum(size => (long)size * size);
        var sums = new PairSums(
            total,
            (squaresOfCells - total) / 2,
            (squaresOfRows - total) / 2,
            (squaresOfColumns - total) / 2
        );
        return new WindowCounts(new(() => Compress<ushort>(kept, rows.Width, columns.Width)), rows, columns, sums);
    }

    /// <summary>Copies counts that fit 16 bits, and gives their sum and that of their squares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (long Sum, long Squares) Narrow(ReadOnlySpan<uint> line, Span<ushort> target)
    {
        ReadOnlySpan<Vector<uint>> wide = MemoryMarshal.Cast<uint, Vector<uint>>(line);
        Span<Vector<ushort>> narrow = MemoryMarshal.Cast<ushort, Vector<ushort>>(target);
        Vector<uint> sums = default;
        Vector<ulong> squareSums = default;
        for (int i = 0; i < narrow.Length; i++)
        {
            (Vector<uint> low, Vector<uint> high) = (wide[2 * i], wide[(2 * i) + 1]);
            narrow[i] = Vector.Narrow(low, high);
            sums += low + high;
            squareSums +=
                Vector.WidenLower(low * low)
                + Vector.WidenUpper(low * low)
                + Vector.WidenLower(high * high)
                + Vector.WidenUpper(high * high);
        }

        (long sum, long squares) = (Vector.Sum(sums), (long)Vector.Sum(squareSums));
        for (int i = narrow.Length * Vector<ushort>.Count; i < line.Length; i++)
        {
            target[i] = (ushort)line[i];
            sum += line[i];
            squares += (long)line[i] * line[i];
        }

        return (sum, squares);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SparseCounts Compress<T>(ReadOnlySpan<T> grid, int rowCount, int columnCount)
        where T : IBinaryInteger<T>
    {
        int[] starts = new int[rowCount + 1];
        int[] columns = LargeArray.Unwritten<int>(grid.Length - grid.Count(T.Zero));
        long[] counts = LargeArray.Unwritten<long>(columns.Length);
        for (int row = 0, cell = 0; row < rowCount; starts[++row] = cell)
        {
            // Every cell is written and only a non-zero one is kept: a branch on the count could not be predicted.
            ReadOnlySpan<T> line = grid.Slice(row * columnCount, columnCount);
            for (int column = 0; column < line.Length && cell < columns.Length; column++)
            {
                long count = long.CreateTruncating(line[column]);
                columns[cell] = column;
                counts[cell] = count;
                cell += count != 0 ? 1 : 0;
            }
        }

        return new SparseCounts(starts, columns, counts, columnCount);
    }
}
