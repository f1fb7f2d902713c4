namespace MLNet.ClusterAgreement.Cli;

/// <summary>One reading of the tables of a request, with their rows paired in the way that they call for.</summary>
internal sealed class ReadingPass : IDisposable
{
    private readonly Request _request;
    private readonly ProgressBar _progress;
    private readonly OpenTables _tables;
    private readonly Lazy<ComparedColumns> _columns;
    private readonly Lazy<RowPairing> _byRow;

    internal ReadingPass(
        Request request,
        Fallback fallback,
        ReadingNotes notes,
        Terminal terminal,
        ProgressBar progress
    )
    {
        (_request, Notes, _progress) = (request, notes, progress);
        Files = TableFiles.Of(request, fallback, notes);
        RequestCheck.AgainstFiles(request, Files);
        _tables = new OpenTables(request, Files, new Sources(terminal, notes), fallback);
        _columns = new(FindColumns);
        _byRow = new(() => new RowPairing(Columns, request.EmptyRows));
    }

    internal TableFiles[] Files { get; }

    internal ReadingNotes Notes { get; }

    /// <summary>The only table, if that is saved JSON and so has no rows.</summary>
    internal SavedTable? Saved => Files.Length == 1 ? _tables.First as SavedTable : null;

    internal ComparedColumns Columns => _columns.Value;

    /// <summary>After the last row, whether the tables must be read again without their empty rows.</summary>
    internal bool MustRepeat => _byRow.IsValueCreated && _byRow.Value.MustSkipEmptyRows;

    /// <summary>The rows, once.</summary>
    internal IEnumerable<PairedRows> Rows
    {
        get
        {
            long done = 0;
            foreach (PairedRows rows in Pair())
            {
                yield return rows;
                done += rows.Length;
                if (_progress.IsDue)
                {
                    _progress.Show(done, Columns.Second.ShareRead);
                }
            }
        }
    }

    public void Dispose() => _tables.Dispose();

    private IEnumerable<PairedRows> Pair() =>
        Files.Length == 1 ? Columns.InOneTable()
        : Columns.FirstId is null ? _byRow.Value.Pair()
        : new IdPairing(Columns, _request).Pair();

    private ComparedColumns FindColumns()
    {
        RequestCheck.AgainstTables(_request, _tables);
        var columns = new ComparedColumns(_request, _tables);
        RequestCheck.AgainstColumns(_request, columns);
        return columns;
    }
}
