using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Finds labels that count as different clusters, or as clusters at all, but probably should not. There may be
/// millions.
/// </summary>
internal sealed class LabelWarnings(CellDictionary cells, string? noise, bool mayHoldComments, string? ofMark)
{
    private const int MaxNamed = 5;
    private const string IfComment = "If its line is a comment, pass --comment with its mark.";

    private static readonly SearchValues<char> SignsAndDigits = SearchValues.Create("-+0123456789");
    private static readonly string[] OtherMissingValues = [.. CellText.SpreadsheetErrors, "<NA>", "None", "\\N", "?"];

    private delegate bool Test(ReadOnlySpan<char> label);

    internal IEnumerable<string> Find()
    {
        if (OtherMissingValues.FirstOrDefault(label => label != noise && IsLabel(label)) is string odd)
        {
            yield return $"The label '{odd}' counts as a cluster. If it marks a missing value, name it in --missing-values.";
        }
        else if (ofMark is not null)
        {
            yield return ofMark;
        }

        if (OtherNoise() is [_, ..] negative)
        {
            string names = Enumeration(negative.Take(MaxNamed).Select(label => Shorten(label)), negative.Length);
            yield return $"{noise} is noise, but other negative labels count as clusters: {names}. If they are noise too, repeat --noise for each.";
        }

        if (!Labels(label => label.ContainsAnyExcept(SignsAndDigits)).Any())
        {
            yield break;
        }

        bool hasUpperCase = Labels(label => label.ContainsAnyInRange('A', 'Z') || !Ascii.IsValid(label)).Any();
        if (
            hasUpperCase
            && FirstPair(
                label => label.ContainsAnyInRange('a', 'z') || !Ascii.IsValid(label),
                label => label.ToUpperInvariant()
            )
                is string cased
        )
        {
            yield return $"The labels {cased} differ only in letter case, and count as different clusters.";
        }

        if (
            FirstPair(label => !Ascii.IsValid(label), label => CellText.Normalize(label, NormalizationForm.FormKC))
            is string alike
        )
        {
            yield return $"The labels {alike} differ only in the form of a character, such as a wide digit or a no-break space, and count as different clusters.";
        }

        if (!CellText.CanCompose && Labels(HasLooseAccent).FirstOrDefault() is string accented)
        {
            yield return $"The label '{Shorten(accented)}' has an accent as a character of its own, and accents can't be composed here, so it differs from "
                + "the same label in one piece. Install ICU, and unset DOTNET_SYSTEM_GLOBALIZATION_INVARIANT.";
        }

        if (FirstPair(label => label is [_, .., '.'], label => label[..^1]) is string dotted)
        {
            yield return $"The labels {dotted} differ only by a final period, and count as different clusters.";
        }

        // Without a point, "0008" and "8" are two codes and not two spellings.
        if (FirstPair(label => label.ContainsAny('.', ','), WithoutZeroDecimals) is string spelled)
        {
            yield return $"The labels {spelled} are the same number, and count as different clusters.";
        }

        if (OfNumbers() is string warning)
        {
            yield return warning;
        }
        else if (
            mayHoldComments
            && Labels(label => label.Length > 2 && CommentMarks.IsClear(label, given: null)).FirstOrDefault()
                is string marked
        )
        {
            yield return $"The label '{Shorten(marked)}' counts as a cluster. {IfComment}";
        }
    }

    private static double ValueOf(ReadOnlySpan<char> label) =>
        double.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    private static bool LooksLikeComment(ReadOnlySpan<char> label) =>
        CommentMarks.Of(label, given: null) is not null && !CellText.IsSpreadsheetError(label);

    private static string WithoutZeroDecimals(string label)
    {
        int point = label.AsSpan().LastIndexOfAny('.', ',');
        bool isWhole =
            point > 0
            && !label.AsSpan(point + 1).ContainsAnyExcept('0')
            && !label.AsSpan(0, point).ContainsAnyExcept(SignsAndDigits);
        return isWhole ? label[..point] : label;
    }

    /// <summary>Korean syllables fall apart into letters in the same way.</summary>
    private static bool HasLooseAccent(ReadOnlySpan<char> label) =>
        label.ContainsAnyInRange('\u0300', '\u036F')
        || label.ContainsAnyInRange('\u1161', '\u11FF')
        || label.ContainsAnyInRange('\u3099', '\u309A');

    private string[] OtherNoise() =>
        noise is not null && ValueOf(noise) < 0
            ? [.. Labels(label => label is ['-', ..] && ValueOf(label) < 0 && !label.SequenceEqual(noise))]
            : [];

    private string? OfNumbers()
    {
        string[] words =
        [
            .. Labels(label =>
                    !double.IsFinite(ValueOf(label)) && !LooksLikeComment(label) && !label.SequenceEqual(noise)
                )
                .Take(2),
        ];
        if (words.Length > 1 || !Labels(label => double.IsFinite(ValueOf(label))).Skip(1).Any())
        {
            return null;
        }

        if (words is [string word])
        {
            return OtherMissingValues.Contains(word) || ofMark is not null
                ? null
                : $"The label '{Shorten(word)}' counts as a cluster, among numbers. If its row holds a heading, units or a total, remove it.";
        }

        if (mayHoldComments && Labels(LooksLikeComment).FirstOrDefault() is string marked)
        {
            return $"The label '{Shorten(marked)}' counts as a cluster, among numbers. {IfComment}";
        }

        string? fraction = Labels(label => double.IsFinite(ValueOf(label)) && !double.IsInteger(ValueOf(label)))
            .FirstOrDefault();
        return fraction is null
            ? null
            : $"The label {Shorten(fraction)} is not a whole number. Check that the column holds labels, not scores or features.";
    }

    private bool IsLabel(string text) => cells.IsHandedOut(cells.Find(text));

    private IEnumerable<string> Labels(Test test)
    {
        for (int code = NextCode(0, test); code < cells.Texts.Count; code = NextCode(code, test))
        {
            yield return cells.Texts.NameOf(code);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextCode(int code, Test test)
    {
        do
        {
            code++;
        } while (code < cells.Texts.Count && !(cells.IsHandedOut(code) && test(cells.Texts[code])));
        return code;
    }

    /// <summary>Two labels with one key. A label that fails the test is its own key.</summary>
    private string? FirstPair(Test test, Func<string, string> keyOf)
    {
        Dictionary<string, string> seen = [];
        foreach (string label in Labels(test))
        {
            string key = keyOf(label);
            if (key != label && (IsLabel(key) || !seen.TryAdd(key, label)))
            {
                return $"'{Shorten(seen.GetValueOrDefault(key, key))}' and '{Shorten(label)}'";
            }
        }

        return null;
    }
}
