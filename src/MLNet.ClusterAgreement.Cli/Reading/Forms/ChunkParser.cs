using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using nietras.SeparatedValues;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Cuts the text of one batch into rows and cells, and checks them.</summary>
internal sealed class ChunkParser(Layout layout, RowBatch batch)
{
    private const string DelimiterHint = "Put a cell that holds the delimiter in quotation marks, or pass --delimiter.";

    private readonly char _delimiter = layout.Dialect.Delimiter;
    private readonly int _width = layout.Names.Length;
    private readonly bool _hasQuotes = layout.Dialect.HasQuotes && batch.Text.Span.Contains('"');
    private readonly List<int> _spacedCells = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Parse()
    {
        ReadOnlySpan<char> chunk = batch.Text.Span;
        using SepReader reader = layout.Dialect.Open(new CharsReader(batch.Text));
        bool isWary = layout.Comments.Given is [char mark, ..] && (StartsNoComment(mark) || mark == '"');
        for (int start = 0; reader.MoveNext(); )
        {
            // Sep works on a copy. The first and last cell give the row's place in the chunk faster than its Span does.
            SepReader.Row row = reader.Current;
            ReadOnlySpan<char> first = row[0].Span;
            ReadOnlySpan<char> last = row[row.ColCount - 1].Span;
            int length = Offset(first, last) + last.Length;
            int lines = _hasQuotes ? row.LineNumberToExcl - 1 - batch.LineCount : 1;
            int width =
                _delimiter == ' ' ? FindSpacedCells(row)
                : _delimiter == Delimiters.None ? 1
                : row.ColCount;

            // Nearly every row is one line, of the right width, that starts with a letter or a digit.
            bool isUsual =
                width == _width
                && lines == 1
                && length <= InputFile.MaxRowLength
                && !isWary
                && first is [char letter, .. var rest]
                && StartsNoComment(letter == '"' && !rest.IsEmpty ? rest[0] : letter);
            if (isUsual || HasCells(row, width, isOneLine: lines == 1))
            {
                AddRow(row, first, last, start);
            }

            if (lines > 1 && HoldsWholeRows(row.Span.ToString()))
            {
                batch.Swallowing.Add((batch.LineCount, lines));
            }

            start += length;
            start += start + 1 < chunk.Length && chunk[start] == '\r' && chunk[start + 1] == '\n' ? 2 : 1;
            batch.LineCount += lines;
        }
    }

    private static bool StartsNoComment(char letter) => letter is >= '-' and <= '~' and not '/';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsTrimmed(ReadOnlySpan<char> text) => text is [> ' ' and <= '~', ..] and [.., > ' ' and <= '~'];

    /// <summary>How many characters, of two bytes each, one span starts after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Offset(ReadOnlySpan<char> origin, ReadOnlySpan<char> part) =>
        (int)Unsafe.ByteOffset(ref MemoryMarshal.GetReference(origin), ref MemoryMarshal.GetReference(part)) >> 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRow(SepReader.Row row, ReadOnlySpan<char> first, ReadOnlySpan<char> last, int start)
    {
        int added = batch.AddRow(batch.LineCount);
        foreach (int column in batch.Columns)
        {
            ReadOnlySpan<char> raw =
                _delimiter is ' ' or Delimiters.None ? RawCell(row, column)
                : column == 0 ? first
                : column == row.ColCount - 1 ? last
                : row[column].Span;
            int place = start + Offset(first, raw);
            batch[column][added] = !_hasQuotes && IsTrimmed(raw) ? Cell.Of(raw, place) : Clean(raw, place);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cell Clean(ReadOnlySpan<char> raw, int place)
    {
        ReadOnlySpan<char> text = _hasQuotes && raw is ['"', .. var inner, '"'] ? inner : raw;
        if (!_hasQuotes || !text.Contains('"'))
        {
            text = IsTrimmed(text) ? text : CellText.Trim(text);
            return text.IsEmpty ? default : Cell.Of(text, place + Offset(raw, text));
        }

        if (layout.Dialect.Unquote(raw.ToString()) is string unquoted)
        {
            return batch.Append(unquoted);
        }

        batch.RemoveLastRow();
        throw new InvalidDataException(CellText.QuoteFault);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<char> RawCell(SepReader.Row row, int column) =>
        _delimiter == Delimiters.None ? row.Span : row[_delimiter == ' ' ? _spacedCells[column] : column].Span;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindSpacedCells(SepReader.Row row)
    {
        _spacedCells.Clear();
        for (int cell = 0; cell < row.ColCount; cell++)
        {
            if (!row[cell].Span.IsEmpty)
            {
                _spacedCells.Add(cell);
            }
        }

        return _spacedCells.Count;
    }

    /// <summary>Whether an unusual row has cells. A comment or an empty row is noted, and a bad one refused.</summary>
    private bool HasCells(SepReader.Row row, int width, bool isOneLine)
    {
        // Most lines that start with a mark and go on without a space are rows, and need not be cut into strings.
        bool isClearRow = width == _width && layout.Comments.Given is null && !CommentMarks.StandsAlone(row.Span);
        if (isOneLine && !isClearRow && layout.Comments.MarkOf(row.Span) is not null)
        {
            string text = StrayQuotes.Restored(row.Span.ToString());
            LineKind kind = layout.Comments.Judge(text, layout.Dialect.Cut(row).Cells, _width);
            if (kind != LineKind.Row)
            {
                batch.Marked.Add((batch.LineCount, text, kind));
            }

            if (kind > LineKind.LikelyRow)
            {
                return false;
            }
        }

        int filled = width;
        while (filled > 0 && !HasText(RawCell(row, filled - 1)))
        {
            filled--;
        }

        // Cells past those of the header may be there if they are empty.
        bool isTooLong = row.Span.Length > InputFile.MaxRowLength;
        bool mayHaveStrayQuote = (width != _width || !isOneLine || isTooLong) && row.Span.Contains('"');
        string? fault =
            mayHaveStrayQuote && layout.Dialect.Cut(row).HasQuoteFault ? CellText.QuoteFault
            : isTooLong ? TextChunks.TooLong()
            : filled == 0 || (filled <= _width && width >= _width) ? null
            : $"The row has {DisplayText.Quantity(width, "cell")}, but {_width} are expected. {DelimiterHint}";
        if (fault is null && filled == 0)
        {
            batch.AddRow(batch.LineCount, isEmpty: true);
        }

        return fault is null ? filled > 0 : throw new InvalidDataException(fault);
    }

    /// <summary>
    /// Whether most later lines of a row have the cells of a row. In prose, a space follows a comma.
    /// </summary>
    private bool HoldsWholeRows(string text)
    {
        bool IsLikeRow(string line) =>
            line.Split(_delimiter).Where((piece, place) => place == 0 || !piece.StartsWith(' ')).Count() == _width;
        string[] later = text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)[1..];
        return 2 * later.Count(IsLikeRow) > later.Length;
    }

    // pandas writes "" for a missing value that is alone on its line. 0x1A ends files from DOS.
    private bool HasText(ReadOnlySpan<char> cell) =>
        !cell.Trim().Trim(layout.Dialect.HasQuotes && _width > 1 ? "\"\u001A" : "\u001A").IsWhiteSpace();

    private sealed class CharsReader(ReadOnlyMemory<char> text) : TextReader
    {
        public override int Read(Span<char> buffer)
        {
            int length = Math.Min(buffer.Length, text.Length);
            text.Span[..length].CopyTo(buffer);
            text = text[length..];
            return length;
        }
    }
}
