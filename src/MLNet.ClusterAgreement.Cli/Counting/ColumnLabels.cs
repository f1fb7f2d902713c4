using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Turns the cells of one column into codes. Each distinct cell is cleaned once, so a row costs one look-up.</summary>
internal sealed class ColumnLabels(RowSource source, int column, string[]? missingValues, string? noise, string? refusingOption)
{
    private readonly TextDictionary _cells = new(LabelKind.Text);
    private readonly List<int> _codeOfCell = [LabelDictionary.Missing];

    internal TextDictionary Labels { get; } = new(LabelKind.Text);

    /// <summary>The name of the column or, where it has none, of the file.</summary>
    internal string Name => source.Names is [""] ? Path.GetFileName(source.File.Name) : source.NameOf(column);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal int Read()
    {
        int cell = source.IsEmptyRow ? LabelDictionary.Missing : _cells.Encode(source.RawCell(column));
        int code = cell < _codeOfCell.Count ? _codeOfCell[cell] : Learn(_cells.NameOf(cell));
        return code == LabelDictionary.Missing && refusingOption is not null ? throw Refusal("no label") : code;
    }

    internal IEnumerable<string> Warnings() =>
        LabelWarnings.Find([.. Enumerable.Range(1, Labels.Count - 1).Select(Labels.NameOf)], noise).Select(warning => $"{source.File.Name}, column '{DisplayText.Shorten(source.NameOf(column))}': {warning}");

    private int Learn(string raw)
    {
        string label = source.Clean(raw);
        if (label.Length > 0 && label == source.Names[column] && source is TextSource)
        {
            source.File.Warnings.Add($"{source.Place}: The label '{DisplayText.Shorten(label)}' is the name of its column. If this line repeats the header, remove it.");
        }

        if (refusingOption is not null && label.Length > 0 && label == noise)
        {
            throw Refusal("the noise label");
        }

        _codeOfCell.Add((missingValues ?? CellText.UsualMissingValues).Contains(label) ? LabelDictionary.Missing : Labels.Encode(label));
        return _codeOfCell[^1];
    }

    private BadInputException Refusal(string found) =>
        new(source.Place, $"Column '{DisplayText.Shorten(source.NameOf(column))}' has {found}, and {refusingOption} is throw. Mend the file, or choose skip, group or separate.");
}
