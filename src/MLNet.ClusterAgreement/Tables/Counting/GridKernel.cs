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

    // A larger grid counts in bytes, to stay in the cache, and lists the cells that wrap around.
    internal const int MaxWideCells = 1 << 17;
    private const int Copies = 4;

    private const int BlockLength = 256;
    private const int ChunkLength = 1 << 16;

    internal static bool Suits(Window rows, Window columns, int length) =>
        (long)rows.Width * columns.Width <= Math.Min(MaxCells, 1024 + (4L * length));

    /// <summary>The counts by offset into the windows, or null if a label is outside its window.</summary>
    internal static WindowCounts? TryCount(
        IntegerColumn rowLabels,
        Window rows,
        IntegerColumn columnLabels,
        Window columns,
        int workers
    ) =>
        rows.Width * columns.Width <= MaxWideCells
            ? TryCount<uint>(rowLabels, rows, columnLabels, columns, workers)
            : TryCount<byte>(rowLabels, rows, columnLabels, columns, workers);

    private static WindowCounts? TryCount<TCell>(
        IntegerColumn rowLabels,
        Window rows,
        IntegerColumn columnLabels,
        Window columns,
        int workers
    )
        where TCell : unmanaged, IBinaryInteger<TCell>
    {
        int length = rowLabels.Length,
            cells = rows.Width * columns.Width;
        int copies = cells <= MaxCellsToCopy && length >= ChunkLength ? Copies : 1;

        // Each worker clears and adds a whole grid, which must not outweigh its share of the rows.
        var grids = new (TCell[] Cells, List<uint> Wrapped)[Math.Clamp(length / cells, 1, workers)];
        long claimed = 0;
        bool strayed = false;
        Workers.Run(grids.Length, worker =>
        {
            grids[worker] = (LargeArray.Rent<TCell>(cells * copies), []);
            Span<TCell> grid = grids[worker].Cells.AsSpan(0, cells * copies);
            grid.Clear();
            for (
                long start;
                !Volatile.Read(ref strayed)
                    && (start = Interlocked.Add(ref claimed, ChunkLength) - ChunkLength) < length;

            )
            {
                if (
                    !TryCountChunk(
                        rowLabels,
                        rows,
                        columnLabels,
                        columns,
                        (int)start,
                        (int)Math.Min(start + ChunkLength, length),
                        grid,
                        grids[worker].Wrapped
                    )
                )
                {
                    Volatile.Write(ref strayed, true);
                }
            }
        });

        uint[] rented = LargeArray.Rent<uint>(cells);
        Span<uint> total = rented.AsSpan(0, cells);
        total.Clear();
        foreach ((TCell[] grid, List<uint> wrapped) in grids)
        {
            for (int copy = 0; copy < copies; copy++)
            {
                AddTo<TCell>(total, grid.AsSpan(copy * cells, cells));
            }

            foreach (uint place in wrapped)
            {
                total[(int)place] += byte.MaxValue + 1;
            }

            ArrayPool<TCell>.Shared.Return(grid);
        }

        WindowCounts? counts = strayed ? null : FinishedGrid.Of(total, rows, columns);
        ArrayPool<uint>.Shared.Return(rented);
        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Increment<TCell>(TCell* counts, uint place, List<uint> wrapped)
        where TCell : unmanaged, IBinaryInteger<TCell>
    {
        TCell count = counts[place] + TCell.One;
        counts[place] = count;
        if (typeof(TCell) == typeof(byte) && TCell.IsZero(count))
        {
            wrapped.Add(place);
        }
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe bool TryCountChunk<TCell>(
        IntegerColumn rowLabels,
        Window rows,
        IntegerColumn columnLabels,
        Window columns,
        int start,
        int end,
        Span<TCell> grid,
        List<uint> wrapped
    )
        where TCell : unmanaged, IBinaryInteger<TCell>
    {
        uint* places = stackalloc uint[BlockLength];
        uint* offsets = stackalloc uint[BlockLength];
        uint width = (uint)columns.Width,
            cells = (uint)rows.Width * width;
        for (uint lane = 0; lane < Vector<uint>.Count; lane++)
        {
            offsets[lane] = grid.Length > cells ? lane % Copies * cells : 0;
        }

        Vector<uint> copyStarts = Vector.Load(offsets),
            widths = new(width);
        fixed (TCell* counts = grid)
        {
            for (int length; start < end; start += length)
            {
                length = Math.Min(BlockLength, end - start);
                if (
                    !rowLabels.TryRead(start, rows, new Span<uint>(places, length))
                    || !columnLabels.TryRead(start, columns, new Span<uint>(offsets, length))
                )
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
                        Increment(counts, place[0], wrapped);
                        Increment(counts, place[1], wrapped);
                        Increment(counts, place[2], wrapped);
                        Increment(counts, place[3], wrapped);
                    }
                }
                else
                {
                    for (int i = 0; i < length; i++)
                    {
                        Increment(counts, (places[i] * width) + offsets[i], wrapped);
                    }
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void AddTo<TCell>(Span<uint> total, ReadOnlySpan<TCell> part)
        where TCell : unmanaged, IBinaryInteger<TCell>
    {
        Span<Vector<uint>> sums = MemoryMarshal.Cast<uint, Vector<uint>>(total);
        ReadOnlySpan<Vector<TCell>> terms = MemoryMarshal.Cast<TCell, Vector<TCell>>(part);
        for (int i = 0; i < terms.Length; i++)
        {
            if (typeof(TCell) == typeof(uint))
            {
                sums[i] += terms[i].As<TCell, uint>();
                continue;
            }

            Vector.Widen(terms[i].As<TCell, byte>(), out Vector<ushort> low, out Vector<ushort> high);
            sums[4 * i] += Vector.WidenLower(low);
            sums[(4 * i) + 1] += Vector.WidenUpper(low);
            sums[(4 * i) + 2] += Vector.WidenLower(high);
            sums[(4 * i) + 3] += Vector.WidenUpper(high);
        }

        for (int i = terms.Length * Vector<TCell>.Count; i < total.Length; i++)
        {
            total[i] += uint.CreateTruncating(part[i]);
        }
    }
}
