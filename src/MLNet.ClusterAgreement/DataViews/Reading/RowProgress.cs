namespace MLNet.ClusterAgreement;

/// <summary>Adds up the rows that all cursors have read, and reports a rising total now and then.</summary>
internal sealed class RowProgress(IProgress<long>? progress)
{
    private const int RowsBetweenReports = 1 << 14;

    private readonly object _gate = new();
    private long _rows;
    private long _reported;

    internal void Add(int rows)
    {
        if (progress is null)
        {
            return;
        }

        lock (_gate)
        {
            _rows += rows;
            if (_rows - _reported >= RowsBetweenReports)
            {
                progress.Report(_reported = _rows);
            }
        }
    }

    internal void Finish()
    {
        lock (_gate)
        {
            progress?.Report(_rows);
        }
    }
}
