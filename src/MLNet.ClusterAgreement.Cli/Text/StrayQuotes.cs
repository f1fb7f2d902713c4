using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// A quotation mark inside a cell, as in 15", is text. The parser would take it for the start of a quoted run, so it is hidden while
/// a text is cut into cells. Some programs do mean a run, as in name="Smith, J", and only the number of cells tells the two apart.
/// </summary>
internal static class StrayQuotes
{
    // No text that is read holds this character.
    private const char Mask = '\0';

    /// <summary>Whether the quotation marks in a line, which pair up, are to count wherever they stand.</summary>
    internal delegate bool RunTest(ReadOnlySpan<char> line);

    /// <summary>For the rows of a table: a line has runs if it has the table's width with them, and only with them.</summary>
    internal static RunTest ByWidth(char delimiter, int width) =>
        line =>
        {
            if (!HasWidth(line, delimiter, width))
            {
                return false;
            }

            Span<char> plain = line.ToArray();
            Hide(plain, delimiter, hasRuns: null);
            bool opensCellOfSeveralLines =
                plain.Count('"') % 2 == 1
                && plain[(plain.LastIndexOf('"') + 1)..] is [char next, ..]
                && next != delimiter;
            return !opensCellOfSeveralLines && !HasWidth(plain, delimiter, width);
        };

    /// <summary>Whether each that is hidden follows a digit.</summary>
    internal static bool AreInches(char[] text) =>
        Enumerable.Range(1, text.Length - 1).All(place => text[place] != Mask || char.IsAsciiDigit(text[place - 1]));

    internal static void Restore(Span<char> text) => text.Replace(Mask, '"');

    internal static string Restored(string text) => text.Replace(Mask, '"');

    /// <summary>Hides the marks inside cells, but for lines with runs. Gives whether there were any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static bool Hide(Span<char> text, char delimiter, RunTest? hasRuns)
    {
        bool isQuoted = false;
        int endOfJudgedLine = 0;
        for (int place = 0; place < text.Length; place++)
        {
            if (text[place] != '"')
            {
                continue;
            }

            if (isQuoted || place == 0 || text[place - 1] == delimiter || !IsInPlainCell(text[..place], delimiter))
            {
                isQuoted = !isQuoted;
                continue;
            }

            if (place >= endOfJudgedLine)
            {
                int start = text[..place].LastIndexOfAny('\r', '\n') + 1;
                int rest = text[place..].IndexOfAny('\r', '\n');
                endOfJudgedLine = rest < 0 ? text.Length : place + rest;
                bool startsRow = text[start..place].Count('"') % 2 == 0;
                if (
                    hasRuns is not null
                    && startsRow
                    && text[place..endOfJudgedLine].Count('"') % 2 == 0
                    && hasRuns(text[start..endOfJudgedLine])
                )
                {
                    place = endOfJudgedLine;
                    continue;
                }
            }

            text[place] = Mask;
        }

        return endOfJudgedLine > 0;
    }

    /// <summary>Empty cells past the last may be there.</summary>
    private static bool HasWidth(ReadOnlySpan<char> line, char delimiter, int width)
    {
        (int cells, int filled, bool isQuoted, bool hasText) = (1, 0, false, false);
        foreach (char letter in line)
        {
            isQuoted ^= letter == '"';
            if (letter == delimiter && !isQuoted)
            {
                cells += delimiter != ' ' || hasText ? 1 : 0;
                hasText = false;
            }
            else if (!char.IsWhiteSpace(letter))
            {
                (filled, hasText) = (cells, true);
            }
        }

        return !isQuoted && filled <= width && (delimiter == ' ' ? filled : cells) >= width;
    }

    /// <summary>Whether the last cell has some text, and no quotation mark that counts.</summary>
    private static bool IsInPlainCell(ReadOnlySpan<char> before, char delimiter)
    {
        int start = before.Length;
        while (start > 0 && before[start - 1] != delimiter && before[start - 1] is not ('\r' or '\n' or '"' or Mask))
        {
            start--;
        }

        return start > 0 && before[start - 1] is '"' or Mask
            ? before[start - 1] == Mask
            : !CellText.Trim(before[start..]).IsEmpty;
    }
}
