using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Cells with one count, in rows and columns of one size. An object in any of them has the same influence.
/// </summary>
internal readonly record struct CellKind(long Count, long RowSize, long ColumnSize, long Objects)
{
    private const int CellsAhead = 32;
    private const int SmallSize = 64;
    private const int SmallKinds = SmallSize * SmallSize * SmallSize;

    /// <summary>
    /// Visits all cells. Millions of them mostly lie in small clusters and are of few kinds, so those come as one each.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Visit(SparseCounts table, Action<CellKind> visit)
    {
        int[] cellsOfKind = new int[table.Counts.Length > SmallKinds ? SmallKinds : 0];
        for (int row = 0; row < table.RowCount; row++)
        {
            long rowSize = table.RowSizes[row];
            for (int cell = table.RowStarts[row]; cell < table.RowStarts[row + 1]; cell++)
            {
                int later = Math.Min(cell + CellsAhead, table.Columns.Length - 1);
                CacheHint.Load(ref table.ColumnSizes[table.Columns[later]]);
                long count = table.Counts[cell];
                long columnSize = table.ColumnSizes[table.Columns[cell]];
                if (cellsOfKind.Length > 0 && Math.Max(rowSize, columnSize) < SmallSize)
                {
                    cellsOfKind[(((count * SmallSize) + rowSize) * SmallSize) + columnSize]++;
                }
                else
                {
                    visit(new CellKind(count, rowSize, columnSize, count));
                }
            }
        }

        for (int kind = 0; kind < cellsOfKind.Length; kind++)
        {
            if (cellsOfKind[kind] > 0)
            {
                long count = kind / (SmallSize * SmallSize);
                visit(new CellKind(count, kind / SmallSize % SmallSize, kind % SmallSize, count * cellsOfKind[kind]));
            }
        }
    }
}
