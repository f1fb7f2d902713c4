using CsCheck;

namespace MLNet.ClusterAgreement.Tests;

public class MatchingTests
{
    [Fact]
    public void The_matching_equals_trying_all_permutations() =>
        Gen.OneOf(
                Gen.Long[0, 3].Array2D[Gen.Int[2, 6], Gen.Int[2, 6]],
                Gen.OneOf(Gen.Const(0L), Gen.Long[0, 50]).Array2D[Gen.Int[2, 6], Gen.Int[2, 6]],
                Generators.HugeCounts
            )
            .Where(counts => counts.Cast<long>().Sum() > 1)
            .Always(
                counts =>
                {
                    ClusterAgreementMetrics metrics = Examples.Of(counts);
                    MatchingTable table = metrics.Table;
                    (IReadOnlyList<long> n, IReadOnlyList<long> m) = (
                        table.ReferenceClusterSizes,
                        table.PredictedClusterSizes
                    );
                    int side = Math.Max(n.Count, m.Count);
                    (int Row, int Column)[][] matchings =
                    [
                        .. Permutations
                            .Of([.. Enumerable.Range(0, side)])
                            .Select(columns =>
                                columns
                                    .Select((column, row) => (row, column))
                                    .Where(cell => cell.row < n.Count && cell.column < m.Count)
                                    .ToArray()
                            ),
                    ];
                    double Best(Func<int, int, long> divisor) =>
                        matchings.Max(cells =>
                            cells.Sum(cell => (double)table[cell.Row, cell.Column] / divisor(cell.Row, cell.Column))
                        );

                    IReadOnlyList<ClusterMatch> matches = metrics.BestMapping.Matches;
                    matches
                        .Sum(match => match.Count)
                        .Should()
                        .Be(matchings.Max(cells => cells.Sum(cell => table[cell.Row, cell.Column])));
                    matches
                        .Select(match => match.ReferenceLabel)
                        .Concat(metrics.BestMapping.UnmatchedReferenceLabels)
                        .Order()
                        .Should()
                        .Equal(table.ReferenceLabels);
                    matches
                        .Select(match => match.PredictedLabel)
                        .Concat(metrics.BestMapping.UnmatchedPredictedLabels)
                        .Order()
                        .Should()
                        .Equal(table.PredictedLabels);
                    if (AuctionSolver.Exact(table.Counts, table.Counts.Counts) is { } auction)
                    {
                        Total(auction, table).Should().Be(matches.Sum(match => match.Count));
                    }

                    metrics.Accuracy.ShouldBeNear(Best((_, _) => table.ObjectCount));
                    if (n.Count > 1)
                    {
                        double chance =
                            n.OrderDescending().Zip(m.OrderDescending(), Math.Min).Sum() / (double)table.ObjectCount;
                        metrics.NormalizedClusteringAccuracy.ShouldBeNear(
                            (Best((row, _) => n[row]) - 1) / (n.Count - 1)
                        );
                        metrics.PairSetsIndex.ShouldBeNear(
                            Math.Max(0, (Best((row, column) => Math.Max(n[row], m[column])) - chance) / (side - chance))
                        );
                    }
                },
                cases: 300
            );

    [Fact]
    public void The_two_methods_agree_on_larger_noise() =>
        Gen.Select(Gen.Int[20, 400].Array[2], Gen.Int[100, 4_000], Gen.OneOfConst(1, 3, 1000), Gen.Int)
            .Always(
                sample =>
                {
                    (int[] sides, int cells, int limit, int seed) = sample;
                    (var random, var builder) = (new Random(seed), new MatchingTableBuilder());
                    for (int cell = 0; cell < cells; cell++)
                    {
                        builder.Add(random.Next(sides[0]), random.Next(sides[1]), random.Next(1, limit + 1));
                    }

                    MatchingTable table = builder.Build();
                    Total(AuctionSolver.Exact(table.Counts, table.Counts.Counts)!, table)
                        .Should()
                        .Be(Total(new HungarianSolver(table.Counts, table.Counts.Counts), table));
                },
                cases: 100
            );

    [Fact]
    public void The_mapping_says_which_cluster_is_which_class()
    {
        ClusterMapping mapping = Examples.Ecoli.BestMapping;
        mapping.Matches.Select(match => match.ToString()).Should().Equal("Z1 = pp", "Z2 = om", "Z3 = cp", "Z4 = im");
        mapping.UnmatchedReferenceLabels.Should().Equal("imL", "imS", "imU", "omL");
        mapping.UnmatchedPredictedLabels.Should().BeEmpty();
    }

    [Fact]
    public void A_chain_of_100000_clusters_is_matched_where_the_greedy_choice_is_wrong_in_every_row()
    {
        // The last row can only take the last column, which pushes every other row from its 100,001 to its 100,000.
        const int Clusters = 100_000;
        var builder = new MatchingTableBuilder();
        for (int row = 0; row < Clusters; row++)
        {
            builder.Add(row, row, Clusters);
            builder.Add(row, row + 1, row < Clusters - 1 ? Clusters + 1 : 0);
        }

        new ClusterAgreementMetrics(builder.Build())
            .BestMapping.Matches.Sum(match => match.Count)
            .Should()
            .Be((long)Clusters * Clusters);
    }

    [Fact]
    public void A_matching_past_the_limit_is_refused_and_the_rest_still_works()
    {
        MatchingTable table = Examples.Ecoli.Table;
        var metrics = new ClusterAgreementMetrics(table) { SetMatching = new SetMatchingIndices(table, maxSteps: 10) };
        metrics
            .Invoking(m => m.Accuracy)
            .Should()
            .Throw<NotSupportedException>()
            .WithMessage("*limit of 10 steps*Purity*");
        metrics.Purity.ShouldBeNear((46 + 18 + 137 + 68) / 336.0);
        metrics.GetFormattedReport(AgreementIndex.All).Should().Contain("too large to match");
    }

    private static long Total(AssignmentSolver solver, MatchingTable table)
    {
        solver.Advance(long.MaxValue);
        MatchingCell[] cells = [.. table.Cells],
            matched = [.. solver.CellOfRow.Where(cell => cell >= 0).Select(cell => cells[cell])];
        matched.Select(cell => cell.Column).Should().OnlyHaveUniqueItems();
        return matched.Sum(cell => cell.Count);
    }
}
