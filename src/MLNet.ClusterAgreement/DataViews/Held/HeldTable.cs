using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Some columns of a view in memory, from one read that can be cancelled. It also serves for made-up rows.
/// </summary>
internal sealed class HeldTable : IDataView
{
    internal HeldTable(params IEnumerable<HeldColumn> columns)
    {
        Columns = [.. columns];
        RowsRead = Count;
        var schema = new DataViewSchema.Builder();
        Array.ForEach(Columns, column => schema.AddColumn(column.Name, column.Type, column.Annotations));
        Schema = schema.ToSchema();
    }

    public DataViewSchema Schema { get; }

    public bool CanShuffle => false;

    internal HeldColumn[] Columns { get; }

    internal int Count => Columns.Length == 0 ? 0 : Columns[0].Count;

    /// <summary>The number of rows that it was drawn from.</summary>
    internal long RowsRead { get; private init; }

    internal HeldColumn this[string name] => Columns[Schema[name].Index];

    /// <summary>Past <paramref name="maxRows"/> it keeps a random sample, which is the same each time.</summary>
    internal static HeldTable Read(
        IDataView data,
        DataViewSchema.Column[] columns,
        int maxRows,
        Parallelism parallelism
    )
    {
        HeldColumn[] held = Array.ConvertAll(columns, column =>
            HeldColumn.Empty(column.Name, column.Type, column.Annotations)
        );
        using DataViewRowCursor cursor = Cursors.Open(data, columns, parallelism.Threads);
        Action<int>[] readers = [.. held.Zip(columns, (target, column) => target.Reader(cursor, column))];
        var random = new Random(0);
        long rows = 0;
        while (cursor.MoveNext())
        {
            parallelism.CancellationToken.ThrowIfCancellationRequested();
            long place = rows < maxRows ? rows : random.NextInt64(rows + 1);
            rows++;
            for (int column = 0; column < readers.Length && place < maxRows; column++)
            {
                readers[column]((int)place);
            }
        }

        return new HeldTable(held) { RowsRead = rows };
    }

    internal HeldTable Take(int[] rows) => new(Columns.Select(column => column.Take(rows)));

    /// <summary>The checked count of each row, which is 1 without a column.</summary>
    internal long[] CountsIn(string? countColumn)
    {
        using var cursor = new LabelRows(this, [], countColumn, threads: 1, CancellationToken.None);
        long[] counts = new long[Count];
        for (int row = 0; cursor.MoveNext(); row++)
        {
            counts[row] = cursor.ReadCount();
        }

        return counts;
    }

    public long? GetRowCount() => Count;

    public DataViewRowCursor GetRowCursor(IEnumerable<DataViewSchema.Column> columnsNeeded, Random? rand = null) =>
        new Cursor(this);

    public DataViewRowCursor[] GetRowCursorSet(
        IEnumerable<DataViewSchema.Column> columnsNeeded,
        int n,
        Random? rand = null
    ) => [new Cursor(this)];

    private sealed class Cursor(HeldTable table) : DataViewRowCursor
    {
        private int _row = -1;

        public override long Position => _row;

        public override long Batch => 0;

        public override DataViewSchema Schema => table.Schema;

        public override bool MoveNext() => ++_row < table.Count;

        public override bool IsColumnActive(DataViewSchema.Column column) => true;

        public override ValueGetter<DataViewRowId> GetIdGetter() =>
            (ref DataViewRowId id) => id = new DataViewRowId((ulong)_row, 0);

        public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column) =>
            (ValueGetter<TValue>)table.Columns[column.Index].Getter(() => _row);
    }
}
