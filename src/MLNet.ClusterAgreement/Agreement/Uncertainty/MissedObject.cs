namespace MLNet.ClusterAgreement;

/// <summary>
/// The most that one more object would lower and raise an index. A sample without an error has a standard error of 0,
/// so an interval also allows for an object that the sample happened to miss.
/// </summary>
internal readonly record struct MissedObject(double Fall, double Rise)
{
    private const int LargestClustersTried = 3;

    /// <summary>Tries every non-zero cell, and those few empty ones in which an object would matter the most.</summary>
    internal static MissedObject Of(SparseCounts table, ObjectInfluence index)
    {
        MissedObject missed = default(MissedObject).With(index.OfAdding(0, 0, 0));
        CellKind.Visit(table, kind => missed = missed.With(index.OfAdding(kind.Count, kind.RowSize, kind.ColumnSize)));

        foreach ((long rowSize, long columnSize) in LargestEmptyCells(table))
        {
            missed = missed.With(index.OfAdding(0, rowSize, columnSize)).With(index.OfAdding(0, rowSize, 0));
        }

        foreach ((long columnSize, long rowSize) in LargestEmptyCells(table.Transposed))
        {
            missed = missed.With(index.OfAdding(0, rowSize, columnSize)).With(index.OfAdding(0, 0, columnSize));
        }

        return missed;
    }

    /// <summary>For a group of so many objects, which may all be alike.</summary>
    internal MissedObject Times(double objects) => new(Fall * objects, Rise * objects);

    /// <summary>
    /// For this index less another: the object may be one that either gets right and the other wrong.
    /// </summary>
    internal MissedObject Less(MissedObject other) => new(Fall + other.Rise, Rise + other.Fall);

    /// <summary>For this index less another, where the object moves only one of them.</summary>
    internal MissedObject Either(MissedObject other) => new(Math.Max(Fall, other.Rise), Math.Max(Rise, other.Fall));

    /// <summary>
    /// For the sizes of the largest rows, the largest column in which any row of that size is empty. That is 0 if
    /// there is none, which stands for a new cluster. Rows of one size are taken together, so their order does not
    /// matter.
    /// </summary>
    private static IEnumerable<(long RowSize, long ColumnSize)> LargestEmptyCells(SparseCounts table)
    {
        int[] filled = new int[table.ColumnCount];
        foreach (
            long size in TopK.Largest(table.RowSizes, LargestClustersTried)
                .Select(row => table.RowSizes[row])
                .Distinct()
        )
        {
            Array.Clear(filled);
            int rows = 0;
            for (
                int row = Array.IndexOf(table.RowSizes, size);
                row >= 0;
                row = Array.IndexOf(table.RowSizes, size, row + 1)
            )
            {
                rows++;
                for (int cell = table.RowStarts[row]; cell < table.RowStarts[row + 1]; cell++)
                {
                    filled[table.Columns[cell]]++;
                }
            }

            long largest = 0;
            for (int column = 0; column < filled.Length; column++)
            {
                largest = filled[column] < rows ? Math.Max(largest, table.ColumnSizes[column]) : largest;
            }

            yield return (size, largest);
        }
    }

    // NaN, where the object would leave the index undefined, is neither a fall nor a rise.
    internal MissedObject With(double change) => new(-change > Fall ? -change : Fall, change > Rise ? change : Rise);
}
