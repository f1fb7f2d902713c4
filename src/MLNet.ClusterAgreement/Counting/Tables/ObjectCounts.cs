using System.Globalization;
using System.Numerics;

namespace MLNet.ClusterAgreement;

/// <summary>Turns the values of a count column into exact numbers of objects, or refuses them by name.</summary>
internal static class ObjectCounts
{
    internal static long FromNumber<T>(T value)
        where T : INumber<T>
    {
        if (T.IsNaN(value))
        {
            throw Invalid("NaN", "missing");
        }

        string? fault =
            value < T.Zero ? "negative"
            : T.IsInfinity(value) || Int128.CreateSaturating(value) > long.MaxValue ? "larger than 2^63 - 1"
            : !T.IsInteger(value) ? "fractional"
            : value is float and >= NumberText.FirstRoundedSingle
                ? "too large for a Single to hold exactly (load the column as Int64)"
            : null;
        return fault is null
            ? long.CreateTruncating(value)
            : throw Invalid(value.ToString(null, CultureInfo.InvariantCulture), fault);
    }

    internal static long FromText(ReadOnlySpan<char> text)
    {
        if (long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long count))
        {
            return count;
        }

        return text.IsWhiteSpace() ? throw Invalid("''", "missing")
            : decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
                ? FromNumber(number)
            : throw Invalid($"'{DisplayText.Shorten(text.ToString())}'", "not a number in plain digits");
    }

    internal static long FromObject(object? value) =>
        value switch
        {
            null or DBNull => throw Invalid("NULL", "missing"),
            sbyte or byte or short or ushort or int or uint or long or ulong or decimal => FromNumber(
                Convert.ToDecimal(value, CultureInfo.InvariantCulture)
            ),
            Int128 number => FromNumber(number),
            UInt128 number => FromNumber(number),
            BigInteger number => FromNumber(number),
            double number => FromNumber(number),
            float number => FromNumber(number),
            string text => FromText(text),
            _ => throw Invalid($"of type {value.GetType().Name}", "not a number"),
        };

    private static ArgumentException Invalid(string value, string fault) =>
        new($"The count {value} is {fault}. A count must be a whole number of objects, 0 or more.");
}
