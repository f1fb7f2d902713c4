using CsCheck;

namespace MLNet.ClusterAgreement.Tests;

public sealed class OrderTests
{
    private static readonly Gen<double> Values = Gen.OneOf(
        Gen.Double,
        Gen.Int[-3, 3].Select(steps => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(0.3) + steps)),
        Gen.OneOfConst(0.0, -0.0, 1, -1, double.Epsilon, double.NaN, double.PositiveInfinity, double.NegativeInfinity)
    );

    [Fact]
    public void The_highest_values_are_those_of_a_stable_sort() =>
        Gen.Select(Values.Array[0, 200], Gen.Int[0, 60])
            .Always(drawn =>
            {
                (double[] values, int limit) = drawn;
                int[] sorted = [.. Enumerable.Range(0, values.Length).OrderBy(position => -values[position])];

                TopK.Highest(values.Length, limit, position => values[position]).Should().Equal(sorted.Take(limit));
                TopK.Highest(values.Length, values.Length, position => values[position]).Should().Equal(sorted);
            });
}
