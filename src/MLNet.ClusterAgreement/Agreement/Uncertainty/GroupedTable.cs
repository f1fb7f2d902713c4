namespace MLNet.ClusterAgreement;

/// <summary>A table whose objects come in groups, which are left out a block at a time.</summary>
/// <param name="Table">All objects.</param>
/// <param name="Blocks">The objects of each block, by their cell. A block may be empty.</param>
/// <param name="MeanGroupSize">The mean number of objects in a group.</param>
internal sealed record GroupedTable(CodedTable Table, (int Cell, long Count)[][] Blocks, double MeanGroupSize)
{
    /// <summary>For rows that have a sampling key.</summary>
    internal static GroupedTable Of(RowCells cells)
    {
        (int[] groupOfRow, int[] blockOfRow) = cells.Groups!;
        var counts = new KeyMap<long>();
        bool[] isJudged = new bool[groupOfRow.Max() + 1];
        for (int row = 0; row < cells.RowCount; row++)
        {
            if (cells[row] != RowCells.None)
            {
                counts.Slot(CodePair.Pack(blockOfRow[row], cells[row])) += cells.WeightOf(row);
                isJudged[groupOfRow[row]] = true;
            }
        }

        ILookup<int, (int, long)> blocks = counts
            .Entries()
            .ToLookup(entry => CodePair.Unpack(entry.Key).High, entry => (CodePair.Unpack(entry.Key).Low, entry.Value));
        return new GroupedTable(
            cells.Table,
            [.. Enumerable.Range(0, BlockDealer.BlockCount).Select(block => blocks[block].ToArray())],
            (double)cells.Table.Total / isJudged.AsSpan().Count(true)
        );
    }

    /// <summary>For each block, the change in an index when it is left out.</summary>
    internal double[] Changes(IndexJackknife index, CancellationToken cancellationToken)
    {
        double ValueOf(CodedTable table)
        {
            cancellationToken.ThrowIfCancellationRequested();
            return table.Total < 2 ? double.NaN : index.ValueOf(table);
        }

        double value = ValueOf(Table);
        return Array.ConvertAll(Blocks, block => block.Length == 0 ? 0 : ValueOf(Table.Without(block)) - value);
    }

    internal Doubt DoubtOf(IndexJackknife index, CancellationToken cancellationToken) =>
        Doubt.OfBlocks(
            [
                .. Changes(index, cancellationToken)
                    .Select((change, block) => (Size: SizeOf(block), change))
                    .Where(block => block.Size > 0),
            ],
            index.Missed.Times(MeanGroupSize)
        );

    internal double SizeOf(int block) => Blocks[block].Sum(part => part.Count);

    /// <summary>The number of equal groups that these are worth, after Kish (1965).</summary>
    internal double Worth() =>
        Math.Pow(Table.Total, 2) / Enumerable.Range(0, Blocks.Length).Sum(block => Math.Pow(SizeOf(block), 2));
}
