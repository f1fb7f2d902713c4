namespace MLNet.ClusterAgreement.Cli;

/// <summary>Where the table is in a text, what its columns are, and the reasons that the user should hear.</summary>
/// <param name="Dialect">How lines are cut into cells.</param>
/// <param name="Comments">Which lines are comments.</param>
/// <param name="FirstLine">The line from which rows are read.</param>
/// <param name="Names">A name for each cell of a row, empty where the file gives none.</param>
/// <param name="Rows">The first rows.</param>
internal sealed record Layout(Dialect Dialect, CommentRule Comments, int FirstLine, string[] Names, SampleRow[] Rows)
{
    /// <summary>The line with the names, if there is one.</summary>
    internal SampleRow? Header { get; init; }

    internal bool HasHeader => Header is not null;

    /// <summary>Whether the first row could be the header as well.</summary>
    internal bool IsInDoubt { get; init; }

    /// <summary>Whether the first column was taken for ids, and the second for their labels.</summary>
    internal bool IsIdAndLabel { get; init; }

    /// <summary>Each guess that could be wrong, with the option that overrules it.</summary>
    internal IEnumerable<string> Reasons { get; init; } = [];

    /// <summary>Whether most rows have a cell for each name. The others are ragged.</summary>
    internal bool Fits => 2 * Rows.Count(row => CommentRule.HasWidth(row.Cells, Names.Length)) >= Rows.Length;

    /// <summary>The columns with a name or a value. A spreadsheet can leave others at the end of every line.</summary>
    internal int[] UsedColumns => [.. Enumerable.Range(0, Names.Length).Where(IsUsed)];

    internal bool HasColumn(string name) => CellText.IsAmong(name, Names);

    internal IEnumerable<string> CellsOf(int column) =>
        Rows.Where(row => column < row.Cells.Length).Select(row => row.Cells[column]);

    internal bool IsUnique(int column) =>
        Rows.Length > 1 && CellsOf(column).Where(cell => cell.Length > 0).Distinct().Count() == Rows.Length;

    internal Layout Because(string reason) => this with { Reasons = [.. Reasons, reason] };

    /// <summary>The layout with one of the rows, or a comment above them, as its header.</summary>
    internal Layout Below(SampleRow header) =>
        this with
        {
            FirstLine = header.NextLine,
            Names = header.Cells,
            Rows = [.. Rows.SkipWhile(row => row.Line <= header.Line)],
            Header = header,
        };

    private bool IsUsed(int column) => Names[column].Length > 0 || CellsOf(column).Any(cell => cell.Length > 0);
}
