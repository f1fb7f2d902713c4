namespace MLNet.ClusterAgreement;

/// <summary>How many objects each slice has in each cell of the matching table.</summary>
/// <param name="Names">The values of the slice column, in order.</param>
/// <param name="Cells">One row for each cell, by class and then by cluster, with its objects in all slices.</param>
/// <param name="BySlice">A row for each name, and a column for each cell.</param>
internal sealed record SliceCounts(LabelSet Names, CodedRows Cells, SparseCounts BySlice)
{
    /// <summary>The cells that a slice has objects in, in ascending order.</summary>
    internal ReadOnlySpan<int> CellsOf(int slice) => BySlice.Columns.AsSpan(RangeOf(slice));

    /// <summary>Its objects in each of those.</summary>
    internal ReadOnlySpan<long> CountsOf(int slice) => BySlice.Counts.AsSpan(RangeOf(slice));

    private Range RangeOf(int slice) => BySlice.RowStarts[slice]..BySlice.RowStarts[slice + 1];
}
