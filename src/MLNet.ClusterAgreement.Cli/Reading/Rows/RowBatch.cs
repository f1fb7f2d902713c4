using System.Globalization;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// The place of a cell in the text of its batch, without quotation marks and spaces around it. A small whole number in
/// its plain spelling has no text: the cell holds its value in place of a start.
/// </summary>
internal readonly struct Cell(int start, int length) : IText
{
    internal const int MaxNumber = 1 << 22;

    // As one field it stays in a register. Two would be written to the stack and read back for every cell.
    private readonly long _bits = ((long)length << 32) | (uint)start;

    internal int Start => (int)_bits;

    internal int Length => (int)(_bits >> 32);

    internal bool IsNumber => Length < 0;

    internal static Cell Of(int number) => new(number, -1);

    /// <summary>The cell for a text at some place in its batch. No text cell may hold a small number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Cell Of(ReadOnlySpan<char> text, int start) =>
        NumberIn(text) is int number and >= 0 ? Of(number) : new(start, text.Length);

    /// <summary>Negative unless the text is a small whole number without leading zeros, as 0008 and 8 differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int NumberIn(ReadOnlySpan<char> text)
    {
        int number = text is [_] or ([not '0', ..] and { Length: < 9 }) ? 0 : -1;
        for (int place = 0; place < text.Length && number >= 0; place++)
        {
            number = char.IsAsciiDigit(text[place]) ? (10 * number) + (text[place] - '0') : -1;
        }

        return number < MaxNumber ? number : -1;
    }

    public ReadOnlySpan<char> In(ReadOnlySpan<char> buffer) => buffer.Slice(Start, Length);
}

/// <summary>Some rows of a file, with the cells of the columns that are read. It is filled again and again.</summary>
/// <param name="columns">The columns that are read, each once.</param>
/// <param name="placeOfLine">Names a line or row of the file in a message.</param>
internal sealed class RowBatch(int[] columns, Func<long, string> placeOfLine)
{
    /// <summary>The rows in a batch, where the file does not suggest another number.</summary>
    internal const int UsualCount = 4096;

    private const int MaxTextLength = 1 << 26;

    private readonly char[] _digits = new char[20];
    private Cell[][] _cells = new Cell[columns.Max() + 1][];
    private int[] _lines = [];
    private bool[] _isEmpty = [];
    private char[] _text = [];
    private int _textLength;

    internal int[] Columns => columns;

    internal int Count { get; private set; }

    internal ReadOnlyMemory<char> Text => _text.AsMemory(0, _textLength);

    /// <summary>How much of the text is a chunk of the file. Copies of cells follow it.</summary>
    internal int ChunkLength { get; set; }

    /// <summary>The line of the file from which the lines of the batch count.</summary>
    internal long FirstLine { get; set; }

    /// <summary>The lines of the text that have been parsed.</summary>
    internal int LineCount { get; set; }

    /// <summary>The lines that are comments, or could be.</summary>
    internal List<(int Line, string Text, LineKind Kind)> Marked { get; } = [];

    /// <summary>The rows with a quoted cell that holds what look like whole rows.</summary>
    internal List<(int Line, int LineCount)> Swallowing { get; } = [];

    /// <summary>Whether each row is an empty line or has only empty cells. Its cells are then not set.</summary>
    internal ReadOnlySpan<bool> IsEmpty => _isEmpty.AsSpan(0, Count);

    internal Cell[] this[int column] => _cells[column];

    /// <summary>The text of a number is valid until the next call.</summary>
    internal ReadOnlySpan<char> TextOf(Cell cell) => cell.IsNumber ? Spell(cell.Start) : cell.In(_text);

    internal long LineOf(int row) => FirstLine + _lines[row];

    internal string PlaceOf(int row) => placeOfLine(LineOf(row));

    internal void Clear()
    {
        (Count, LineCount, _textLength) = (0, 0, 0);
        Marked.Clear();
        Swallowing.Clear();
    }

    /// <summary>Begins anew with some rows of a line each, whose cells the caller sets.</summary>
    internal void Start(long firstLine, int count)
    {
        (FirstLine, _textLength, Count) = (firstLine, 0, Math.Min(Count, count));
        while (Count < count)
        {
            AddRow(Count);
        }
    }

    /// <summary>Gives the number of the new row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int AddRow(int line, bool isEmpty = false)
    {
        if (Count == _lines.Length)
        {
            Grow();
        }

        (_lines[Count], _isEmpty[Count]) = (line, isEmpty);
        return Count++;
    }

    internal void RemoveLastRow() => Count--;

    internal void RestoreQuotes() => StrayQuotes.Restore(_text.AsSpan(0, _textLength));

    /// <summary>Sets a column that is not read from the file to one text in every row.</summary>
    internal void Fill(int column, string text)
    {
        Array.Resize(ref _cells, Math.Max(_cells.Length, column + 1));
        Array.Resize(ref _cells[column], _lines.Length);
        Array.Fill(_cells[column], Append(text), 0, Count);
    }

    /// <summary>A cell with a trimmed copy of this text.</summary>
    internal Cell Append(ReadOnlySpan<char> text) => Copy(CellText.Trim(text));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Cell Append(long number) => (ulong)number < Cell.MaxNumber ? Cell.Of((int)number) : Append(Spell(number));

    /// <summary>Adds a text as it is, such as a whole chunk that is yet to be cut into rows.</summary>
    internal Cell Copy(ReadOnlySpan<char> text)
    {
        if (text.Length > MaxTextLength - _textLength)
        {
            string limit = $"the limit of {DisplayText.Number(MaxTextLength)} characters";
            throw new BadInputException(placeOfLine(FirstLine), $"The labels of the next rows pass {limit}.");
        }

        if (text.Length > _text.Length - _textLength)
        {
            Array.Resize(ref _text, Math.Max(_textLength + text.Length, _text.Length + (_text.Length / 2)));
        }

        text.CopyTo(_text.AsSpan(_textLength));
        _textLength += text.Length;
        return Cell.Of(text, _textLength - text.Length);
    }

    private ReadOnlySpan<char> Spell(long number)
    {
        number.TryFormat(_digits, out int length, provider: CultureInfo.InvariantCulture);
        return _digits.AsSpan(0, length);
    }

    private void Grow()
    {
        int capacity = Math.Max(UsualCount, 2 * Count);
        Array.Resize(ref _lines, capacity);
        Array.Resize(ref _isEmpty, capacity);
        foreach (int column in Columns)
        {
            Array.Resize(ref _cells[column], capacity);
        }
    }
}
