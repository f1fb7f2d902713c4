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

    /// <summary>The counts by offset into the windows, or null if a label is outside its window.</summary>
    internal static SparseCounts? TryCount(IntegerColumn rowLabels, Window rows, IntegerColumn columnLabels, Window columns, int workers)
    {
        int length = rowLabels.Length, cells = rows.Width * columns.Width;
        int copies = cells <= MaxCellsToCopy && length >= ChunkLength ? Copies : 1;

        // Each worker clears and adds a whole grid, which must not outweigh its share of the rows.
        var grids = new uint[Math.Clamp(length / cells, 1, workers)][];
        long claimed = 0;
        bool strayed = false;
        Workers.Run(grids.Length, worker =>
        {
            Span<uint> grid = (grids[worker] = ArrayPool<uint>.Shared.Rent(cells * copies)).AsSpan(0, cells * copies);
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

        SparseCounts? counts = strayed ? null : Compress(total, rows.Width, columns.Width);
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
    private static SparseCounts Compress(ReadOnlySpan<uint> grid, int rowCount, int columnCount)
    {
        int[] starts = new int[rowCount + 1];
        int[] columns = GC.AllocateUninitializedArray<int>(grid.Length - grid.Count(0u));
        long[] counts = GC.AllocateUninitializedArray<long>(columns.Length);
        int cell = 0;
        for (int row = 0; row < rowCount; row++)
        {
            // Every cell is written and only a non-zero one is kept: a branch on the count could not be predicted.
            ReadOnlySpan<uint> line = grid.Slice(row * columnCount, columnCount);
            for (int column = 0; column < line.Length && cell < columns.Length; column++)
            {
                columns[cell] = column;
                counts[cell] = line[column];
                cell += line[column] != 0 ? 1 : 0;
            }

            starts[row + 1] = cell;
        }

        return new SparseCounts(starts, columns, counts, columnCount);
    }
}
