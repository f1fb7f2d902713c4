namespace MLNet.ClusterAgreement.Cli;

/// <summary>The rows of a file, one at a time, as cells of text.</summary>
internal abstract class RowSource(InputFile file) : IDisposable
{
    internal InputFile File => file;

    /// <summary>A name for each column, empty where the file gives none.</summary>
    internal abstract string[] Names { get; }

    /// <summary>The file and the current line or row, for a message.</summary>
    internal abstract string Place { get; }

    /// <summary>Whether the current row is an empty line or has only empty cells. Its cells can't be read.</summary>
    internal bool IsEmptyRow { get; private protected set; }

    internal virtual double? ShareRead => file.ShareRead;

    /// <summary>The columns that could hold the labels when none was named.</summary>
    private protected abstract IEnumerable<int> UsedColumns { get; }

    /// <param name="file">The file.</param>
    /// <param name="wanted">The columns that the user named, by which the header is found.</param>
    internal static RowSource Open(InputFile file, string?[] wanted) => file.Format switch
    {
        InputFormat.Csv => new TextSource(file, [.. wanted.OfType<string>()]),
        InputFormat.Parquet => new ParquetSource(file),
        _ => throw new BadInputException(file.Name, "This is JSON. A saved table holds both partitions, so pass it as the only file."),
    };

    internal abstract bool MoveNext();

    /// <summary>A cell of the current row as it is in the file, valid until the next row.</summary>
    internal abstract ReadOnlySpan<char> RawCell(int column);

    /// <summary>The text that a raw cell stands for.</summary>
    internal virtual string Clean(string raw) => CellText.Clean(raw);

    internal bool MovePastEmptyRows()
    {
        while (MoveNext())
        {
            if (!IsEmptyRow)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A column without a name goes by its position, from 1.</summary>
    internal string NameOf(int column) => Names[column].Length > 0 ? Names[column] : $"{column + 1}";

    internal int Find(string name)
    {
        int[] Matching(Func<int, bool> matches) => [.. Enumerable.Range(0, Names.Length).Where(matches)];
        int[] found = Matching(column => Names[column].Length > 0 && Names[column] == CellText.Clean(name)) is [_, ..] exact ? exact : Matching(column => CellText.SameName(NameOf(column), name));
        return found is [int only] ? only : throw new BadInputException(file.Name, $"There is {(found.Length == 0 ? "no" : "more than one")} column '{DisplayText.Shorten(name)}'. {Listing()}");
    }

    /// <summary>The one column that is neither taken nor an unnamed index.</summary>
    internal int FindOnly(string option, params int?[] taken)
    {
        int[] free = [.. UsedColumns.Where(column => !taken.Contains(column))];
        free = free is [0, int second] && (Names[0] is "" or "Unnamed: 0") && Names[second].Length > 0 ? [second] : free;
        return free is [int only] ? only : throw new BadInputException(file.Name, $"Name a column with {option}{(this is TextSource ? ", or pass --delimiter none if each line is one label" : "")}. {Listing()}");
    }

    internal string Listing() => $"The columns are {DisplayText.List([.. Enumerable.Range(0, Names.Length).Select(NameOf)], 100)}.";

    public abstract void Dispose();
}
