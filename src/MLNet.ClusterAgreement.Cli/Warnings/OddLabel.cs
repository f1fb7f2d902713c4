using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Notices a label that is unlike all others of its column, and so is probably a mark: one word among numbers or codes, or -1 among
/// words.
/// </summary>
/// <param name="cells">The labels.</param>
/// <param name="noise">The label that the user gave as noise.</param>
internal sealed class OddLabel(CellDictionary cells, string? noise)
{
    private const int MinOthers = 2;

    private int _known = 1;
    private int _wordCount;
    private int _codeCount;
    private int _word;
    private int _code;
    private long _rowsOfWord;

    /// <summary>Whether the only word is in several rows, which a heading or a total is not.</summary>
    private bool HasWordAsMark => _wordCount == 1 && _codeCount >= MinOthers && _rowsOfWord > 1;

    private bool HasNumberAsMark =>
        _codeCount == 1
        && _wordCount >= MinOthers
        && NumberText.Parse(cells.Texts.NameOf(_code).Replace('\u2212', '-')) <= 0;

    /// <summary>Takes the codes of the next rows.</summary>
    internal void Add(ReadOnlySpan<int> codes)
    {
        if (cells.HasOnlyNumbers || (_wordCount > 1 && _codeCount > 1))
        {
            return;
        }

        for (; _known < cells.Texts.Count; _known++)
        {
            Learn(_known);
        }

        _rowsOfWord += _wordCount == 1 ? codes.Count(_word) : 0;
    }

    /// <summary>After the last row, the sentences to say, or null.</summary>
    internal string? Doubt(bool isPredicted)
    {
        if (!HasWordAsMark && !HasNumberAsMark)
        {
            return null;
        }

        string mark = DisplayText.Shorten(cells.Texts.NameOf(HasWordAsMark ? _word : _code));
        string typed = mark.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '.' or '_')
            ? mark
            : $"\"{mark}\"";
        return isPredicted
            ? $"The label '{mark}' is unlike the others, and counts as one cluster. If it marks the rows that are in none, pass --noise {typed} --missing-predictions separate."
            : $"The label '{mark}' is unlike the others, and counts as one class. If it marks the rows without a label, pass --missing-values {typed}. If each such row is a class of its own, add --missing-labels separate.";
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Learn(int code)
    {
        ReadOnlySpan<char> label = cells.Texts[code];
        if (!cells.IsHandedOut(code) || label.SequenceEqual(noise))
        {
            return;
        }

        if (label.ContainsAnyInRange('0', '9'))
        {
            (_code, _codeCount) = (code, _codeCount + 1);
        }
        else
        {
            (_word, _wordCount) = (code, _wordCount + 1);
        }
    }
}
