using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>Takes the rows and columns without an object out of counts that have just been made.</summary>
internal static class EmptyClusters
{
    /// <summary>
    /// The rest, with their former positions (null where none was dropped). The given counts can't be used after this.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static (SparseCounts Counts, int[]? KeptRows, int[]? KeptColumns) Drop(SparseCounts counts)
    {
        int[]? rows = NonEmpty(counts.RowSizes);
        int[]? columns = NonEmpty(counts.ColumnSizes);
        int[] starts = counts.RowStarts;
        if (rows is not null)
        {
            starts = new int[rows.Length + 1];
            for (int row = 0; row < rows.Length; row++)
            {
                starts[row + 1] = counts.RowStarts[rows[row] + 1];
            }
        }

        // Where only the last columns are empty, the others stay in their places.
        if (columns is [.., int last] && last >= columns.Length)
        {
            int[] moved = GC.AllocateUninitializedArray<int>(counts.ColumnCount);
            for (int column = 0; column < columns.Length; column++)
            {
                moved[columns[column]] = column;
            }

            foreach (ref int column in counts.Columns.AsSpan())
            {
                column = moved[column];
            }
        }

        return (
            new SparseCounts(
                starts,
                counts.Columns,
                counts.Counts,
                Pick(counts.RowSizes, rows),
                Pick(counts.ColumnSizes, columns),
                counts.Total
            ),
            rows,
            columns
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[]? NonEmpty(long[] sizes)
    {
        int empty = sizes.AsSpan().Count(0L);
        if (empty == 0)
        {
            return null;
        }

        int[] kept = GC.AllocateUninitializedArray<int>(sizes.Length - empty);
        for (int position = 0, found = 0; position < sizes.Length; position++)
        {
            if (sizes[position] != 0)
            {
                kept[found++] = position;
            }
        }

        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long[] Pick(long[] values, int[]? positions)
    {
        if (positions is null)
        {
            return values;
        }

        long[] picked = GC.AllocateUninitializedArray<long>(positions.Length);
        for (int i = 0; i < picked.Length; i++)
        {
            picked[i] = values[positions[i]];
        }

        return picked;
    }
}
