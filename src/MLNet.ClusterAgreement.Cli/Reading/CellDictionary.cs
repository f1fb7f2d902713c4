using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Turns cells into codes. Each distinct cell is looked at once, so a row costs one look-up.</summary>
/// <param name="rename">Gives the text that a clean cell counts as, empty if it is missing, or null if that is its own.</param>
internal sealed class CellDictionary(CellDictionary.Renamer? rename = null)
{
    // Every character below this one is in Unicode's composed form.
    private const char FirstCombining = '\u0300';

    private readonly List<int> _meantCodes = [LabelEncoder.Missing];
    private bool _hasAliases;

    internal delegate string? Renamer(ReadOnlySpan<char> text);

    /// <summary>It also holds the other spellings of its texts, whose codes are never handed out.</summary>
    internal TextEncoder Texts { get; } = new(LabelKind.Text);

    internal bool IsHandedOut(int code) => code != LabelEncoder.Missing && _meantCodes[code] == code;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Encode(RowBlock block, int column, Span<int> codes)
    {
        Texts.Encode(block.Cells(column), block.Batch.Text, codes);
        LearnNewTexts();
        ReadOnlySpan<int> meant = CollectionsMarshal.AsSpan(_meantCodes);
        for (int row = 0; _hasAliases && row < block.Length; row++)
        {
            codes[row] = meant[codes[row]];
        }
    }

    internal int Encode(ReadOnlySpan<char> text)
    {
        int code = Texts.Encode(text);
        LearnNewTexts();
        return _meantCodes[code];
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
            _hasAliases |= _meantCodes[code] != code;
        }
    }
}
