using System.Globalization;
using System.Numerics;

namespace MLNet.ClusterAgreement;

/// <summary>One spelling for each number, whatever its type, so that shards and noise labels match by text.</summary>
internal static class NumberText
{
    /// <summary>2^24, to which 2^24 + 1 rounds.</summary>
    internal const float FirstRoundedSingle = 16_777_216f;

    private const double LargestInDigits = 1e21;

    // Adding 0 turns -0 into 0.
    internal static string Of(double value) =>
        double.IsInteger(value) && Math.Abs(value) < LargestInDigits
            ? (value + 0.0).ToString("F0", CultureInfo.InvariantCulture)
            : value.ToString(CultureInfo.InvariantCulture);

    internal static string Of(float value) =>
        float.IsInteger(value) ? Of((double)value) : value.ToString(CultureInfo.InvariantCulture);

    internal static string Of(decimal value)
    {
        string digits = value.ToString("0.############################", CultureInfo.InvariantCulture);
        string shortest = Of(Parse(digits));
        bool fits = decimal.TryParse(shortest, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal same);
        return fits && same == value ? shortest : digits;
    }

    /// <summary>The spelling of the number that the text holds, or null if it holds none.</summary>
    internal static string? Canonical(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
        && (value != 0 || Parse(text) == 0)
            ? Of(value)
            : null;

    /// <summary>The nearest double, or NaN for text that is not a number.</summary>
    internal static double Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    internal static bool IsRoundedId(float value) => float.IsFinite(value) && Math.Abs(value) >= FirstRoundedSingle;

    /// <summary>Orders two numbers that round to the same double.</summary>
    internal static int CompareClose(string first, string second)
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        return BigInteger.TryParse(first, invariant, out BigInteger x)
            && BigInteger.TryParse(second, invariant, out BigInteger y)
                ? x.CompareTo(y)
            : decimal.TryParse(first, invariant, out decimal u) && decimal.TryParse(second, invariant, out decimal v)
                ? u.CompareTo(v)
            : string.CompareOrdinal(first, second);
    }
}
