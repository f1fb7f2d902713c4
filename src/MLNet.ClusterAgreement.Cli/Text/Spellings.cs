using System.Globalization;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Some labels that the user gave a meaning. One that is a number matches every spelling of it, such as numpy's
/// -1.0e+00.
/// </summary>
internal sealed class Spellings(string[] labels)
{
    private readonly string[] _numbers = [.. labels.Select(NumberIn).OfType<string>()];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal bool Match(ReadOnlySpan<char> text)
    {
        foreach (string label in labels)
        {
            if (text.SequenceEqual(label))
            {
                return true;
            }
        }

        return _numbers.Length > 0 && MayBeNumber(text) && _numbers.Contains(NumberIn(text.ToString()));
    }

    // Parsing every label of millions would be slow, and the nearest double rules out nearly all.
    private bool MayBeNumber(ReadOnlySpan<char> text)
    {
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            return text.ContainsAny(',', '\u2212');
        }

        return _numbers.Any(number => NumberText.Parse(number) == value);
    }

    // 1,000 may be a thousand, so only other runs of zeros count as decimals behind a comma.
    private static string? NumberIn(string text)
    {
        bool hasDecimalComma =
            text.Split(',') is [_, { Length: > 0 and not 3 } decimals] && decimals.All(digit => digit == '0');
        return NumberText.Canonical((hasDecimalComma ? text.Replace(',', '.') : text).Replace('\u2212', '-'));
    }
}
