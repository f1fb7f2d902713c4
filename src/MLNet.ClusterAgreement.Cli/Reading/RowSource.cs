namespace MLNet.ClusterAgreement.Cli;

/// <summary>The rows of a table, as cells of text. It owns its file.</summary>
internal abstract class RowSource(InputFile file) : IDisposable
{
    internal InputFile File => file;

    /// <summary>What messages call the table.</summary>
    internal virtual string Name => file.Name;

    /// <summary>A name for each column, empty where the file gives none.</summary>
    internal abstract string[] Names { get; }

    internal virtual double? ShareRead => file.ShareRead;

    /// <summary>The delimited text that decides the layout, if the table is such.</summary>
    internal virtual TextSource? Text => null;

    /// <summary>The columns that could hold the labels when none was named.</summary>
    internal virtual IEnumerable<int> UsedColumns => Enumerable.Range(0, Names.Length);

    /// <summary>The rows, once. A batch is valid until the next is asked for.</summary>
    /// <param name="columns">The columns that are needed, each once.</param>
    internal abstract IEnumerable<RowBatch> Read(int[] columns);

    /// <summary>Whether the cells of a column can be expected to read as text.</summary>
    internal virtual bool IsPlain(int column) => true;

    /// <summary>A column without a name goes by its position, from 1.</summary>
    internal string NameOf(int column) => Names[column].Length > 0 ? Names[column] : $"{column + 1}";

    internal bool HasColumn(string name) => Names.Any(own => CellText.SameName(own, name));

    internal int Find(string name)
    {
        int[] found = ColumnsWhere(column => Names[column].Length > 0 && Names[column] == CellText.Clean(name));
        if (found is [])
        {
            found = ColumnsWhere(column => CellText.SameName(NameOf(column), name));
        }

        string hint = found switch
        {
            [] when Text is not null && name.All(char.IsAsciiDigit) =>
                " If the file has no header, pass --header none.",
            [] when file.IsSheet => " For another sheet, pass --sheet.",
            _ => "",
        };
        return found is [int only]
            ? only
            : throw new BadInputException(
                Name,
                $"There is {(found is [] ? "no" : "more than one")} column '{DisplayText.Shorten(name)}'. {Listing()}{hint}"
            );
    }

    /// <summary>The one column that is neither taken nor an unnamed index.</summary>
    internal int FindOnly(string option, params int?[] taken)
    {
        int[] free = FreeColumns(taken);
        string forms = Text is null
            ? ""
            : ", or pass --delimiter none if each line is one label, or --form if it is a group or a pair";
        return free is [int only]
            ? only
            : throw new BadInputException(Name, $"Name a column with {option}{forms}. {Listing()}");
    }

    /// <summary>The columns that are not taken, without an unnamed index before named ones.</summary>
    internal int[] FreeColumns(params int?[] taken)
    {
        int[] free = [.. UsedColumns.Where(column => !taken.Contains(column))];
        bool hasIndex = free is [0, int other, ..] && Names[0] is "" or "Unnamed: 0" && Names[other].Length > 0;
        return hasIndex ? free[1..] : free;
    }

    internal string Listing() =>
        $"The columns are {DisplayText.List([.. Enumerable.Range(0, Names.Length).Select(NameOf)], 100)}.";

    public void Dispose()
    {
        Close();
        file.Dispose();
    }

    /// <summary>Frees what it holds beside the file.</summary>
    private protected virtual void Close() { }

    private protected string AtRow(long row) => $"{Name}, row {row}";

    private int[] ColumnsWhere(Func<int, bool> matches) => [.. Enumerable.Range(0, Names.Length).Where(matches)];
}
