using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>One cursor over several label columns and an optional count column.</summary>
internal sealed class LabelRows : IDisposable
{
    private readonly Func<long>? _count;
    private readonly WeightWatch _weights;
    private readonly Action<int>? _watchWeight;
    private readonly CancellationToken _cancellationToken;

    internal LabelRows(
        IDataView data,
        IEnumerable<string> columnNames,
        string? countColumnName,
        int threads,
        CancellationToken cancellationToken,
        params DataViewSchema.Column[] otherColumns
    )
    {
        LabelColumn[] columns = [.. columnNames.Select(name => new LabelColumn(data.Schema, name))];
        CountColumn? counts = CountColumn.Find(data.Schema, countColumnName);
        (_cancellationToken, _weights) = (cancellationToken, new WeightWatch(data.Schema));
        Cursor = Cursors.Open(
            data,
            SchemaColumns.Active([
                .. columns.Select(column => column.Column),
                counts?.Column,
                _weights.Column,
                .. otherColumns,
            ]),
            threads
        );
        try
        {
            Readers = [.. columns.Select(column => column.Open(Cursor))];
            _count = counts?.Open(Cursor);
            _watchWeight = _weights.Open(Cursor);
        }
        catch
        {
            Cursor.Dispose();
            throw;
        }
    }

    internal DataViewRowCursor Cursor { get; }

    internal LabelReader[] Readers { get; }

    internal bool HasCounts => _count is not null;

    /// <summary>Of the rows so far.</summary>
    internal bool HasUnequalWeights => _weights.AreUnequal;

    /// <summary>Told of the rows as they are read.</summary>
    internal RowProgress? Progress { get; init; }

    internal bool MoveNext()
    {
        _cancellationToken.ThrowIfCancellationRequested();
        if (Cursor.MoveNext())
        {
            Progress?.Add(1);
            _watchWeight?.Invoke(0);
            return true;
        }

        Progress?.Finish();
        return false;
    }

    internal long ReadCount() => _count?.Invoke() ?? 1;

    public void Dispose() => Cursor.Dispose();
}
