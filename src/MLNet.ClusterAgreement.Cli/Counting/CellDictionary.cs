using System.Numerics;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Turns cells into codes. Each distinct cell is looked at once, so a row costs one look-up.</summary>
/// <param name="rename">Gives the text that a clean cell counts as, empty if it is missing, or null if that is its own.</param>
internal sealed class CellDictionary(CellDictionary.Renamer? rename = null)
{
    // Every character below this one is in Unicode's composed form.
    private const char FirstCombining = '\u0300';

    private readonly List<int> _meantCodes = [LabelEncoder.Missing];
    private readonly int[] _newRows = new int[LabelEncoder.BlockLength];
    private readonly Cell[] _newCells = new Cell[LabelEncoder.BlockLength];
    private readonly int[] _newCodes = new int[LabelEncoder.BlockLength];

    // The code of each small number that has been seen. It spares the number its text and its hash.
    private int[] _codeOfNumber = [];

    internal delegate string? Renamer(ReadOnlySpan<char> text);

    /// <summary>It also holds the other spellings of its texts, whose codes are never handed out.</summary>
    internal TextEncoder Texts { get; } = new(LabelKind.Text);

    internal bool IsHandedOut(int code) => code != LabelEncoder.Missing && _meantCodes[code] == code;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Encode(RowBlock block, int column, Span<int> codes)
    {
        ReadOnlySpan<Cell> cells = block.Cells(column);
        int[] known = _codeOfNumber;
        int newCount = 0;
        for (int row = 0; row < cells.Length; row++)
        {
            Cell cell = cells[row];
            codes[row] = cell.IsNumber && cell.Start < known.Length ? known[cell.Start] : LabelEncoder.Missing;
        }

        for (int row = codes[..cells.Length].IndexOf(LabelEncoder.Missing); row >= 0 && row < cells.Length; row++)
        {
            if (codes[row] == LabelEncoder.Missing)
            {
                _newCells[newCount] = cells[row].IsNumber
                    ? block.Batch.Append(block.Batch.TextOf(cells[row]))
                    : cells[row];
                _newRows[newCount++] = row;
            }
        }

        Texts.Encode<Cell>(_newCells.AsSpan(0, newCount), block.Batch.Text, _newCodes);
        LearnNewTexts();
        for (int place = 0; place < newCount; place++)
        {
            int row = _newRows[place];
            codes[row] = _meantCodes[_newCodes[place]];
            if (cells[row].IsNumber)
            {
                Remember(cells[row].Start, codes[row]);
            }
        }
    }

    internal int Encode(ReadOnlySpan<char> text)
    {
        int code = Texts.Encode(text);
        LearnNewTexts();
        return _meantCodes[code];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Remember(int number, int code)
    {
        if (number >= _codeOfNumber.Length)
        {
            Array.Resize(ref _codeOfNumber, (int)BitOperations.RoundUpToPowerOf2((uint)number + 1));
        }

        _codeOfNumber[number] = code;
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
            string? meant = rename?.Invoke(composed is null ? text : composed) ?? composed;
            _meantCodes.Add(meant is null ? code : Texts.Encode(meant));
        }
    }
}
