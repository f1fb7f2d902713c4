using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// A view with the rows of another and columns of its own. It does what ML.NET asks of every view and cursor.
/// </summary>
internal abstract class DerivedView(IDataView source) : IDataView
{
    public abstract DataViewSchema Schema { get; }

    public bool CanShuffle => source.CanShuffle;

    private protected IDataView Source => source;

    public long? GetRowCount() => source.GetRowCount();

    public DataViewRowCursor GetRowCursor(IEnumerable<DataViewSchema.Column> columnsNeeded, Random? rand = null)
    {
        HashSet<int> active = IndicesOf(columnsNeeded);
        return new Cursor(this, OpenSource(InputsOf(active), rand), active, readsAllRows: true);
    }

    public DataViewRowCursor[] GetRowCursorSet(
        IEnumerable<DataViewSchema.Column> columnsNeeded,
        int n,
        Random? rand = null
    )
    {
        HashSet<int> active = IndicesOf(columnsNeeded);
        DataViewRowCursor[] inputs = source.GetRowCursorSet(InputsOf(active), n, rand);
        return [.. inputs.Select(input => new Cursor(this, input, active, readsAllRows: inputs.Length == 1))];
    }

    /// <summary>The columns of the source that it takes to read these.</summary>
    private protected abstract IEnumerable<DataViewSchema.Column> InputsOf(HashSet<int> active);

    /// <summary>A <see cref="ValueGetter{TValue}"/> of a column, for the rows of a cursor of the source.</summary>
    private protected abstract Delegate GetterOf<TValue>(DataViewRow input, int column);

    /// <summary>A function that is told after each move of a cursor of the source whether there is a row.</summary>
    private protected virtual Action<bool>? ObserverOf(DataViewRow input, bool readsAllRows) => null;

    private protected virtual DataViewRowCursor OpenSource(IEnumerable<DataViewSchema.Column> columns, Random? rand) =>
        source.GetRowCursor(columns, rand);

    private static HashSet<int> IndicesOf(IEnumerable<DataViewSchema.Column>? columns) =>
        [.. (columns ?? []).Select(column => column.Index)];

    private sealed class Cursor(DerivedView view, DataViewRowCursor input, HashSet<int> active, bool readsAllRows)
        : DataViewRowCursor
    {
        private readonly Action<bool>? _observer = view.ObserverOf(input, readsAllRows);

        public override long Position => input.Position;

        public override long Batch => input.Batch;

        public override DataViewSchema Schema => view.Schema;

        public override bool MoveNext()
        {
            bool hasRow = input.MoveNext();
            _observer?.Invoke(hasRow);
            return hasRow;
        }

        public override bool IsColumnActive(DataViewSchema.Column column) => active.Contains(column.Index);

        public override ValueGetter<DataViewRowId> GetIdGetter() => input.GetIdGetter();

        public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column)
        {
            if (!IsColumnActive(column))
            {
                throw new InvalidOperationException(
                    $"Column '{column.Name}' is not active. Name it when you open the cursor."
                );
            }

            return view.GetterOf<TValue>(input, column.Index) as ValueGetter<TValue>
                ?? throw new InvalidOperationException(
                    $"Column '{column.Name}' is {column.Type}, not {typeof(TValue).Name}."
                );
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
            {
                input.Dispose();
            }

            base.Dispose(disposing);
        }
    }
}
