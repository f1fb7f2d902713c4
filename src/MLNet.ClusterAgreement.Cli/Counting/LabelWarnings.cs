using System.Buffers;
using System.Text;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Finds labels that count as different clusters, or as clusters at all, but probably should not.</summary>
internal static class LabelWarnings
{
    private static readonly SearchValues<char> SignsAndDigits = SearchValues.Create("-+0123456789");
    private static readonly string[] OtherMissingValues = ["#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NAME?", "#NUM!", "<NA>", "None", "\\N", "?"];

    internal static IEnumerable<string> Find(string[] labels, string? noise)
    {
        if (FirstPair(labels, label => label, StringComparer.OrdinalIgnoreCase) is string cased)
        {
            yield return $"The labels {cased} differ only in letter case, and count as different clusters.";
        }

        if (labels.Any(label => !Ascii.IsValid(label)) && FirstPair(labels, label => CellText.Normalize(label, NormalizationForm.FormKC), StringComparer.Ordinal) is string alike)
        {
            yield return $"The labels {alike} differ only in the form of a character, such as a wide digit or a no-break space, and count as different clusters.";
        }

        if (labels.FirstOrDefault(label => label != noise && OtherMissingValues.Contains(label)) is string odd)
        {
            yield return $"The label '{odd}' counts as a cluster. If it marks a missing value, name it in --missing-values.";
        }

        // Without a point, "0008" and "8" are two codes and not two spellings.
        if (labels.Any(label => label.Contains('.') || label.Contains(',')) && FirstPair(labels, WithoutZeroDecimals, StringComparer.Ordinal) is string spelled)
        {
            yield return $"The labels {spelled} are the same number, and count as different clusters.";
        }

        if (noise is not null && labels.FirstOrDefault(label => label != noise && WithoutZeroDecimals(label) == WithoutZeroDecimals(noise)) is string near)
        {
            yield return $"The label '{Shorten(near)}' is not the noise label '{Shorten(noise)}', since labels are text. Spell --noise as the file does.";
        }

        if (labels.All(label => double.IsFinite(NumberText.Parse(label))) && labels.FirstOrDefault(label => !double.IsInteger(NumberText.Parse(label))) is string fraction)
        {
            yield return $"The label {Shorten(fraction)} is not a whole number. Check that the column holds labels, not scores or features.";
        }
    }

    private static string WithoutZeroDecimals(string label) =>
        label.AsSpan().LastIndexOfAny('.', ',') is int point and > 0 && !label.AsSpan(point + 1).ContainsAnyExcept('0') && !label.AsSpan(0, point).ContainsAnyExcept(SignsAndDigits)
            ? label[..point]
            : label;

    private static string? FirstPair(string[] labels, Func<string, string> key, StringComparer comparer)
    {
        var seen = new Dictionary<string, string>(labels.Length, comparer);
        return labels.FirstOrDefault(label => !seen.TryAdd(key(label), label)) is string second ? $"'{Shorten(seen[key(second)])}' and '{Shorten(second)}'" : null;
    }
}
