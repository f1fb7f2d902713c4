namespace MLNet.ClusterAgreement.Cli;

/// <summary>The columns of each of two tables that together could be their ids.</summary>
internal sealed record IdCandidate(int[] InFirst, int[] InSecond);

/// <summary>Finds the columns that could hold ids, where the user named none.</summary>
internal static class IdColumns
{
    private const int MaxColumns = 4;

    /// <summary>A sentence that names <c>--id</c>, if the first rows show ids in each table. Otherwise empty.</summary>
    internal static string Advice(RowSource first, RowSource second)
    {
        IEnumerable<string> arguments =
            from id in Candidates(first, [], second, [])
            let inFirst = SampleOf(first, id.InFirst)
            let inSecond = SampleOf(second, id.InSecond)
            let shared = inFirst.Intersect(inSecond).Count()
            where AreDistinct(inFirst) && AreDistinct(inSecond)
            where shared > 1 || (EndsInId(first.Names[id.InFirst[^1]]) && EndsInId(second.Names[id.InSecond[^1]]))
            orderby id.InFirst.Length, shared descending
            select $" Both files have ids. To pair the rows by them, pass {Arguments(first, second, id)}.";
        return arguments.FirstOrDefault("");
    }

    /// <summary>Single columns first, and then sets of columns that have the same names in both tables.</summary>
    internal static IdCandidate[] Candidates(
        RowSource first,
        IEnumerable<int> comparedInFirst,
        RowSource second,
        IEnumerable<int> comparedInSecond
    )
    {
        IEnumerable<IdCandidate> singles =
            from one in Singles(first, comparedInFirst)
            from other in Singles(second, comparedInSecond)
            select new IdCandidate([one], [other]);
        (int One, int Other)[] shared =
        [
            .. (
                from one in Parts(first, comparedInFirst)
                from other in Parts(second, comparedInSecond)
                where CellText.SameName(first.Names[one], second.Names[other])
                select (one, other)
            ).Take(MaxColumns),
        ];
        IEnumerable<IdCandidate> sets =
            from members in Enumerable.Range(1, (1 << shared.Length) - 1)
            let set = shared.Where((_, place) => ((members >> place) & 1) == 1).ToArray()
            where set.Length > 1
            orderby set.Length
            select new IdCandidate([.. set.Select(column => column.One)], [.. set.Select(column => column.Other)]);
        return
        [
            .. singles,
            .. sets.Where(id => AreDistinct(SampleOf(first, id.InFirst)) && AreDistinct(SampleOf(second, id.InSecond)))
                .Take(MaxColumns),
        ];
    }

    internal static bool EndsInId(string name) =>
        name.Equals("id", StringComparison.OrdinalIgnoreCase)
        || name.EndsWith("_id", StringComparison.OrdinalIgnoreCase)
        || name.EndsWith("Id", StringComparison.Ordinal);

    /// <summary>The options that pair two tables by these columns.</summary>
    internal static string Arguments(RowSource first, RowSource second, IdCandidate id)
    {
        static string Typed(string name) =>
            name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.' or ',') ? name : $"\"{name}\"";
        (string one, string other) = (NameOf(first, id.InFirst), NameOf(second, id.InSecond));
        return $"--id {Typed(one)}" + (CellText.SameName(one, other) ? "" : $" --predicted-id {Typed(other)}");
    }

    internal static string NameOf(RowSource source, int[] columns) => string.Join(',', columns.Select(source.NameOf));

    /// <summary>Columns that are named like ids, or whose first cells are unique.</summary>
    private static IEnumerable<int> Singles(RowSource source, IEnumerable<int> compared) =>
        (
            from column in Enumerable.Range(0, source.Names.Length).Except(compared)
            let cells = source.Sample(column)
            let isNamed = EndsInId(source.Names[column])
            where cells is not null && (isNamed || (AreDistinct(cells) && MayBeIds(cells)))
            orderby isNamed descending
            select column
        ).Take(MaxColumns);

    /// <summary>Columns that could be a part of an id, and that an option could name in a list.</summary>
    private static IEnumerable<int> Parts(RowSource source, IEnumerable<int> compared) =>
        Enumerable
            .Range(0, source.Names.Length)
            .Except(compared)
            .Where(column =>
                source.Names[column] is [_, ..] name
                && !name.Contains(',')
                && source.Sample(column) is { } cells
                && MayBeIds(cells)
            );

    private static string[] SampleOf(RowSource source, int[] columns) =>
        columns
            .Select(column => source.Sample(column)!)
            .Aggregate((ids, cells) => [.. ids.Zip(cells, (id, cell) => $"{id}\n{cell}")]);

    private static bool AreDistinct(string[] cells) => cells.Distinct().Count() == cells.Length;

    /// <summary>Prose is too long, and scores have decimals.</summary>
    private static bool MayBeIds(string[] cells) =>
        cells.All(cell => cell.Length <= RowSource.MaxIdLength && !(cell.Contains('.') && CellText.IsNumber(cell)));
}
