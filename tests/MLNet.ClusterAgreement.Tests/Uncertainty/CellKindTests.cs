namespace MLNet.ClusterAgreement.Tests;

public sealed class CellKindTests
{
    [Fact]
    public void Grouping_many_small_cells_keeps_the_objects_of_each_kind()
    {
        var random = new Random(5);
        int[] labels = [.. Enumerable.Range(0, 400_000).Select(row => row < 500 ? 0 : random.Next(100_000))];
        int[] clusters = [.. labels.Select(label => random.Next(5) == 0 ? label : random.Next(100_000))];
        SparseCounts table = MatchingTable.FromLabels(labels, clusters).Counts;
        List<CellKind> kinds = [];

        CellKind.Visit(table, kinds.Add);

        kinds.Count.Should().BeLessThan(table.Counts.Length / 100);
        kinds
            .GroupBy(kind => (kind.Count, kind.RowSize, kind.ColumnSize))
            .Select(same => (same.Key, same.Sum(kind => kind.Objects)))
            .Order()
            .Should()
            .Equal(
                table
                    .Cells()
                    .GroupBy(cell => (cell.Count, table.RowSizes[cell.Row], table.ColumnSizes[cell.Column]))
                    .Select(same => (same.Key, same.Sum(cell => cell.Count)))
                    .Order()
            );
    }
}
