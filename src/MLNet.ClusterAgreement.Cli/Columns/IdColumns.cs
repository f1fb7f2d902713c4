namespace MLNet.ClusterAgreement.Cli;

/// <summary>Finds the columns that could hold ids, where the user named none.</summary>
internal static class IdColumns
{
    private const int MaxColumns = 4;

    /// <summary>
    /// A sentence that names <c>--id</c>, if the first rows show a column of ids in each table. Otherwise empty.
    /// </summary>
    internal static string Advice(RowSource first, RowSource second)
    {
        IEnumerable<string> arguments =
            from one in Candidates(first, [])
            from other in Candidates(second, [])
            let shared = first.Sample(one)!.Intersect(second.Sample(other)!).Count()
            where shared > 1 || (EndsInId(first.Names[one]) && EndsInId(second.Names[other]))
            orderby shared descending
            select $" Both files have a column of ids. To pair the rows by it, pass {Arguments(first, one, second, other)}.";
        return arguments.FirstOrDefault("");
    }

    /// <summary>
    /// Columns that are named like ids, or whose first cells are unique. Scores are too, but have decimals.
    /// </summary>
    internal static int[] Candidates(RowSource source, IEnumerable<int> compared) =>
        [
            .. (
                from column in Enumerable.Range(0, source.Names.Length).Except(compared)
                let cells = source.Sample(column)
                let isNamed = EndsInId(source.Names[column])
                where cells is not null && (isNamed || AreKeys(cells))
                orderby isNamed descending
                select column
            ).Take(MaxColumns),
        ];

    internal static bool EndsInId(string name) =>
        name.Equals("id", StringComparison.OrdinalIgnoreCase)
        || name.EndsWith("_id", StringComparison.OrdinalIgnoreCase)
        || name.EndsWith("Id", StringComparison.Ordinal);

    /// <summary>The options that pair two tables by these columns.</summary>
    internal static string Arguments(RowSource first, int inFirst, RowSource second, int inSecond)
    {
        static string Typed(string name) =>
            name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.') ? name : $"\"{name}\"";
        (string one, string other) = (first.NameOf(inFirst), second.NameOf(inSecond));
        return $"--id {Typed(one)}" + (CellText.SameName(one, other) ? "" : $" --predicted-id {Typed(other)}");
    }

    private static bool AreKeys(string[] cells) =>
        cells.Distinct().Count() == cells.Length
        && cells.All(cell => cell.Length <= RowSource.MaxIdLength)
        && !cells.Any(cell => cell.Contains('.') && CellText.IsNumber(cell));
}
