namespace MLNet.ClusterAgreement.Cli;

/// <summary>Where the table is in a text, and what its columns are called.</summary>
/// <param name="Dialect">How lines are cut into cells.</param>
/// <param name="FirstLine">The line of the header or, where there is none, of the first row.</param>
/// <param name="HasHeader">Whether that line is a header.</param>
/// <param name="Names">A name for each cell of a row, empty where the header gives none.</param>
/// <param name="Rows">The first rows below the header.</param>
internal sealed record Layout(Dialect Dialect, int FirstLine, bool HasHeader, string[] Names, List<SampleRow> Rows)
{
    /// <summary>Whether the first line is a text that does not recur, and so could be a column's name as well as a label.</summary>
    internal bool IsInDoubt { get; init; }

    internal string? Warning { get; init; }

    /// <summary>Whether most rows have a cell for each name. The others are ragged.</summary>
    internal bool Fits => 2 * Rows.Count(row => row.Cells.Length == Names.Length || (row.Cells.Length > Names.Length && row.Cells.Skip(Names.Length).All(cell => cell.Length == 0))) >= Rows.Count;

    /// <summary>The columns that have a name or a value. A spreadsheet can leave others at the end of every line.</summary>
    internal int[] UsedColumns => [.. Enumerable.Range(0, Names.Length).Where(column => Names[column].Length > 0 || Rows.Any(row => row.Cells.ElementAtOrDefault(column)?.Length > 0))];

    internal bool HasColumn(string name) => HasHeader && Names.Any(own => CellText.SameName(own, name));

    internal Layout WithFirstRowAsHeader() => new(Dialect, Rows[0].Line, true, Rows[0].Cells, Rows[1..]);
}
