using System.Numerics;

namespace MLNet.ClusterAgreement;

/// <summary>The steps that must be done in integers, for up to 2^63 - 1 objects.</summary>
internal static class Exact
{
    internal static Int128 Pairs(long n) => ((Int128)n * (n - 1)) >> 1;

    /// <summary>The pairs within groups of these sizes, which add up to at most <paramref name="total"/>.</summary>
    internal static Int128 SumOfPairs(ReadOnlySpan<long> sizes, long total)
    {
        if (total <= uint.MaxValue)
        {
            ulong twice = 0;
            foreach (long size in sizes)
            {
                twice += (ulong)size * (ulong)(size - 1);
            }

            return twice / 2;
        }

        Int128 sum = 0;
        foreach (long size in sizes)
        {
            sum += Pairs(size);
        }

        return sum;
    }

    /// <summary>The nearest double. The processor's conversion is many times as fast as that of 128 bits.</summary>
    internal static double Round(Int128 value) => value == (long)value ? (long)value : (double)value;

    /// <summary>ad - bc, for non-negative numbers.</summary>
    // Both products can be near N², past 128 bits, and their difference can be tiny: subtract exactly, then round.
    internal static double Determinant(Int128 a, Int128 b, Int128 c, Int128 d) =>
        (a | b | c | d) <= long.MaxValue
            ? Round((a * d) - (b * c))
            : (double)(((BigInteger)a * d) - ((BigInteger)b * c));
}
