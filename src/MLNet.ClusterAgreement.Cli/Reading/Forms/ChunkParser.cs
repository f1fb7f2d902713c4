using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using nietras.SeparatedValues;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Cuts the text of one batch into rows and cells, and checks them.</summary>
internal sealed class ChunkParser
{
    private readonly RowBatch _batch;
    private readonly Dialect _dialect;
    private readonly CommentRule _comments;
    private readonly char _delimiter;
    private readonly int _width;
    private readonly bool _hasPlainCells;
    private readonly bool _hasQuotes;
    private readonly List<int> _spacedCells = [];
    private readonly List<(int Line, string Text, LineKind Kind)> _marked = [];

    private ChunkParser(Layout layout, RowBatch batch)
    {
        (_batch, _dialect, _comments) = (batch, layout.Dialect, layout.Comments);
        (_delimiter, _width) = (_dialect.Delimiter, layout.Names.Length);
        _hasPlainCells = _delimiter is not (' ' or Delimiters.None);
        _hasQuotes = _dialect.HasQuotes && batch.Text.AsSpan(0, batch.TextLength).Contains('"');
    }

    internal static ChunkResult Parse(Layout layout, RowBatch batch) => new ChunkParser(layout, batch).Parse();

    /// <summary>
    /// Whether a character is no space and no quotation mark, and neither starts a comment nor marks a missing value.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlain(char letter) => letter is (>= '0' and <= '9') or (>= 'A' and <= '~') or '-';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Offset(ReadOnlySpan<char> origin, ReadOnlySpan<char> part) =>
        (int)(
            (nuint)Unsafe.ByteOffset(ref MemoryMarshal.GetReference(origin), ref MemoryMarshal.GetReference(part))
            / sizeof(char)
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ChunkResult Parse()
    {
        ReadOnlySpan<char> chunk = _batch.Text.AsSpan(0, _batch.TextLength);
        using SepReader reader = _dialect.Open(new CharsReader(_batch.Text.AsMemory(0, chunk.Length)));
        bool isWary = _comments.Given is [char mark, ..] && (IsPlain(mark) || mark == '"');
        int line = 0;
        for (int start = 0; reader.MoveNext(); )
        {
            // Sep works on a copy. Its first and last cell give the row's place in the chunk, faster than its own Span
            // does.
            SepReader.Row row = reader.Current;
            int count = row.ColCount;
            ReadOnlySpan<char> first = row[0].Span;
            ReadOnlySpan<char> last = row[count - 1].Span;
            int length = Offset(first, last) + last.Length;
            int nextLine = _hasQuotes ? row.LineNumberToExcl - 1 : line + 1;
            int width =
                _delimiter == ' ' ? FindSpacedCells(row)
                : _delimiter == Delimiters.None ? 1
                : count;

            // Nearly every row is one line, of the right width, that starts with a letter or a digit. Others get a
            // closer look.
            bool isUsual =
                width == _width
                && nextLine - line == 1
                && length is > 0 and <= InputFile.MaxRowLength
                && !isWary
                && (IsPlain(chunk[start]) || (chunk[start] == '"' && length > 1 && IsPlain(chunk[start + 1])));
            string? fault = isUsual
                ? AddRow(row, first, last, start, line)
                : Examine(row, start, width, line, nextLine);
            if (fault is not null)
            {
                return new ChunkResult(line, fault, _marked);
            }

            start += length;
            start += start + 1 < chunk.Length && chunk[start] == '\r' && chunk[start + 1] == '\n' ? 2 : 1;
            line = nextLine;
        }

        return new ChunkResult(line, null, _marked);
    }

    /// <summary>Gives a fault, or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private string? AddRow(SepReader.Row row, ReadOnlySpan<char> first, ReadOnlySpan<char> last, int start, int line)
    {
        RowBatch batch = _batch;
        int added = batch.AddRow(line);
        foreach (int column in batch.Columns)
        {
            ReadOnlySpan<char> raw =
                !_hasPlainCells ? RawCell(row, column)
                : column == 0 ? first
                : column == row.ColCount - 1 ? last
                : row[column].Span;
            ref Cell cell = ref batch[column][added];

            cell = new Cell(start + Offset(first, raw), raw.Length);
            if ((_hasQuotes || raw.IsEmpty || !IsPlain(raw[0]) || !IsPlain(raw[^1])) && !TryClean(raw, ref cell))
            {
                batch.RemoveLastRow();
                return CellText.QuoteFault;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryClean(ReadOnlySpan<char> raw, ref Cell cell)
    {
        ReadOnlySpan<char> text = _hasQuotes && raw is ['"', .. var inner, '"'] ? inner : raw;
        if (_hasQuotes && text.Contains('"'))
        {
            string? unquoted = _dialect.Unquote(raw.ToString());
            cell = _batch.Append(unquoted);
            return unquoted is not null;
        }

        text = !text.IsEmpty && IsPlain(text[0]) && IsPlain(text[^1]) ? text : CellText.Trim(text);
        cell = text.IsEmpty ? default : new Cell(cell.Start + Offset(raw, text), text.Length);
        return true;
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

    /// <summary>Adds an unusual row, skips a comment, or gives a fault.</summary>
    private string? Examine(SepReader.Row row, int start, int width, int line, int nextLine)
    {
        bool isOdd = width != _width || nextLine - line > 1 || row.Span.Length > InputFile.MaxRowLength;
        // Most lines that start with a mark and go on without a space are rows, and need not be cut into strings.
        bool isClearRow = width == _width && _comments.Given is null && !CommentMarks.StandsAlone(row.Span);
        if (nextLine - line == 1 && !isClearRow && _comments.MarkOf(row.Span) is not null)
        {
            string text = row.Span.ToString();
            LineKind kind = _comments.Judge(text, _dialect.CleanCells(row, out _), _width);
            _marked.AddRange(kind == LineKind.Row ? [] : [(line, text, kind)]);
            if (kind > LineKind.LikelyRow)
            {
                return null;
            }
        }

        if (isOdd && FindFault(row) is string fault)
        {
            return fault;
        }

        int filled = width;
        while (filled > 0 && !HasText(RawCell(row, filled - 1)))
        {
            filled--;
        }

        if (filled == 0)
        {
            _batch.AddRow(line, isEmpty: true);
            return null;
        }

        // Cells past those of the header may be there if they are empty.
        if (filled > _width || width < _width)
        {
            return $"The row has {DisplayText.Quantity(width, "cell")}, but {_width} are expected. "
                + "Put a cell that holds the delimiter in quotation marks, or pass --delimiter.";
        }

        return AddRow(row, row[0].Span, row[row.ColCount - 1].Span, start, line);
    }

    // pandas writes "" for a missing value that is alone on its line. 0x1A ends files from DOS.
    private bool HasText(ReadOnlySpan<char> cell) =>
        !cell.Trim().Trim(_dialect.HasQuotes && _width > 1 ? "\"\u001A" : "\u001A").IsWhiteSpace();

    private string? FindFault(SepReader.Row row)
    {
        bool hasQuoteFault = false;
        if (row.Span.Contains('"'))
        {
            _dialect.CleanCells(row, out hasQuoteFault);
        }

        return hasQuoteFault ? CellText.QuoteFault
            : row.Span.Length > InputFile.MaxRowLength ? TextChunks.TooLong()
            : null;
    }

    private sealed class CharsReader(ReadOnlyMemory<char> text) : TextReader
    {
        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        public override int Read(Span<char> buffer)
        {
            int length = Math.Min(buffer.Length, text.Length);
            text.Span[..length].CopyTo(buffer);
            text = text[length..];
            return length;
        }
    }
}
