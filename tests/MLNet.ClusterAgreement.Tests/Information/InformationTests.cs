using System.Numerics;
using CsCheck;

namespace MLNet.ClusterAgreement.Tests;

public class InformationTests
{
    [Fact]
    public void Expected_mutual_information_is_the_mean_over_all_permutations() =>
        Generators
            .Labels(7, 4)
            .Always(
                labels =>
                {
                    (int[] u, int[] z) = labels;
                    double Information(int[] other) => Entropy(u) + Entropy(other) - Entropy([.. u.Zip(other)]);
                    double expected = Permutations.Of(z).Average(Information),
                        mean = (Entropy(u) + Entropy(z)) / 2;
                    ClusterAgreementMetrics metrics = Examples.Of(u, z);
                    metrics.MutualInformation.ShouldBeNear(Information(z));
                    (mean - (ExpectedVariation.Of(metrics.Table.Counts, threads: 2) / 2)).ShouldBeNear(expected);
                    metrics.AdjustedMutualInformation.ShouldBeNear(
                        mean - expected < 1e-9 ? 1 : (Information(z) - expected) / (mean - expected),
                        tolerance: 1e-10
                    );
                },
                cases: 60
            );

    // The overlap's variance is 19,688, 20,250 and 40,000: on both sides of the change from a sum to a series.
    [Theory]
    [InlineData(105_000, 210_000, 420_000)]
    [InlineData(108_000, 216_000, 432_000)]
    [InlineData(320_000, 320_000, 640_000)]
    [InlineData(3, 2_000_000_000, 5_000_000_000)]
    [InlineData(40_000, 4_999_999_000, 5_000_000_000)]
    public void The_term_of_a_cell_equals_the_whole_hypergeometric_sum(long a, long b, long n)
    {
        // The probabilities as 300-bit integers, from the mode outwards until they vanish.
        long mode = (long)((a + 1) * (BigInteger)(b + 1) / (n + 2));
        var weights = new Dictionary<long, BigInteger> { [mode] = BigInteger.One << 300 };
        for (long k = mode; !weights[k].IsZero; k++)
        {
            weights[k + 1] = weights[k] * (a - k) * (b - k) / ((k + 1) * (BigInteger)(n - a - b + k + 1));
        }

        for (long k = mode; !weights[k].IsZero; k--)
        {
            weights[k - 1] = weights[k] * k * (n - a - b + k) / ((a - k + 1) * (BigInteger)(b - k + 1));
        }

        double total = (double)weights.Values.Aggregate(BigInteger.Add);
        double expected = weights
            .Where(term => term.Key > 0 && !term.Value.IsZero)
            .Sum(term => (double)term.Value / total * term.Key * Math.Log((double)a * b / term.Key / term.Key));
        ExpectedVariation.OfCell(a, b, n).ShouldBeNear(expected);
    }

    [Fact]
    public void For_billions_of_objects_the_chance_term_follows_the_chi_square_law()
    {
        // Under independence 2n·MI is chi-square with (I - 1)(J - 1) degrees of freedom, so E[MI] is 1 / n here.
        const long Cell = 1_000_000_000;
        double chance = 1.0 / (6 * Cell),
            mean = (Math.Log(2) + Math.Log(3)) / 2;
        Examples
            .Of(
                new[,]
                {
                    { Cell, Cell, Cell },
                    { Cell, Cell, Cell },
                }
            )
            .AdjustedMutualInformation.ShouldBeNear(-chance / (mean - chance), tolerance: 1e-15);
    }

    private static double Entropy<T>(T[] labels) =>
        labels
            .GroupBy(label => label)
            .Select(group => group.Count() / (double)labels.Length)
            .Sum(share => -share * Math.Log(share));
}
