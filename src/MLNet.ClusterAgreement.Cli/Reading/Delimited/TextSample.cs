using nietras.SeparatedValues;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>A line of a text, or several where a quoted cell spans them, as clean cells.</summary>
internal sealed record SampleRow(int Line, string[] Cells, bool StartsWithQuote);

/// <summary>The start of a text, from which its layout is guessed.</summary>
internal sealed class TextSample
{
    private const int MostRows = 300;

    private readonly string _text;
    private readonly List<int> _lineStarts = [0];

    /// <param name="text">The start of the text.</param>
    /// <param name="isWhole">False if the text goes on, so that its last line may be cut.</param>
    internal TextSample(string text, bool isWhole)
    {
        _text = isWhole ? text : text[..(text.AsSpan().LastIndexOfAny('\r', '\n') + 1)];
        for (int next = 0, end; (end = _text.AsSpan(next).IndexOfAny('\r', '\n')) >= 0 && _lineStarts.Count < 100_000;)
        {
            next += end + (_text.AsSpan(next + end).StartsWith("\r\n") ? 2 : 1);
            _lineStarts.Add(next);
        }
    }

    /// <summary>The delimiter that a first line such as <c>sep=;</c> declares.</summary>
    internal char? DeclaredDelimiter =>
        _text[..StartOf(2)].Trim('\r', '\n', '"') is [_, _, _, '=', char delimiter, ..] line
        && line.StartsWith("sep", StringComparison.OrdinalIgnoreCase) && Delimiters.CanDelimit(delimiter) && !line.AsSpan(5).ContainsAnyExcept(delimiter) ? delimiter : null;

    internal int StartOf(int line) => line <= _lineStarts.Count ? _lineStarts[line - 1] : _text.Length;

    /// <summary>The first rows from a line on, without the empty ones.</summary>
    internal List<SampleRow> Rows(Dialect dialect, int firstLine)
    {
        List<SampleRow> rows = [];
        using SepReader reader = dialect.Open(new StringReader(_text[StartOf(firstLine)..]));

        // Without a header, Sep's LineNumberFrom is wrong for the first row, so a row starts where the last one ended.
        for (int line = 1; rows.Count < MostRows && reader.MoveNext(); line = reader.Current.LineNumberToExcl)
        {
            SepReader.Row row = reader.Current;
            string[] cells = [.. dialect.Cells(row).Select(cell => CellText.Clean(dialect.Unquote(cell) ?? cell))];
            if (cells.Any(cell => cell.Length > 0))
            {
                rows.Add(new SampleRow(firstLine + line - 1, cells, row.Span.StartsWith("\"")));
            }
        }

        return rows;
    }
}
