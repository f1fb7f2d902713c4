namespace MLNet.ClusterAgreement.Cli;

/// <summary>The signs that the first row of a table is its header, or one of its rows.</summary>
/// <param name="layout">The table, read as if that row were the header.</param>
/// <param name="hints">Say what is missing.</param>
internal sealed class FirstRow(Layout layout, ReadingHints hints)
{
    private static readonly string[] LabelNames =
        "label labels class cluster clusters predicted prediction predictedlabel reference target truth".Split(' ');

    private static readonly string[] IdNames = "id name node source left right from to query record sample index".Split(
        ' '
    );

    private IEnumerable<int> Columns =>
        Enumerable.Range(0, layout.Names.Length).Where(column => layout.Names[column].Length > 0);

    /// <summary>Whether it has a name that columns often have.</summary>
    internal bool HasUsualName => layout.Names.Any(name => (IsLabelName(name) || HasWordForIds(name)) && !Recurs(name));

    /// <summary>Whether it has a word above cells that all hold digits, or text above numbers.</summary>
    internal bool LooksLikeNames => Columns.Any(column => !Recurs(layout.Names[column]) && DiffersFromCells(column));

    /// <summary>Whether a cell comes again, or differs from another only in its digits.</summary>
    internal bool LooksLikeValues => Columns.Any(column => Recurs(layout.Names[column]) || HasLikeBelow(column));

    /// <summary>Whether it counts 0, 1, 2 and so on, as pandas names columns.</summary>
    internal bool CountsFromZero =>
        Columns.Skip(1).Any()
        && Columns.Select((column, place) => layout.Names[column] == $"{place}").All(isInPlace => isInPlace);

    /// <summary>Whether it has numbers alone, above columns without any.</summary>
    internal bool HasNumberAboveText =>
        Columns.All(column => CellText.IsNumber(layout.Names[column]))
        && Columns.Any(column => layout.Rows.Length > 1 && !layout.CellsOf(column).Any(hints.IsNumberOrMissing));

    internal static bool IsLabelName(string text) => LabelNames.Contains(text, StringComparer.OrdinalIgnoreCase);

    internal static bool HasWordForIds(string text) =>
        text.Split('_', '.', ' ').Any(word => IdNames.Contains(word, StringComparer.OrdinalIgnoreCase))
        && !text.Any(char.IsAsciiDigit);

    private static string Shape(string text) => CellText.IsNumber(text) ? "0" : CellText.WithoutDigits(text);

    private bool Recurs(string text) => layout.Rows.Any(row => row.Cells.Contains(text));

    private bool HasLikeBelow(int column) => layout.CellsOf(column).Select(Shape).Contains(Shape(layout.Names[column]));

    private bool DiffersFromCells(int column)
    {
        string name = layout.Names[column];
        string[] cells = [.. layout.CellsOf(column).Where(cell => cell.Length > 0)];
        if (cells.Length == 0 || hints.IsNumberOrMissing(name))
        {
            return false;
        }

        return cells.All(hints.IsNumberOrMissing)
            || (!name.Any(char.IsAsciiDigit) && cells.All(cell => cell.Any(char.IsAsciiDigit)));
    }
}
