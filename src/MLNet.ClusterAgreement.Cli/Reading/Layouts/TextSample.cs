using System.Text;
using nietras.SeparatedValues;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>A line of a text, or several where a quoted cell spans them.</summary>
/// <param name="Line">Its first line.</param>
/// <param name="NextLine">The line after its last.</param>
/// <param name="Text">Its text as in the file.</param>
/// <param name="Cells">Its clean cells.</param>
/// <param name="HasQuoteFault">Whether a quotation mark is out of place.</param>
internal sealed record SampleRow(int Line, int NextLine, string Text, string[] Cells, bool HasQuoteFault);

internal sealed record SampleLine(int Number, string Text);

/// <summary>The next lines of a text, from which its layout is found. They stay unread.</summary>
internal sealed class TextSample
{
    private const int UsualLength = 1 << 16;
    private const int MaxRows = 300;
    private const int MaxLines = 20 * MaxRows;

    private readonly string _wholeLines = "";

    internal TextSample(InputFile file, Lookahead<char> text, int firstLine = 1)
    {
        (File, Text, FirstLine) = (file, text, firstLine);

        // Long rows or a long preamble need a longer sample, to have several rows.
        foreach (int length in (int[])[UsualLength, 4 * InputFile.MaxRowLength])
        {
            Start = text.Peek(length).ToString();
            IsWhole = Start.Length < length;
            char[] lines = Start.ToCharArray(0, IsWhole ? Start.Length : Start.AsSpan().LastIndexOfAny('\r', '\n') + 1);
            if (Hints.HasQuotes)
            {
                CommentMarks.CloseQuotes(lines, Hints.Comment);
            }

            _wholeLines = new string(lines);
            string[] texts = _wholeLines.Split(["\r\n", "\r", "\n"], StringSplitOptions.TrimEntries);
            IEnumerable<SampleLine> all = texts.Select((line, place) => new SampleLine(firstLine + place, line));
            Lines = [.. all.Where(line => line.Text != "").Take(MaxLines)];
            if (IsWhole || Lines.Count(line => CommentMarks.Of(line.Text, Hints.Comment, isAtTop: true) is null) > 100)
            {
                break;
            }
        }
    }

    internal InputFile File { get; }

    internal ReadingHints Hints => File.Hints;

    internal Lookahead<char> Text { get; }

    internal int FirstLine { get; }

    /// <summary>All that was looked at. Its last line may be cut.</summary>
    internal string Start { get; } = "";

    internal bool IsWhole { get; }

    /// <summary>The lines that are not blank, trimmed.</summary>
    internal SampleLine[] Lines { get; } = [];

    /// <summary>Text that is made of another form: a line for each row, with tabs between its cells.</summary>
    internal static TextSample OfLines(InputFile file, IEnumerable<string> lines)
    {
        ReadingHints hints = file.Hints with { Delimiter = '\t', HasQuotes = true };
        return new(file with { Hints = hints }, new(lines.Select(line => $"{line}\n".AsMemory())));
    }

    /// <summary>Reads the text up to a line. After that, this sample is out of step with it.</summary>
    internal Lookahead<char> SkipTo(int line)
    {
        for (int next = FirstLine; next < line && !Text.Peek(1).IsEmpty; next++)
        {
            TakeLine();
        }

        return Text;
    }

    /// <summary>Reads the next line, cut off just past the limit of a row.</summary>
    internal string TakeLine()
    {
        var line = new StringBuilder();
        while (Text.Peek(1) is [not ('\r' or '\n')])
        {
            line.Append(Text.Take(1)[0], line.Length > InputFile.MaxRowLength ? 0 : 1);
        }

        Text.Take(Text.Peek(2) is "\r\n" ? 2 : 1);
        return line.ToString();
    }

    /// <summary>The first rows, without the empty ones.</summary>
    internal List<SampleRow> Rows(Dialect dialect)
    {
        if (!dialect.HasQuotes || !_wholeLines.Contains('"'))
        {
            return Cut(_wholeLines.ToCharArray(), dialect);
        }

        (char[] plain, char[] withRuns) = (_wholeLines.ToCharArray(), _wholeLines.ToCharArray());
        File.HideStrayQuotes(plain, dialect.Delimiter, hasRuns: null);
        File.HideStrayQuotes(withRuns, dialect.Delimiter, hasRuns: _ => true);
        List<SampleRow> rows = Cut(plain, dialect);
        if (plain.SequenceEqual(withRuns))
        {
            return rows;
        }

        // The reading that gives more rows one width wins. Inches must win by more than a header, which R writes one cell short.
        List<SampleRow> rowsWithRuns = Cut(withRuns, dialect);
        int lead = OfOneWidth(rowsWithRuns) - OfOneWidth(rows);
        return lead >= (StrayQuotes.AreInches(plain) ? 2 : 0) ? rowsWithRuns : rows;
    }

    private static int OfOneWidth(List<SampleRow> rows) =>
        rows.GroupBy(row => row.Cells.Length).Select(same => same.Count()).DefaultIfEmpty(0).Max();

    private List<SampleRow> Cut(char[] text, Dialect dialect)
    {
        List<SampleRow> rows = [];
        using SepReader reader = dialect.Open(new StringReader(new string(text)));

        // Without a header, Sep's LineNumberFrom is wrong for the first row, so a row starts where the last one ended.
        int line = FirstLine;
        int unmarked = 0;
        while (unmarked < MaxRows && rows.Count < MaxLines && reader.MoveNext())
        {
            SepReader.Row row = reader.Current;
            int nextLine = FirstLine + row.LineNumberToExcl - 1;
            (string[] cells, bool hasQuoteFault) = dialect.Cut(row);
            if (cells.Any(cell => cell.Length > 0))
            {
                rows.Add(
                    new SampleRow(line, nextLine, StrayQuotes.Restored(row.Span.ToString()), cells, hasQuoteFault)
                );
                unmarked += CommentMarks.IsClear(row.Span, Hints.Comment) ? 0 : 1;
            }

            line = nextLine;
        }

        return rows;
    }
}
