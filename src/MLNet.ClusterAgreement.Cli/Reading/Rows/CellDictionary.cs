using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Turns cells into codes. Each distinct cell is looked at once, so a row costs one look-up: in an array for a small
/// whole number, and in a hash map for any other text.
/// </summary>
internal sealed class CellDictionary
{
    // Every character below this one is in Unicode's composed form.
    private const char FirstCombining = '\u0300';

    private readonly Renamer? _rename;
    private readonly List<int> _meantCodes = [LabelEncoder.Missing];
    private readonly int[] _textRows = new int[LabelEncoder.BlockLength];
    private readonly int[] _textCodes = new int[LabelEncoder.BlockLength];
    private readonly Cell[] _textCells = new Cell[LabelEncoder.BlockLength];
    private int[] _codeOfNumber = [];
    private int _numberCount;
    private bool _hasAliases;

    internal CellDictionary(Renamer? rename = null)
    {
        _rename = rename;
        Texts = new TextEncoder(LabelKind.Text) { KnownOrder = () => HasOnlyNumbers ? NumbersInTextOrder() : null };
    }

    /// <summary>The text that a clean cell counts as: empty if it is missing, or null if that is its own.</summary>
    internal delegate string? Renamer(ReadOnlySpan<char> text);

    /// <summary>It also holds the other spellings of its texts, whose codes are never handed out.</summary>
    internal TextEncoder Texts { get; }

    internal bool HasOnlyNumbers => _numberCount == Texts.Count - 1;

    internal bool IsHandedOut(int code) => code != LabelEncoder.Missing && _meantCodes[code] == code;

    /// <summary>The code of a text, or <see cref="LabelEncoder.Missing"/> if it has not been seen.</summary>
    internal int Find(ReadOnlySpan<char> text) =>
        Cell.NumberIn(text) is int number and >= 0 ? _codeOfNumber.ElementAtOrDefault(number) : Texts.Find(text);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Encode(RowBlock block, int column, Span<int> codes)
    {
        ReadOnlySpan<Cell> cells = block.Cells(column);
        ReadOnlySpan<char> buffer = block.Batch.Text.Span;
        ReadOnlySpan<int> known = _codeOfNumber;
        codes = codes[..cells.Length];
        bool hasNumbers = false;
        for (int row = 0; row < cells.Length; row++)
        {
            Cell cell = cells[row];
            hasNumbers |= cell.IsNumber;
            codes[row] = cell.IsNumber && cell.Start < known.Length ? known[cell.Start] : LabelEncoder.Missing;
        }

        if (!hasNumbers)
        {
            Texts.Encode(cells, buffer, codes);
        }
        else if (codes.Contains(LabelEncoder.Missing))
        {
            EncodeOthers(cells, buffer, codes);
        }

        LearnNewTexts();

        if (!_hasAliases)
        {
            return;
        }

        ReadOnlySpan<int> meant = CollectionsMarshal.AsSpan(_meantCodes);
        for (int row = 0; row < codes.Length; row++)
        {
            codes[row] = meant[codes[row]];
        }
    }

    internal int Encode(ReadOnlySpan<char> text)
    {
        int code = CodeOf(text);
        LearnNewTexts();
        return _meantCodes[code];
    }

    /// <summary>The codes of the numbers in the order of their digits, as in 1, 10, 100, 11, 2.</summary>
    private int[] NumbersInTextOrder()
    {
        int[] codes = new int[_numberCount];
        int found = 0;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void AddTenFrom(int first)
        {
            for (int number = first; number < Math.Min(first + 10, _codeOfNumber.Length); number++)
            {
                if (_codeOfNumber[number] != LabelEncoder.Missing)
                {
                    codes[found++] = _codeOfNumber[number];
                }

                if (number > 0)
                {
                    AddTenFrom(10 * number);
                }
            }
        }

        AddTenFrom(0);
        return codes;
    }

    /// <summary>Encodes the cells that have no code yet: texts, and numbers that are new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EncodeOthers(ReadOnlySpan<Cell> cells, ReadOnlySpan<char> buffer, Span<int> codes)
    {
        int textCount = 0;
        for (int row = 0; row < cells.Length; row++)
        {
            if (codes[row] != LabelEncoder.Missing)
            {
                continue;
            }

            if (cells[row].IsNumber)
            {
                codes[row] = CodeOf(cells[row].Start);
            }
            else
            {
                _textRows[textCount] = row;
                _textCells[textCount++] = cells[row];
            }
        }

        Texts.Encode<Cell>(_textCells.AsSpan(0, textCount), buffer, _textCodes);
        for (int text = 0; text < textCount; text++)
        {
            codes[_textRows[text]] = _textCodes[text];
        }
    }

    private int CodeOf(ReadOnlySpan<char> text) =>
        Cell.NumberIn(text) is int number and >= 0 ? CodeOf(number) : Texts.Encode(text);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CodeOf(int number)
    {
        if (number >= _codeOfNumber.Length)
        {
            Array.Resize(ref _codeOfNumber, (int)BitOperations.RoundUpToPowerOf2((uint)number + 1));
        }

        if (_codeOfNumber[number] == LabelEncoder.Missing)
        {
            Span<char> digits = stackalloc char[10];
            number.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
            _codeOfNumber[number] = Texts.AddUnlisted(digits[..length]);
            _numberCount++;
        }

        return _codeOfNumber[number];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LearnNewTexts()
    {
        while (_meantCodes.Count < Texts.Count)
        {
            int code = _meantCodes.Count;
            ReadOnlySpan<char> text = Texts[code];
            string? composed = text.ContainsAnyExceptInRange('\0', (char)(FirstCombining - 1))
                ? CellText.Clean(text.ToString())
                : null;
            string? meant = _rename?.Invoke(composed is null ? text : composed) ?? composed;
            _meantCodes.Add(meant is null ? code : CodeOf(meant));
            _hasAliases |= _meantCodes[code] != code;
        }
    }
}
