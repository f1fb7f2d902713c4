using System.Globalization;
using System.Text;

namespace MLNet.ClusterAgreement;

/// <summary>Makes users' text safe to show on one line of a terminal, a log or a page.</summary>
internal static class DisplayText
{
    /// <summary>
    /// Spells out control characters, marks that reorder text, and halves of surrogate pairs, as \uXXXX.
    /// </summary>
    internal static string Escape(string text)
    {
        var shown = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i];
            if (char.IsSurrogatePair(text, i))
            {
                shown.Append(c).Append(text[++i]);
            }
            else if (
                char.IsControl(c)
                || char.IsSurrogate(c)
                || c
                    is '\u061C'
                        or '\u200B'
                        or '\u200E'
                        or '\u200F'
                        or (>= '\u2028' and <= '\u202E')
                        or (>= '\u2066' and <= '\u2069')
                        or '\uFEFF'
                        or >= '\uFFFE'
            )
            {
                shown.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}");
            }
            else
            {
                shown.Append(c);
            }
        }

        return shown.ToString();
    }

    /// <summary>
    /// Escapes the text and cuts out its middle if it is long, since similar labels tend to differ at an end.
    /// </summary>
    internal static string Shorten(string text, int maxLength = 40)
    {
        text = Escape(text);
        if (text.Length <= maxLength)
        {
            return text;
        }

        int head = (maxLength - 1) / 2,
            tail = text.Length - (maxLength - 3 - head);
        return text[..(char.IsLowSurrogate(text[head]) ? head - 1 : head)]
            + "..."
            + text[(char.IsLowSurrogate(text[tail]) ? tail + 1 : tail)..];
    }

    /// <summary>The first few names in quotes, and how many more there are.</summary>
    internal static string List(IReadOnlyCollection<string> names, int limit = 30) =>
        names.Count == 0
            ? "none"
            : string.Join(", ", names.Take(limit).Select(name => $"'{Shorten(name)}'"))
                + (
                    names.Count > limit
                        ? string.Create(CultureInfo.InvariantCulture, $" and {names.Count - limit:N0} more")
                        : ""
                );

    /// <summary>A score with a fixed number of decimals, never as negative zero.</summary>
    internal static string Score(double value, int decimals = 4)
    {
        string text = value.ToString(Math.Abs(value) >= 1e6 ? "0.00E+0" : "F" + decimals, CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyExcept("-0.") ? text : text.TrimStart('-');
    }

    /// <summary>A measurement with so many significant digits, or more if those come before the point.</summary>
    internal static string Amount(double value, int digits = 3)
    {
        int magnitude = value == 0 || !double.IsFinite(value) ? 0 : (int)Math.Floor(Math.Log10(Math.Abs(value)));
        string format = magnitude is < -5 or >= 12
            ? $"0.{new string('#', digits - 1)}E+0"
            : $"#,0.{new string('#', Math.Max(0, digits - 1 - magnitude))}";
        return value.ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>A share as a whole percentage that reads 0% or 100% only if it is.</summary>
    internal static string WholePercent(double share) =>
        share is > 0 and < 0.005 ? "<1%"
        : share is >= 0.995 and < 1 ? ">99%"
        : Score(100 * share, 0) + "%";

    /// <summary>A score with enough decimals to differ from another.</summary>
    internal static string ScoreBeside(double value, double other) =>
        Score(
            value,
            Enumerable.Range(4, 12).FirstOrDefault(decimals => Score(value, decimals) != Score(other, decimals), 4)
        );

    internal static string Exactly(double value) => value.ToString(CultureInfo.InvariantCulture);

    internal static string Bounds(double lower, double upper) =>
        double.IsNaN(lower) ? "undefined" : $"{Score(lower)} to {Score(upper)}";

    /// <summary>A share as a percentage that reads 0% or 100% only if it is.</summary>
    internal static string Percent(double share) =>
        share is > 0 and < 0.0005 ? "<0.1%"
        : share is >= 0.9995 and < 1 ? ">99.9%"
        : Score(100 * share, 1) + "%";

    /// <summary>A confidence level, such as "95%".</summary>
    internal static string Level(double level) =>
        (100 * level).ToString("0.######", CultureInfo.InvariantCulture) + "%";

    internal static string Number(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A count with a noun that has a regular plural.</summary>
    internal static string Quantity(long count, string noun)
    {
        string plural = noun.EndsWith('s') ? "es" : "s";
        return $"{Number(count)} {noun}{(count == 1 ? "" : plural)}";
    }

    /// <summary>"a, b and c", or "a, b and 7 other classes" where the items are the first of a larger total.</summary>
    internal static string Enumeration(IEnumerable<string> items, int total, string? noun = null)
    {
        List<string> parts = [.. items];
        int rest = total - parts.Count;
        if (rest > 0)
        {
            parts.Add(noun is null ? $"{Number(rest)} more" : Quantity(rest, $"other {noun}"));
        }

        return parts.Count < 2 ? string.Concat(parts) : $"{string.Join(", ", parts.SkipLast(1))} and {parts[^1]}";
    }

    /// <summary>
    /// A class in a sentence. One that is a number gets the word "class", lest it read as a cluster or a count.
    /// </summary>
    internal static string ClassName(string label) =>
        label.Any(char.IsLetter) && !char.IsDigit(label[0]) ? Shorten(label) : $"class {Shorten(label)}";

    /// <summary>The first words of a long text.</summary>
    internal static string Start(string text, int maxLength)
    {
        int end = text.Length <= maxLength ? -1 : text.LastIndexOf(' ', maxLength - 3);
        return end < maxLength / 2 ? Shorten(text, maxLength) : $"{Shorten(text[..end], maxLength)}...";
    }

    /// <summary>A part of the distance from a perfect score. It reads as 0 only if it is.</summary>
    internal static string Loss(double cost) => cost is > 0 and < 0.0005 ? "<0.001" : Score(cost, 3);
}
