namespace MLNet.ClusterAgreement.Cli;

/// <summary>The rows of a table, as cells of text. It owns its file.</summary>
internal abstract class RowSource(InputFile file) : IDisposable
{
    /// <summary>Longer cells are taken for prose, and not searched for ids.</summary>
    internal const int MaxIdLength = 200;

    internal InputFile File => file;

    /// <summary>What messages call the table.</summary>
    internal virtual string Name => file.Name;

    /// <summary>A name for each column, empty where the file gives none.</summary>
    internal abstract string[] Names { get; }

    internal virtual double? ShareRead => file.Content.ShareRead;

    /// <summary>Null unless the table is delimited text.</summary>
    internal virtual Layout? Layout => null;

    /// <summary>The columns that could hold the labels when none was named.</summary>
    internal virtual IEnumerable<int> UsedColumns => Enumerable.Range(0, Names.Length);

    /// <summary>The rows, once. A batch is valid until the next is asked for.</summary>
    /// <param name="columns">The columns that are needed, each once.</param>
    internal abstract IEnumerable<RowBatch> Read(int[] columns);

    /// <summary>The first cells of a column, if they are at hand. Null if it can't be expected to hold ids.</summary>
    internal virtual string[]? Sample(int column) => [];

    /// <summary>A column without a name goes by its position, from 1.</summary>
    internal string NameOf(int column) => Names[column].Length > 0 ? Names[column] : $"{column + 1}";

    internal bool HasColumn(string name) => CellText.IsAmong(name, Names);

    internal string Listing() =>
        $"The columns are {DisplayText.List([.. Enumerable.Range(0, Names.Length).Select(NameOf)], 100)}.";

    /// <summary>The columns that are not taken, without an unnamed index before named ones.</summary>
    internal int[] FreeColumns(params int?[] taken)
    {
        int[] free = [.. UsedColumns.Where(column => !taken.Contains(column))];
        bool hasIndex = free is [0, int other, ..] && Names[0] is "" or "Unnamed: 0" && Names[other].Length > 0;
        return hasIndex && Layout?.HasHeader != false ? free[1..] : free;
    }

    public void Dispose()
    {
        Close();
        file.Content.Dispose();
    }

    /// <summary>Frees what it holds beside the file.</summary>
    private protected virtual void Close() { }

    private protected string AtRow(long row) => $"{Name}, row {row}";
}
