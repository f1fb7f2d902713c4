using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>Counts integer labels in a dense grid for each thread. A span is shorter than 2^31, so 32-bit cells suffice.</summary>
internal static class GridKernel
{
    internal const int MaxCells = 1 << 22;

    // Rows in the same cell would each wait for the increment before. In a small grid, neighbours count in different copies.
    internal const int MaxCellsToCopy = 2048;
    private const int Copies = 4;

    private const int BlockLength = 256;
    private const int ChunkLength = 1 << 16;

    internal static bool Suits(Window rows, Window columns, int length) => (long)rows.Width * columns.Width <= Math.Min(MaxCells, 1024 + (4L * length));

    /// <summary>The counts by offset into a window of the rows and one of the columns, or null if a label is outside those given.</summary>
    internal static WindowCounts? TryCount(IntegerColumn rowLabels, Window rows, IntegerColumn columnLabels, Window columns, int workers)
    {
        int length = rowLabels.Length, cells = rows.Width * columns.Width;
        int copies = cells <= MaxCellsToCopy && length >= ChunkLength ? Copies : 1;

        // Each worker clears and adds a whole grid, which must not outweigh its share of the rows.
        var grids = new uint[Math.Clamp(length / cells, 1, workers)][];
        long claimed = 0;
        bool strayed = false;
        Workers.Run(grids.Length, worker =>
        {
            Span<uint> grid = (grids[worker] = LargeArray.Rent<uint>(cells * copies)).AsSpan(0, cells * copies);
            grid.Clear();
            for (long start; !Volatile.Read(ref strayed) && (start = Interlocked.Add(ref claimed, ChunkLength) - ChunkLength) < length;)
            {
                if (!TryCountChunk(rowLabels, rows, columnLabels, columns, (int)start, (int)Math.Min(start + ChunkLength, length), grid))
                {
                    Volatile.Write(ref strayed, true);
                }
            }
        });

        Span<uint> total = grids[0].AsSpan(0, cells);
        for (int part = 1; part < grids.Length * copies; part++)
        {
            AddTo(total, grids[part / copies].AsSpan(part % copies * cells, cells));
        }

        WindowCounts? counts = strayed ? null : Compress(total, rows, columns);
        foreach (uint[] grid in grids)
        {
            ArrayPool<uint>.Shared.Return(grid);
        }

        return counts;
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe bool TryCountChunk(IntegerColumn rowLabels, Window rows, IntegerColumn columnLabels, Window columns, int start, int end, Span<uint> grid)
    {
        uint* places = stackalloc uint[BlockLength];
        uint* offsets = stackalloc uint[BlockLength];
        uint width = (uint)columns.Width, cells = (uint)rows.Width * width;
        for (uint lane = 0; lane < Vector<uint>.Count; lane++)
        {
            offsets[lane] = grid.Length > cells ? lane % Copies * cells : 0;
        }

        Vector<uint> copyStarts = Vector.Load(offsets), widths = new(width);
        fixed (uint* counts = grid)
        {
            for (int length; start < end; start += length)
            {
                length = Math.Min(BlockLength, end - start);
                if (!rowLabels.TryRead(start, rows, new Span<uint>(places, length)) || !columnLabels.TryRead(start, columns, new Span<uint>(offsets, length)))
                {
                    return false;
                }

                // Both offsets were checked against their windows, so every place is inside the grid.
                if (Vector.IsHardwareAccelerated && length == BlockLength)
                {
                    for (int i = 0; i < BlockLength; i += Vector<uint>.Count)
                    {
                        ((Vector.Load(places + i) * widths) + Vector.Load(offsets + i) + copyStarts).Store(places + i);
                    }

                    for (uint* place = places; place < places + BlockLength; place += 4)
                    {
                        counts[place[0]]++;
                        counts[place[1]]++;
                        counts[place[2]]++;
                        counts[place[3]]++;
                    }
                }
                else
                {
                    for (int i = 0; i < length; i++)
                    {
                        counts[(places[i] * width) + offsets[i]]++;
                    }
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTo(Span<uint> total, ReadOnlySpan<uint> part)
    {
        Span<Vector<uint>> sums = MemoryMarshal.Cast<uint, Vector<uint>>(total);
        ReadOnlySpan<Vector<uint>> terms = MemoryMarshal.Cast<uint, Vector<uint>>(part);
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += terms[i];
        }

        for (int i = sums.Length * Vector<uint>.Count; i < total.Length; i++)
        {
            total[i] += part[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static WindowCounts Compress(ReadOnlySpan<uint> grid, Window rows, Window columns)
    {
        // A guessed window starts before the first label. Leaving those columns out now saves renumbering every cell later.
        uint[] columnSums = new uint[columns.Width];
        for (int row = 0; row < rows.Width; row++)
        {
            AddTo(columnSums, grid.Slice(row * columns.Width, columns.Width));
        }

        int skipped = columnSums.AsSpan().IndexOfAnyExcept(0u);
        int[] starts = new int[rows.Width + 1];
        long[] rowSizes = new long[rows.Width];
        int[] cellColumns = LargeArray.Unwritten<int>(grid.Length - grid.Count(0u));
        long[] counts = LargeArray.Unwritten<long>(cellColumns.Length);
        for (int row = 0, cell = 0; row < rows.Width; starts[++row] = cell)
        {
            // Every cell is written and only a non-zero one is kept: a branch on the count could not be predicted.
            ReadOnlySpan<uint> line = grid.Slice(row * columns.Width, columns.Width)[skipped..];
            long size = 0;
            for (int column = 0; column < line.Length && cell < cellColumns.Length; column++)
            {
                uint count = line[column];
                cellColumns[cell] = column;
                counts[cell] = count;
                size += count;
                cell += count != 0 ? 1 : 0;
            }

            rowSizes[row] = size;
        }

        long[] columnSizes = Array.ConvertAll(columnSums[skipped..], sum => (long)sum);
        return new WindowCounts(new SparseCounts(starts, cellColumns, counts, rowSizes, columnSizes, rowSizes.Sum()), rows, new Window(columns.First + skipped, columnSizes.Length));
    }
}
