namespace MLNet.ClusterAgreement;

/// <summary>
/// The non-zero cells of a table in compressed rows, with its margins. Columns ascend within a row.
/// The arrays are never written after construction.
/// </summary>
internal sealed class SparseCounts
{
    private const int ShortRow = 16;

    private SparseCounts? _transposed;

    /// <summary>Takes over the arrays. The counts must add up to a <see cref="long"/>.</summary>
    internal SparseCounts(int[] rowStarts, int[] columns, long[] counts, int columnCount)
    {
        (RowStarts, Columns, Counts) = (rowStarts, columns, counts);
        long[] rowSizes = RowSizes = new long[rowStarts.Length - 1];
        long[] columnSizes = ColumnSizes = new long[columnCount];
        for (int row = 0; row < rowSizes.Length; row++)
        {
            long size = 0;
            for (int cell = rowStarts[row], end = rowStarts[row + 1]; cell < end; cell++)
            {
                size += counts[cell];
                columnSizes[columns[cell]] += counts[cell];
            }

            rowSizes[row] = size;
            Total += size;
        }
    }

    private SparseCounts(int[] rowStarts, int[] columns, long[] counts, long[] rowSizes, long[] columnSizes, long total) =>
        (RowStarts, Columns, Counts, RowSizes, ColumnSizes, Total) = (rowStarts, columns, counts, rowSizes, columnSizes, total);

    internal int[] RowStarts { get; }

    internal int[] Columns { get; }

    internal long[] Counts { get; }

    internal long[] RowSizes { get; }

    internal long[] ColumnSizes { get; }

    internal long Total { get; }

    internal int RowCount => RowSizes.Length;

    internal int ColumnCount => ColumnSizes.Length;

    /// <summary>Whether the two partitions are the same but for their labels. Holds only without empty clusters.</summary>
    internal bool IsOneToOne => Counts.Length == RowCount && Counts.Length == ColumnCount;

    /// <summary>The same cells by column, made on first use.</summary>
    internal SparseCounts Transposed => LazyInitializer.EnsureInitialized(ref _transposed, Transpose);

    /// <summary>Sorts positive cells and adds up those at the same place. Enumerates them twice.</summary>
    internal static SparseCounts FromCells(IEnumerable<MatchingCell> cells, int rowCount, int columnCount)
    {
        int[] starts = new int[rowCount + 1];
        long total = 0;
        foreach (MatchingCell cell in cells)
        {
            total = TableLimits.AddObjects(total, cell.Count);
            starts[cell.Row + 1]++;
        }

        for (int row = 0; row < rowCount; row++)
        {
            starts[row + 1] += starts[row];
        }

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
            SortRow(columns.AsSpan(start..end), counts.AsSpan(start..end));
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

    private SparseCounts Transpose()
    {
        // Each column is filled from its end, so that its entry here finishes as its start.
        int[] starts = new int[ColumnCount + 1];
        foreach (int column in Columns)
        {
            starts[column]++;
        }

        for (int column = 0; column < ColumnCount; column++)
        {
            starts[column + 1] += starts[column];
        }

        int[] rows = GC.AllocateUninitializedArray<int>(Columns.Length);
        long[] counts = GC.AllocateUninitializedArray<long>(Columns.Length);
        for (int row = RowCount - 1; row >= 0; row--)
        {
            for (int cell = RowStarts[row]; cell < RowStarts[row + 1]; cell++)
            {
                int place = --starts[Columns[cell]];
                rows[place] = row;
                counts[place] = Counts[cell];
            }
        }

        return new SparseCounts(starts, rows, counts, ColumnSizes, RowSizes, Total);
    }

    /// <summary>Drops empty rows and columns, and gives the former positions of the rest (null where none was dropped).</summary>
    internal SparseCounts WithoutEmptyClusters(out int[]? keptRows, out int[]? keptColumns)
    {
        (int[] starts, int[] columns) = (RowStarts, Columns);
        (keptRows, keptColumns) = (NonEmpty(RowSizes), NonEmpty(ColumnSizes));
        if (keptRows is not null)
        {
            starts = new int[keptRows.Length + 1];
            for (int row = 0; row < keptRows.Length; row++)
            {
                starts[row + 1] = RowStarts[keptRows[row] + 1];
            }
        }

        if (keptColumns is not null)
        {
            int[] moved = new int[ColumnCount];
            for (int column = 0; column < keptColumns.Length; column++)
            {
                moved[keptColumns[column]] = column;
            }

            columns = Pick(moved, Columns);
        }

        return new SparseCounts(starts, columns, Counts, Pick(RowSizes, keptRows), Pick(ColumnSizes, keptColumns), Total);
    }

    private static void SortRow(Span<int> columns, Span<long> counts)
    {
        if (columns.Length > ShortRow)
        {
            columns.Sort(counts);
            return;
        }

        // With a million rows of a few cells each, the set-up of the general sort would cost more than the sorting.
        for (int i = 1; i < columns.Length; i++)
        {
            for (int j = i; j > 0 && columns[j - 1] > columns[j]; j--)
            {
                (columns[j - 1], columns[j], counts[j - 1], counts[j]) = (columns[j], columns[j - 1], counts[j], counts[j - 1]);
            }
        }
    }

    private static int[]? NonEmpty(long[] sizes)
    {
        int empty = sizes.AsSpan().Count(0L);
        if (empty == 0)
        {
            return null;
        }

        int[] kept = new int[sizes.Length - empty];
        for (int position = 0, found = 0; position < sizes.Length; position++)
        {
            if (sizes[position] != 0)
            {
                kept[found++] = position;
            }
        }

        return kept;
    }

    private static T[] Pick<T>(T[] values, int[]? positions)
    {
        if (positions is null)
        {
            return values;
        }

        T[] picked = GC.AllocateUninitializedArray<T>(positions.Length);
        for (int i = 0; i < picked.Length; i++)
        {
            picked[i] = values[positions[i]];
        }

        return picked;
    }
}
