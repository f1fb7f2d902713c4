namespace MLNet.ClusterAgreement;

/// <summary>A table whose objects come in groups, which are left out a block at a time.</summary>
/// <param name="Table">All objects.</param>
/// <param name="Blocks">The objects of each block, by their cell. A block may be empty.</param>
/// <param name="MeanGroupSize">The mean number of objects in a group.</param>
internal sealed record GroupedTable(CodedTable Table, (int Cell, long Count)[][] Blocks, double MeanGroupSize)
{
    /// <summary>For each block, the change in an index when it is left out.</summary>
    internal double[] Changes(IndexJackknife index)
    {
        double ValueOf(CodedTable table) => table.Total < 2 ? double.NaN : index.ValueOf(table);
        double value = ValueOf(Table);
        return Array.ConvertAll(Blocks, block => block.Length == 0 ? 0 : ValueOf(Table.Without(block)) - value);
    }

    internal Doubt DoubtOf(IndexJackknife index) =>
        Doubt.OfBlocks(
            [.. Changes(index).Where((_, block) => Blocks[block].Length > 0)],
            index.Missed.Times(MeanGroupSize)
        );
}
