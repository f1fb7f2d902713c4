using System.Runtime.CompilerServices;
using nietras.SeparatedValues;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The rows of delimited text.</summary>
internal sealed class TextSource : RowSource
{
    internal const int MaxRowLength = 1_000_000;
    private const int SampleLength = 1 << 16;

    private readonly DecodingReader _text;
    private readonly TextSample _sample;
    private readonly List<int> _spacedCells = [];
    private Layout _layout;
    private SepReader? _reader;
    private int _width;
    private char _delimiter;
    private long _line;
    private long _nextLine;
    private int _nextLineOfReader = 1;

    internal TextSource(InputFile file, string[] wanted)
        : base(file)
    {
        _text = new DecodingReader(file);

        // Long rows need a longer sample, to have several of them.
        string start = _text.LookAhead(SampleLength);
        int asked = start.AsSpan().Count('\n') + start.AsSpan().Count('\r') < 100 ? 4 * MaxRowLength : SampleLength;
        start = _text.LookAhead(asked);
        _sample = new TextSample(start, isWhole: start.Length < asked);
        _layout = LayoutGuess.From(_sample, file.Hints, wanted)
            ?? throw (start.Length < asked ? new BadInputException(file.Name, file.Hints.HeaderLine > 1 ? "The file ends before the line given as --header." : "The file is empty.") : TooLong(1));
    }

    internal override string[] Names => _layout.Names;

    internal override string Place => File.At(_line);

    internal Layout Layout => _layout;

    private protected override IEnumerable<int> UsedColumns => _layout.UsedColumns;

    /// <summary>Settles a <see cref="Layout.IsInDoubt"/> layout, before the first row is read.</summary>
    internal void SettleDoubt(bool hasHeader)
    {
        SampleRow first = _layout.Rows[0];
        File.Warnings.Add($"{File.At(first.Line)}: '{DisplayText.Shorten(string.Concat(first.Cells))}' was read as {(hasHeader ? "the column's name" : "a label")}. If that is wrong, pass --header.");
        _layout = hasHeader ? _layout.WithFirstRowAsHeader() : _layout;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override bool MoveNext()
    {
        if (!Advance(_reader ?? Start()))
        {
            return false;
        }

        SepReader.Row row = _reader!.Current;
        ReadOnlySpan<char> text = row.Span;
        int width = _delimiter == ' ' ? FindSpacedCells(row) : _delimiter == Delimiters.None ? 1 : row.ColCount;

        // Nearly every row is one line, of the right width, with a letter or a digit at one end. Others get a closer look.
        IsEmptyRow = false;
        if (width != _width || _nextLine - _line > 1 || text.Length is 0 or > MaxRowLength || !(char.IsLetterOrDigit(text[^1]) || char.IsLetterOrDigit(text[0])))
        {
            Examine(row, width);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override ReadOnlySpan<char> RawCell(int column) =>
        _delimiter == Delimiters.None ? _reader!.Current.Span : _reader!.Current[_delimiter == ' ' ? _spacedCells[column] : column].Span;

    internal override string Clean(string raw) => CellText.Clean(_layout.Dialect.Unquote(raw) ?? throw new BadInputException(Place, CellText.QuoteFault));

    public override void Dispose() => _reader?.Dispose();

    private SepReader Start()
    {
        (_width, _delimiter, _nextLine) = (Names.Length, _layout.Dialect.Delimiter, _layout.FirstLine);
        _text.Skip(_sample.StartOf(_layout.FirstLine));
        try
        {
            _reader = _layout.Dialect.Open(_text);
        }
        catch (NotSupportedException)
        {
            throw TooLong(_nextLine);
        }

        if (_layout.HasHeader && Advance(_reader))
        {
            CheckText(_reader.Current);
            File.Warnings.AddRange(_layout.Warning is null ? [] : [$"{Place}: {_layout.Warning}"]);
        }

        return _reader;
    }

    // Sep counts lines in 32 bits, so only its differences are used, and its LineNumberFrom is wrong for the first row.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Advance(SepReader reader)
    {
        try
        {
            if (!reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            throw TooLong(_nextLine);
        }

        _line = _nextLine;
        _nextLine += reader.Current.LineNumberToExcl - _nextLineOfReader;
        _nextLineOfReader = reader.Current.LineNumberToExcl;
        return true;
    }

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

    private void Examine(SepReader.Row row, int width)
    {
        if (width != _width || _nextLine - _line > 1 || row.Span.Length > MaxRowLength)
        {
            CheckText(row);
        }

        // pandas writes "" for a missing value that is alone on its line. 0x1A ends files from DOS.
        bool HasText(int cell) => !RawCell(cell).Trim().Trim(_layout.Dialect.HasQuotes && _width > 1 ? "\"\u001A" : "\u001A").IsWhiteSpace();
        int filled = width;
        while (filled > 0 && !HasText(filled - 1))
        {
            filled--;
        }

        // Cells past those of the header may be there if they are empty.
        IsEmptyRow = filled == 0;
        if (!IsEmptyRow && (filled > _width || width < _width))
        {
            throw new BadInputException(Place, $"The row has {DisplayText.Quantity(width, "cell")}, but {_width} are expected. Put a cell that holds the delimiter in quotation marks, or pass --delimiter.");
        }
    }

    private void CheckText(SepReader.Row row)
    {
        if (row.Span.Contains('"') && _layout.Dialect.Cells(row).Any(cell => _layout.Dialect.Unquote(cell) is null))
        {
            throw new BadInputException(Place, CellText.QuoteFault);
        }

        if (row.Span.Length > MaxRowLength)
        {
            throw TooLong(_line);
        }
    }

    private BadInputException TooLong(long line) =>
        new(File.At(line), $"The row is longer than the limit of {DisplayText.Number(MaxRowLength)} characters, or a quotation mark in it is not closed.");
}
