using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>A pass along the rows meets the columns in no order. With very many, each would be a cache miss.</summary>
internal static class ColumnPrefetch
{
    internal const int CellsAhead = 16;

    /// <summary>Loads the item for the column of a cell that the pass will soon reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void PrefetchColumn<T>(this SparseCounts table, int currentCell, Span<T> itemOfColumn) =>
        CacheHint.Load(ref itemOfColumn[table.LaterColumn(currentCell)]);

    /// <summary>The column of a cell that the pass will soon reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int LaterColumn(this SparseCounts table, int currentCell) =>
        table.Columns[Math.Min(currentCell + CellsAhead, table.Columns.Length - 1)];
}
