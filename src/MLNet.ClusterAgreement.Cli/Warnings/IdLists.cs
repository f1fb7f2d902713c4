namespace MLNet.ClusterAgreement.Cli;

/// <summary>Notices cells that list several ids, each of which would count as one object.</summary>
internal static class IdLists
{
    /// <summary>The sentences to say, or null.</summary>
    internal static string? Doubt(RowSource source, int[] id)
    {
        string[] cells = id is [int column] ? source.Sample(column) ?? [] : [];
        foreach (char separator in ",;| ")
        {
            string[][] lists = Array.ConvertAll(cells, cell =>
                cell.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            );
            int first = Array.FindIndex(lists, list => list.Length > 1);
            if (first >= 0 && AreLists(lists, separator))
            {
                string mend =
                    source is GroupSource
                        ? $"Put the same delimiter between all ids of a line, in place of each '{separator}'."
                        : "Give each id a row of its own.";
                return $"The cells of {source.Name} seem to hold several ids, such as '{DisplayText.Shorten(cells[first])}', but each cell counts as one. {mend}";
            }
        }

        return null;
    }

    /// <summary>
    /// No piece comes twice, and the pieces of a cell differ only in their digits, or cells have unequally many. That is not so for
    /// names such as "Lee, Ann", though it can be for "Ann Lee" and "Cher".
    /// </summary>
    private static bool AreLists(string[][] lists, char separator)
    {
        string[] pieces = [.. lists.SelectMany(list => list)];
        bool areAlike = lists.All(list => list.DistinctBy(CellText.WithoutDigits).Count() <= 1);
        bool varyInLength = lists.DistinctBy(list => list.Length).Skip(1).Any();
        return pieces.Distinct().Count() == pieces.Length && (areAlike || (varyInLength && separator != ' '));
    }
}
