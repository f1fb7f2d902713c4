using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The non-zero cells of a table in compressed rows, with its margins. Columns ascend within a row.
/// The arrays are never written after construction.
/// </summary>
internal sealed class SparseCounts
{
    private SparseCounts? _transposed;

    /// <summary>Takes over the arrays. The counts must add up to a <see cref="long"/>.</summary>
    internal SparseCounts(int[] rowStarts, int[] columns, long[] counts, int columnCount, int threads = 1)
    {
        (RowStarts, Columns, Counts) = (rowStarts, columns, counts);
        (RowSizes, ColumnSizes) = Workers.Both(threads, SumRows, () => SumColumns(columnCount));
        Total = RowSizes.Sum();
    }

    /// <summary>Takes over the arrays of a table whose margins are known.</summary>
    internal SparseCounts(
        int[] rowStarts,
        int[] columns,
        long[] counts,
        long[] rowSizes,
        long[] columnSizes,
        long total
    )
    {
        (RowStarts, Columns, Counts) = (rowStarts, columns, counts);
        (RowSizes, ColumnSizes, Total) = (rowSizes, columnSizes, total);
    }

    internal int[] RowStarts { get; }

    internal int[] Columns { get; }

    internal long[] Counts { get; }

    internal long[] RowSizes { get; }

    internal long[] ColumnSizes { get; }

    internal long Total { get; }

    internal int RowCount => RowSizes.Length;

    internal int ColumnCount => ColumnSizes.Length;

    /// <summary>Whether the partitions differ in their labels alone. There must be no empty cluster.</summary>
    internal bool IsOneToOne => Counts.Length == RowCount && Counts.Length == ColumnCount;

    /// <summary>The same cells by column, made on first use.</summary>
    internal SparseCounts Transposed => _transposed ?? LazyInitializer.EnsureInitialized(ref _transposed, Transpose);

    /// <summary>Sorts positive cells and adds up those at the same place. Enumerates them twice.</summary>
    internal static SparseCounts FromCells(IEnumerable<MatchingCell> cells, int rowCount, int columnCount)
    {
        int[] starts = new int[rowCount + 1];
        long total = 0;
        foreach (MatchingCell cell in cells)
        {
            total = TableLimits.AddObjects(total, cell.Count);
            starts[cell.Row]++;
        }

        Positions.CountsToStarts(starts);

        int[] next = (int[])starts.Clone();
        int[] columns = new int[starts[rowCount]];
        long[] counts = new long[columns.Length];
        foreach (MatchingCell cell in cells)
        {
            int place = next[cell.Row]++;
            (columns[place], counts[place]) = (cell.Column, cell.Count);
        }

        int kept = 0;
        for (int row = 0; row < rowCount; row++)
        {
            (int start, int end) = (starts[row], next[row]);
            Array.Sort(columns, counts, start, end - start);
            starts[row] = kept;
            for (int cell = start; cell < end; cell++)
            {
                if (kept > starts[row] && columns[kept - 1] == columns[cell])
                {
                    counts[kept - 1] += counts[cell];
                }
                else
                {
                    (columns[kept], counts[kept]) = (columns[cell], counts[cell]);
                    kept++;
                }
            }
        }

        TableLimits.CheckCells(starts[rowCount] = kept);
        Array.Resize(ref columns, kept);
        Array.Resize(ref counts, kept);
        return new SparseCounts(starts, columns, counts, columnCount);
    }

    internal IEnumerable<MatchingCell> Cells()
    {
        for (int row = 0; row < RowCount; row++)
        {
            for (int cell = RowStarts[row]; cell < RowStarts[row + 1]; cell++)
            {
                yield return new MatchingCell(row, Columns[cell], Counts[cell]);
            }
        }
    }

    /// <summary>The sum with a table that has no more rows or columns than this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal SparseCounts Plus(SparseCounts? other)
    {
        if (other is null)
        {
            return this;
        }

        int[] starts = new int[RowCount + 1];
        int[] columns = GC.AllocateUninitializedArray<int>(Columns.Length + other.Columns.Length);
        long[] counts = GC.AllocateUninitializedArray<long>(columns.Length);
        int kept = 0;
        for (int row = 0; row < RowCount; row++)
        {
            (int here, int end) = (RowStarts[row], RowStarts[row + 1]);
            int there = other.RowStarts[Math.Min(row, other.RowCount)];
            int otherEnd = other.RowStarts[Math.Min(row + 1, other.RowCount)];
            while (here < end || there < otherEnd)
            {
                int column = here < end ? Columns[here] : int.MaxValue;
                int otherColumn = there < otherEnd ? other.Columns[there] : int.MaxValue;
                long count = column <= otherColumn ? Counts[here++] : 0;
                long otherCount = otherColumn <= column ? other.Counts[there++] : 0;
                (columns[kept], counts[kept]) = (Math.Min(column, otherColumn), count + otherCount);
                kept++;
            }

            starts[row + 1] = kept;
        }

        TableLimits.CheckCells(kept);
        Array.Resize(ref columns, kept);
        Array.Resize(ref counts, kept);
        return new SparseCounts(starts, columns, counts, ColumnCount);
    }

    internal long CountAt(int row, int column)
    {
        int cell = Array.BinarySearch(Columns, RowStarts[row], RowStarts[row + 1] - RowStarts[row], column);
        return cell < 0 ? 0 : Counts[cell];
    }

    /// <summary>The place of a row's largest cell. Of equal ones, the first.</summary>
    internal int LargestCellOf(int row)
    {
        int largest = RowStarts[row];
        for (int cell = largest + 1; cell < RowStarts[row + 1]; cell++)
        {
            largest = Counts[cell] > Counts[largest] ? cell : largest;
        }

        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long[] SumRows()
    {
        long[] sizes = GC.AllocateUninitializedArray<long>(RowStarts.Length - 1);
        (int[] starts, long[] counts) = (RowStarts, Counts);
        for (int row = 0; row < sizes.Length; row++)
        {
            long size = 0;
            for (int cell = starts[row], end = starts[row + 1]; cell < end; cell++)
            {
                size += counts[cell];
            }

            sizes[row] = size;
        }

        return sizes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long[] SumColumns(int columnCount)
    {
        long[] sizes = new long[columnCount];
        (int[] columns, long[] counts) = (Columns, Counts);
        for (int cell = 0; cell < columns.Length; cell++)
        {
            sizes[columns[cell]] += counts[cell];
        }

        return sizes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SparseCounts Transpose()
    {
        // A column's next free place is kept in the entry after its own, and so finishes as the next column's start.
        int[] starts = new int[ColumnCount + 1];
        foreach (int column in Columns)
        {
            starts[column + 1]++;
        }

        Positions.CountsToStarts(starts.AsSpan(1));
        int[] rows = GC.AllocateUninitializedArray<int>(Columns.Length);
        long[] counts = GC.AllocateUninitializedArray<long>(Columns.Length);
        for (int row = 0; row < RowCount; row++)
        {
            for (int cell = RowStarts[row]; cell < RowStarts[row + 1]; cell++)
            {
                // The columns come in no order. So load the next free place of a later cell, and then what lies there.
                this.PrefetchColumn(cell + ColumnPrefetch.CellsAhead, starts.AsSpan(1));
                int laterPlace = starts[this.LaterColumn(cell) + 1];
                CacheHint.Load(ref rows[laterPlace]);
                CacheHint.Load(ref counts[laterPlace]);

                int place = starts[Columns[cell] + 1]++;
                rows[place] = row;
                counts[place] = Counts[cell];
            }
        }

        return new SparseCounts(starts, rows, counts, ColumnSizes, RowSizes, Total);
    }
}
