namespace MLNet.ClusterAgreement.Cli;

/// <summary>Where the table is in a text, and what its columns are called.</summary>
/// <param name="Dialect">How lines are cut into cells.</param>
/// <param name="Comments">Which lines are comments.</param>
/// <param name="FirstLine">The line from which rows are read.</param>
/// <param name="Names">A name for each cell of a row, empty where the file gives none.</param>
/// <param name="Rows">The first rows.</param>
internal sealed record Layout(
    Dialect Dialect,
    CommentRule Comments,
    int FirstLine,
    string[] Names,
    List<SampleRow> Rows
)
{
    /// <summary>The line with the names, if there is one.</summary>
    internal SampleRow? Header { get; init; }

    internal bool HasHeader => Header is not null;

    /// <summary>Whether the first row is text that does not recur, and so could be the header as well.</summary>
    internal bool IsInDoubt { get; init; }

    internal string? Warning { get; init; }

    /// <summary>Whether most rows have a cell for each name. The others are ragged.</summary>
    internal bool Fits => 2 * Rows.Count(FitsNames) >= Rows.Count;

    /// <summary>The columns that have a name or a value. A spreadsheet can leave others at the end of every line.</summary>
    internal int[] UsedColumns =>
        [
            .. Enumerable
                .Range(0, Names.Length)
                .Where(column => Names[column].Length > 0 || CellsOf(column).Any(cell => cell.Length > 0)),
        ];

    internal bool HasColumn(string name) => Names.Any(own => own.Length > 0 && CellText.SameName(own, name));

    internal IEnumerable<string> CellsOf(int column) =>
        Rows.Where(row => column < row.Cells.Length).Select(row => row.Cells[column]);

    internal bool IsUnique(int column) =>
        Rows.Count > 1 && CellsOf(column).Where(cell => cell.Length > 0).Distinct().Count() == Rows.Count;

    internal Layout WithFirstRowAsHeader() =>
        new(Dialect, Comments, Rows[0].NextLine, Rows[0].Cells, Rows[1..]) { Header = Rows[0] };

    private bool FitsNames(SampleRow row) =>
        row.Cells.Length >= Names.Length && row.Cells.Skip(Names.Length).All(cell => cell.Length == 0);
}
