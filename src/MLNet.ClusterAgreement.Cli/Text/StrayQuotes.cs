using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// A quotation mark inside a cell, as in 15", is text. The parser would take it for the start of a quoted run, so
/// it is hidden while a text is cut into cells.
/// </summary>
internal static class StrayQuotes
{
    // No text that is read holds this character.
    private const char Mask = '\0';

    /// <param name="text">Text from the start of a row.</param>
    /// <param name="delimiter">What ends a cell, besides a line break.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Hide(Span<char> text, char delimiter)
    {
        bool isQuoted = false;
        for (int place = 0; place < text.Length; place++)
        {
            if (text[place] != '"')
            {
                continue;
            }

            if (isQuoted || place == 0 || text[place - 1] == delimiter || !IsInPlainCell(text[..place], delimiter))
            {
                isQuoted = !isQuoted;
            }
            else
            {
                text[place] = Mask;
            }
        }
    }

    internal static void Restore(Span<char> text) => text.Replace(Mask, '"');

    internal static string Restored(string text) => text.Replace(Mask, '"');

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
