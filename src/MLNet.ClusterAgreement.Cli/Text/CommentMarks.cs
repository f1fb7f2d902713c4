namespace MLNet.ClusterAgreement.Cli;

/// <summary>The marks that can start a comment. Labels can start with them too.</summary>
internal static class CommentMarks
{
    internal const string Hint = "If that is wrong, pass --comment with the mark, or --comment none.";

    private const string Marks = "#%/@";

    /// <summary>The mark that the line starts with, or null.</summary>
    /// <param name="line">The line.</param>
    /// <param name="given">The only mark to look for, empty for none, or null for the usual ones.</param>
    /// <param name="isAtTop">Whether no row comes before the line, so that it may be part of a preamble.</param>
    internal static string? Of(ReadOnlySpan<char> line, string? given, bool isAtTop = false) =>
        line.TrimStart() switch
        {
            var text when given is not null => given.Length > 0 && text.StartsWith(given) ? given : null,
            ['#', ..] => "#",
            ['%', ..] => "%",
            ['/', '/', ..] => "//",
            ['@', ..] when isAtTop => "@",
            var text when isAtTop && text.StartsWith("*Vertices", StringComparison.OrdinalIgnoreCase) => "*Vertices",
            _ => null,
        };

    /// <summary>Whether the mark stands alone, as in "# a remark" but not in "#3".</summary>
    internal static bool StandsAlone(ReadOnlySpan<char> line) =>
        line.TrimStart().TrimStart(Marks) is [] or [' ' or '\t', ..] or ['*', ..] or ['-' or '=', '-' or '=', ..];

    /// <summary>Whether the line looks like a comment even without its neighbours.</summary>
    internal static bool IsClear(ReadOnlySpan<char> line, string? given) =>
        Of(line, given) is not null && (given is not null || StandsAlone(line));

    internal static string Strip(string cell, string mark) =>
        cell.StartsWith(mark, StringComparison.Ordinal) ? cell[mark.Length..].TrimStart(mark[0]).Trim() : cell;

    /// <summary>Blanks a quotation mark that a comment leaves open, since it would swallow the rows below.</summary>
    /// <param name="text">Text from the start of a row.</param>
    /// <param name="given">As in <see cref="Of"/>.</param>
    internal static void CloseQuotes(Span<char> text, string? given)
    {
        ReadOnlySpan<char> starts = given is null ? "#%/" : given.AsSpan(0, Math.Min(1, given.Length));
        bool isQuoted = false;
        for (int found; (found = text.IndexOfAny(starts)) >= 0; )
        {
            int start = text[..found].LastIndexOfAny('\r', '\n') + 1;
            int rest = text[found..].IndexOfAny('\r', '\n');
            if (rest < 0)
            {
                return;
            }

            Span<char> line = text[start..(found + rest)];
            isQuoted ^= text[..start].Count('"') % 2 == 1;
            bool leavesQuoteOpen = !isQuoted && line.Count('"') % 2 == 1;
            if (leavesQuoteOpen && IsClear(line, given) && (given is not null || !OpensCell(line)))
            {
                line.Replace('"', ' ');
            }

            isQuoted ^= line.Count('"') % 2 == 1;
            text = text[(found + rest)..];
        }
    }

    // As in a row whose first cell starts with a mark, and whose next cell has several lines.
    private static bool OpensCell(ReadOnlySpan<char> line) =>
        line[..line.IndexOf('"')] is [.., ',' or ';' or '\t' or '|'];
}
