namespace MLNet.ClusterAgreement;

/// <summary>A class and the cluster that holds the most of it.</summary>
internal readonly record struct ClassMatch(int Row, int Column, long Shared, long ClassSize, long ClusterSize)
{
    internal double F1 => 2.0 * Shared / ((double)ClassSize + ClusterSize);

    // In integers, since half of a huge class and one object more are the same double.
    internal ClassStatus Status =>
        Shared <= ClassSize - Shared ? ClassStatus.Split
        : Shared <= ClusterSize - Shared ? ClassStatus.Merged
        : ClassStatus.Matched;

    internal static ClassMatch Of(SparseCounts table, int row)
    {
        // Of equal overlaps the smaller cluster is the better match, whatever the clusters are called.
        int cell = table.LargestCellOf(row);
        for (int other = cell + 1; other < table.RowStarts[row + 1]; other++)
        {
            bool isEqual = table.Counts[other] == table.Counts[cell];
            if (isEqual && table.ColumnSizes[table.Columns[other]] < table.ColumnSizes[table.Columns[cell]])
            {
                cell = other;
            }
        }

        int column = table.Columns[cell];
        return new ClassMatch(row, column, table.Counts[cell], table.RowSizes[row], table.ColumnSizes[column]);
    }
}
