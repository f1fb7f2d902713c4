namespace MLNet.ClusterAgreement.Tests;

public class SumTests
{
    [Fact]
    public void Three_sums_give_every_pair_counting_index_its_exact_value() =>
        Generators.HugeCounts.Always(
            counts =>
            {
                MatchingCell[] cells = [.. MatchingTable.FromCounts(counts).Cells];
                Int128 Sum<T>(Func<MatchingCell, T> group) =>
                    cells
                        .GroupBy(group, (_, members) => (Int128)members.Sum(cell => cell.Count))
                        .Aggregate(Int128.Zero, (sum, size) => sum + (size * (size - 1) / 2));

                var pairs = PairCounts.FromSums(
                    cells.Sum(cell => cell.Count),
                    Sum(cell => cell),
                    Sum(cell => cell.Row),
                    Sum(cell => cell.Column)
                );
                Assert.All(AgreementIndex.PairCounting, index =>
                    index
                        .Evaluate(pairs)
                        .ShouldBeNear(ExactIndices.Value(index.Name, ExactIndices.PairsOf(cells)).ToDouble(), index)
                );
            },
            cases: 100
        );

    [Theory]
    [InlineData(1, 0, 0, 0, "*objectCount*")]
    [InlineData(5, -1, 2, 2, "*negative*overflowed*")]
    [InlineData(5, 1, 11, 2, "*more pairs than the objects have*")]
    [InlineData(5, 3, 4, 2, "*in both partitions than in one*")]
    [InlineData(5, 1, 6, 6, "*either partition*")]
    [InlineData(5, 1, 9, 1, "*so few pairs apart*")]
    public void Sums_that_contradict_each_other_are_refused(
        long objects,
        long both,
        long reference,
        long predicted,
        string message
    ) =>
        FluentActions
            .Invoking(() => PairCounts.FromSums(objects, both, reference, predicted))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage(message);

    [Fact]
    public void The_errors_for_too_many_clusters_or_cells_point_to_the_sums()
    {
        FluentActions
            .Invoking(() => TableLimits.CheckClusters(long.MaxValue))
            .Should()
            .Throw<NotSupportedException>()
            .WithMessage("*FromSums*");
        FluentActions
            .Invoking(() => TableLimits.CheckCells(long.MaxValue))
            .Should()
            .Throw<NotSupportedException>()
            .WithMessage("*FromSums*");
    }
}
