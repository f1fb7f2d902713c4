using System.Numerics;
using CsCheck;

namespace MLNet.ClusterAgreement.Tests;

public class IndexPropertyTests
{
    private static readonly Gen<ClusterAgreementMetrics> AnyMetrics = Gen.OneOf(
        Generators.Labels().Select(labels => Examples.Of(labels.Reference, labels.Predicted)),
        Generators.HugeCounts.Select(counts => Examples.Of(counts))
    );

    [Fact]
    public void Indices_equal_counting_the_pairs_one_by_one() =>
        Generators
            .Labels()
            .Always(labels =>
            {
                BigInteger[] pairs = ExactIndices.PairsOneByOne(labels.Reference, labels.Predicted);
                ShouldFollowFrom(pairs, Examples.Of(labels.Reference, labels.Predicted));
            });

    [Fact]
    public void Indices_are_exact_up_to_the_largest_counts() =>
        Generators.HugeCounts.Always(counts =>
        {
            MatchingCell[] cells =
            [
                .. counts
                    .Cast<long>()
                    .Select((count, i) => new MatchingCell(i / counts.GetLength(1), i % counts.GetLength(1), count)),
            ];
            ShouldFollowFrom(ExactIndices.PairsOf(cells), Examples.Of(counts));
        });

    [Fact]
    public void The_largest_total_is_exact()
    {
        MatchingCell[] cells = [new(0, 0, long.MaxValue - 6), new(0, 1, 3), new(1, 0, 1), new(1, 1, 2)];
        ShouldFollowFrom(
            ExactIndices.PairsOf(cells),
            Examples.Of(
                new[,]
                {
                    { long.MaxValue - 6, 3 },
                    { 1, 2 },
                }
            )
        );
    }

    [Fact]
    public void Formula_1_equals_the_corrected_Formula_2_wherever_that_is_defined()
    {
        HashSet<AgreementIndex> compared = [];
        AnyMetrics.Always(metrics =>
        {
            BigInteger[] pairs = ExactIndices.PairsOf([.. metrics.Table.Cells]);
            foreach (PairCountingIndex index in pairs.Any(count => count.IsZero) ? [] : AgreementIndex.PairCounting)
            {
                if (ExactIndices.SecondFormula(index.Name, pairs) is { IsNaN: false } expected)
                {
                    metrics[index].ShouldBeNear(expected.ToDouble(), index);
                    compared.Add(index);
                }
            }
        });
        compared.Should().HaveCount(36);
    }

    [Fact]
    public void Cluster_scores_equal_counting_their_pairs_one_by_one() =>
        Generators
            .Labels()
            .Always(labels =>
            {
                (int[] u, int[] z) = labels;
                (int X, int Y)[] pairs =
                [
                    .. from x in Enumerable.Range(0, u.Length)
                    from y in Enumerable.Range(0, u.Length)
                    where x != y
                    select (x, y),
                ];
                double chance = pairs.Count(p => z[p.X] == z[p.Y]) / (double)pairs.Length;
                foreach (
                    (int label, ClusterScores cluster) in u.Distinct().Order().Zip(Examples.Of(u, z).ReferenceClusters)
                )
                {
                    var inside = pairs.Where(p => u[p.X] == label && u[p.Y] == label).ToArray();
                    var crossing = pairs.Where(p => u[p.X] == label && u[p.Y] != label).ToArray();
                    double wallace = inside.Count(p => z[p.X] == z[p.Y]) / (double)inside.Length;
                    cluster.Wallace.ShouldBeNear(wallace);
                    cluster.AdjustedWallace.ShouldBeNear((wallace - chance) / (1 - chance));
                    cluster.Weight.ShouldBeNear(inside.Length / Math.Max(1.0, pairs.Count(p => u[p.X] == u[p.Y])));
                    cluster.Separation.ShouldBeNear(crossing.Count(p => z[p.X] != z[p.Y]) / (double)crossing.Length);
                    cluster.SeparationWeight.ShouldBeNear(
                        crossing.Length / Math.Max(1.0, pairs.Count(p => u[p.X] != u[p.Y]))
                    );
                    cluster
                        .BestMatchLabel.Should()
                        .Be(
                            $"{z.Where((_, row) => u[row] == label).Order().GroupBy(match => match).MaxBy(group => group.Count())!.Key}"
                        );
                }
            });

    [Fact]
    public void Decompositions_add_up() =>
        AnyMetrics.Always(metrics =>
        {
            foreach (PairCountingIndex index in AgreementIndex.PairCounting)
            {
                IndexDecomposition parts = metrics.Decompose(index);
                parts.Value.ShouldBeNear(metrics[index], index);
                foreach (
                    DecompositionComponent block in parts.Components.Where(block =>
                        block.Terms.Any(term => term.Weight > 0 && !double.IsNaN(term.Score))
                    )
                )
                {
                    block.Terms.Sum(term => term.Weight).ShouldBeNear(1, block.Index);
                    block.Terms.Sum(term => term.Contribution).ShouldBeNear(metrics[block.Index], block.Index);
                }

                bool isMean =
                    parts.Components.Count == 1
                    || index.Name
                        is "Dice"
                            or "F2"
                            or "FHalf"
                            or "Rand"
                            or "AdjustedRand"
                            or "Kulczynski"
                            or "Fleiss"
                            or "SokalSneathArithmetic";
                Assert.All(parts.Components, block => Assert.Equal(isMean, block.Weight is not null));
                if (isMean)
                {
                    parts
                        .Components.Where(block => block.Weight > 0)
                        .Sum(block => block.Weight!.Value * block.Value)
                        .ShouldBeNear(parts.Value, index);
                }
            }
        });

    [Fact]
    public void Values_stay_in_range() =>
        AnyMetrics.Always(metrics =>
        {
            Assert.All(AgreementIndex.All, index =>
                Assert.False(
                    metrics[index] < index.Minimum
                        || metrics[index] > index.Maximum
                        || double.IsInfinity(metrics[index])
                )
            );
            AgreementIndex[] undefined = [.. AgreementIndex.All.Where(index => double.IsNaN(metrics[index]))];
            string said = string.Concat(
                metrics
                    .Warnings.Where(warning => warning.Code == AgreementWarningCode.UndefinedIndex)
                    .Select(warning => warning.Message)
            );
            Assert.All(undefined, index => Assert.Contains(index.Name, said, StringComparison.Ordinal));
        });

    [Fact]
    public void Relabelling_and_shuffling_change_nothing() =>
        Gen.Select(Generators.Labels(), Gen.Int)
            .Always(sample =>
            {
                ((int[] reference, int[] predicted), int seed) = sample;
                (int Reference, int Predicted)[] rows = [.. reference.Zip(predicted)];
                new Random(seed).Shuffle(rows);
                ClusterAgreementMetrics before = Examples.Of(reference, predicted);
                ClusterAgreementMetrics after = Examples.Of(
                    [.. rows.Select(row => $"c{row.Reference * 37 % 1009}")],
                    rows.Select(row => -3L * row.Predicted).ToArray()
                );
                Assert.All(AgreementIndex.All, index => after[index].ShouldBeNear(before[index], index));
            });

    [Fact]
    public void Swapping_the_partitions_swaps_recall_and_precision() =>
        Generators
            .Labels()
            .Always(
                labels =>
                {
                    ClusterAgreementMetrics one = Examples.Of(labels.Reference, labels.Predicted),
                        other = Examples.Of(labels.Predicted, labels.Reference);
                    foreach (
                        AgreementIndex index in AgreementIndex.All.Except([
                            AgreementIndex.NormalizedClusteringAccuracy,
                            AgreementIndex.Peirce,
                            AgreementIndex.Minkowski,
                            AgreementIndex.BalancedAdjustedRand,
                        ])
                    )
                    {
                        string mirror = index.Name switch
                        {
                            "Homogeneity" => "Completeness",
                            "F2" => "FHalf",
                            "FHalf" => "F2",
                            "Completeness" => "Homogeneity",
                            "Purity" => "InversePurity",
                            "InversePurity" => "Purity",
                            string name when name.EndsWith("Recall", StringComparison.Ordinal) => name[..^6]
                                + "Precision",
                            string name => name.Replace("Precision", "Recall", StringComparison.Ordinal),
                        };
                        other[AgreementIndex.Parse(mirror)].ShouldBeNear(one[index], index);
                    }

                    other
                        .PredictedClusters.Should()
                        .BeEquivalentTo(one.ReferenceClusters, options => options.WithStrictOrdering());
                },
                cases: 100
            );

    private static void ShouldFollowFrom(BigInteger[] pairs, ClusterAgreementMetrics metrics)
    {
        PairCounts counted = metrics.PairCounts;
        Assert.Equal(
            pairs,
            [
                counted.JoinedInBoth,
                counted.JoinedInReferenceOnly,
                counted.JoinedInPredictedOnly,
                counted.JoinedInNeither,
            ]
        );
        Assert.All(AgreementIndex.PairCounting, index =>
            metrics[index].ShouldBeNear(ExactIndices.Value(index.Name, pairs).ToDouble(), index)
        );
    }
}
