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

        foreach (int row in TopK.Largest(table.RowSizes, LargestClustersTried))
        {
            long emptyColumn = LargestSize(table.ColumnSizes, column => table.CountAt(row, column) == 0);
            missed = missed
                .With(index.OfAdding(0, table.RowSizes[row], emptyColumn))
                .With(index.OfAdding(0, table.RowSizes[row], 0));
        }

        foreach (int column in TopK.Largest(table.ColumnSizes, LargestClustersTried))
        {
            long emptyRow = LargestSize(table.RowSizes, row => table.CountAt(row, column) == 0);
            missed = missed
                .With(index.OfAdding(0, emptyRow, table.ColumnSizes[column]))
                .With(index.OfAdding(0, 0, table.ColumnSizes[column]));
        }

        return missed;
    }

    /// <summary>
    /// For this index less another: the object may be one that either gets right and the other wrong.
    /// </summary>
    internal MissedObject Less(MissedObject other) => new(Fall + other.Rise, Rise + other.Fall);

    /// <summary>0 if none is empty, which stands for a new cluster.</summary>
    private static long LargestSize(long[] sizes, Func<int, bool> isEmpty)
    {
        long largest = 0;
        for (int position = 0; position < sizes.Length; position++)
        {
            largest = sizes[position] > largest && isEmpty(position) ? sizes[position] : largest;
        }

        return largest;
    }

    // NaN, where the object would leave the index undefined, is neither a fall nor a rise.
    private MissedObject With(double change) => new(-change > Fall ? -change : Fall, change > Rise ? change : Rise);
}
