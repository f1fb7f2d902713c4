namespace MLNet.ClusterAgreement.Cli;

/// <summary>Finds the column that the user named, or the only one that can be meant.</summary>
internal static class ColumnChoice
{
    internal static int Find(this RowSource source, string name)
    {
        int[] Where(Func<int, bool> matches) => [.. Enumerable.Range(0, source.Names.Length).Where(matches)];
        int[] found = Where(column => source.Names[column].Length > 0 && source.Names[column] == CellText.Clean(name));
        found = found is [] ? Where(column => CellText.SameName(source.NameOf(column), name)) : found;
        if (found is [int only])
        {
            return only;
        }

        string hint = found switch
        {
            [] when source.Layout is not null && name.All(char.IsAsciiDigit) =>
                " If the file has no header, pass --header none.",
            [] when source.File.IsSheet => " For another sheet, pass --sheet.",
            _ => "",
        };
        string fault = $"There is {(found is [] ? "no" : "more than one")} column '{DisplayText.Shorten(name)}'.";
        throw new LayoutException(source.Name, $"{fault} {source.Listing()}{hint}");
    }

    /// <summary>The column of that name, or else those that it lists with commas.</summary>
    internal static int[] FindAll(this RowSource source, string names) =>
        source.Names.Any(own => CellText.SameName(own, names))
            ? [source.Find(names)]
            : [.. names.Split(',').Select(source.Find).Distinct()];

    /// <summary>The one column that is neither taken nor an unnamed index.</summary>
    internal static int FindOnly(this RowSource source, string option, Func<string> adviceOnIds, params int?[] taken)
    {
        string forms = source.Layout is null
            ? ""
            : ", or pass --delimiter none if each line is one label, or --form if it is a group or a pair";
        return source.FreeColumns(taken) is [int only]
            ? only
            : throw new LayoutException(
                source.Name,
                $"Name a column with {option}{forms}. {source.Listing()}{adviceOnIds()}"
            );
    }
}
