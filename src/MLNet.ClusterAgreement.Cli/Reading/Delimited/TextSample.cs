using nietras.SeparatedValues;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>A line of a text, or several where a quoted cell spans them.</summary>
/// <param name="Line">Its first line.</param>
/// <param name="NextLine">The line after its last.</param>
/// <param name="Text">Its text as in the file.</param>
/// <param name="Cells">Its clean cells.</param>
/// <param name="HasQuoteFault">Whether a quotation mark is out of place.</param>
internal sealed record SampleRow(int Line, int NextLine, string Text, string[] Cells, bool HasQuoteFault);

/// <summary>The start of a text, from which its layout is guessed.</summary>
internal sealed class TextSample
{
    private const int UsualLength = 1 << 16;
    private const int MaxLines = 100_000;
    private const int MaxRows = 300;

    private readonly string _text;
    private readonly List<int> _lineStarts = [0];

    private TextSample(string text, bool isWhole, ReadingHints hints)
    {
        char[] wholeLines = text.ToCharArray(0, isWhole ? text.Length : text.AsSpan().LastIndexOfAny('\r', '\n') + 1);
        if (hints.HasQuotes && text.Contains('"'))
        {
            CommentMarks.CloseQuotes(wholeLines, hints.Comment);
        }

        (_text, Start, IsWhole) = (new string(wholeLines), text, isWhole);
        for (
            int next = 0, end;
            (end = _text.AsSpan(next).IndexOfAny('\r', '\n')) >= 0 && _lineStarts.Count < MaxLines;

        )
        {
            next += end + (_text.AsSpan(next + end).StartsWith("\r\n") ? 2 : 1);
            _lineStarts.Add(next);
        }
    }

    /// <summary>All that was looked at. Its last line may be cut.</summary>
    internal string Start { get; }

    internal bool IsWhole { get; }

    /// <summary>The lines that are not blank, trimmed.</summary>
    internal IEnumerable<(int Number, string Text)> Lines =>
        from number in Enumerable.Range(1, Math.Min(_lineStarts.Count, MaxLines - 1))
        let text = LineAt(number)
        where text.Length > 0
        select (number, text);

    /// <summary>The delimiter that a first line such as <c>sep=;</c> declares.</summary>
    internal char? DeclaredDelimiter
    {
        get
        {
            string line = _text[..StartOf(2)].Trim('\r', '\n', '"');
            bool declares =
                line.Length > 4
                && line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
                && !line.AsSpan(5).ContainsAnyExcept(line[4]);
            return declares && Delimiters.CanDelimit(line[4]) ? line[4] : null;
        }
    }

    internal static TextSample Of(DecodingReader text, ReadingHints hints)
    {
        TextSample LookAhead(int length)
        {
            string start = text.LookAhead(length);
            return new TextSample(start, isWhole: start.Length < length, hints);
        }

        // Long rows or a long preamble need a longer sample, to have several rows.
        TextSample sample = LookAhead(UsualLength);
        bool hasEnough =
            sample.IsWhole
            || sample
                .Lines.Where(line => CommentMarks.Of(line.Text, hints.Comment, isAtTop: true) is null)
                .Skip(100)
                .Any();
        return hasEnough ? sample : LookAhead(4 * TextChunks.MaxRowLength);
    }

    internal int StartOf(int line) => line <= _lineStarts.Count ? _lineStarts[line - 1] : _text.Length;

    /// <summary>The first rows from a line on, without the empty ones.</summary>
    internal List<SampleRow> Rows(Dialect dialect, int firstLine, string? commentMark)
    {
        List<SampleRow> rows = [];
        using SepReader reader = dialect.Open(new StringReader(_text[StartOf(firstLine)..]));

        // Without a header, Sep's LineNumberFrom is wrong for the first row, so a row starts where the last one ended.
        for (
            int line = firstLine, counted = 0, nextLine;
            counted < MaxRows && rows.Count < 20 * MaxRows && reader.MoveNext();
            line = nextLine
        )
        {
            SepReader.Row row = reader.Current;
            nextLine = firstLine + row.LineNumberToExcl - 1;
            string[] cells = dialect.CleanCells(row, out bool hasQuoteFault);
            if (cells.Any(cell => cell.Length > 0))
            {
                rows.Add(new SampleRow(line, nextLine, row.Span.ToString(), cells, hasQuoteFault));
                counted += CommentMarks.IsClear(row.Span, commentMark) ? 0 : 1;
            }
        }

        return rows;
    }

    private string LineAt(int line) => _text.AsSpan(StartOf(line)..StartOf(line + 1)).Trim().ToString();
}
