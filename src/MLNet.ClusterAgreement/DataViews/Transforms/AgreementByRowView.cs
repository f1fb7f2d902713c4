using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>The columns of a scored view, followed by each row's agreement and the name of its cluster.</summary>
internal sealed class AgreementByRowView : IDataView
{
    private readonly IDataView _source;
    private readonly LabelColumn _reference;
    private readonly LabelColumn _predicted;
    private readonly RowAgreement _agreement;

    // A row with a count of 0 is in no cell.
    private readonly bool _hasCounts;

    internal AgreementByRowView(IDataView source, EvaluationSettings settings, MatchingTable table)
    {
        _source = source;
        _reference = new LabelColumn(source.Schema, settings.LabelColumn);
        _predicted = new LabelColumn(source.Schema, settings.PredictedColumn);
        _agreement = new RowAgreement(table, settings.Rules);
        _hasCounts = settings.CountColumn is not null;

        var schema = new DataViewSchema.Builder();
        schema.AddColumns(source.Schema);
        schema.AddColumn("Agreement", NumberDataViewType.Double);
        schema.AddColumn("ClusterName", TextDataViewType.Instance);
        Schema = schema.ToSchema();
    }

    public DataViewSchema Schema { get; }

    public bool CanShuffle => _source.CanShuffle;

    public long? GetRowCount() => _source.GetRowCount();

    public DataViewRowCursor GetRowCursor(IEnumerable<DataViewSchema.Column> columnsNeeded, Random? rand = null)
    {
        HashSet<int> active = IndicesOf(columnsNeeded);
        return new Cursor(this, _source.GetRowCursor(SourceColumns(active), rand), active);
    }

    public DataViewRowCursor[] GetRowCursorSet(
        IEnumerable<DataViewSchema.Column> columnsNeeded,
        int n,
        Random? rand = null
    )
    {
        HashSet<int> active = IndicesOf(columnsNeeded);
        return
        [
            .. _source.GetRowCursorSet(SourceColumns(active), n, rand).Select(input => new Cursor(this, input, active)),
        ];
    }

    private static HashSet<int> IndicesOf(IEnumerable<DataViewSchema.Column>? columns) =>
        [.. (columns ?? []).Select(column => column.Index)];

    private DataViewSchema.Column[] SourceColumns(HashSet<int> active)
    {
        bool needsLabels = active.Any(index => index >= _source.Schema.Count);
        bool IsLabel(DataViewSchema.Column column) =>
            column.Index == _reference.Column.Index || column.Index == _predicted.Column.Index;
        return [.. _source.Schema.Where(column => active.Contains(column.Index) || (needsLabels && IsLabel(column)))];
    }

    private sealed class Cursor(AgreementByRowView view, DataViewRowCursor input, HashSet<int> active)
        : DataViewRowCursor
    {
        public override long Position => input.Position;

        public override long Batch => input.Batch;

        public override DataViewSchema Schema => view.Schema;

        public override bool MoveNext() => input.MoveNext();

        public override bool IsColumnActive(DataViewSchema.Column column) => active.Contains(column.Index);

        public override ValueGetter<DataViewRowId> GetIdGetter() => input.GetIdGetter();

        public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column)
        {
            if (column.Index < input.Schema.Count)
            {
                return input.GetGetter<TValue>(input.Schema[column.Index]);
            }

            if (!IsColumnActive(column))
            {
                throw new InvalidOperationException(
                    $"Column '{column.Name}' is not active. Name it when you open the cursor."
                );
            }

            Delegate getter = column.Index == input.Schema.Count ? AgreementGetter() : NameGetter();
            return getter as ValueGetter<TValue>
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

        private ValueGetter<double> AgreementGetter()
        {
            Func<int> row = PlaceGetter(view._reference, view._agreement.RowsOf);
            Func<int> column = PlaceGetter(view._predicted, view._agreement.ColumnsOf);
            return (ref double value) =>
                value = view._agreement.Of(row(), column())
                    ?? (view._hasCounts ? double.NaN : throw RowAgreement.RowsChanged());
        }

        private ValueGetter<ReadOnlyMemory<char>> NameGetter()
        {
            Func<int> column = PlaceGetter(view._predicted, view._agreement.ColumnsOf);
            return (ref ReadOnlyMemory<char> name) => name = view._agreement.NameOf(column()).AsMemory();
        }

        private Func<int> PlaceGetter(LabelColumn labels, Func<LabelEncoder, Func<int, int>> placesOf)
        {
            LabelReader reader = labels.Open(input);
            Func<int, int> placeOfCode = placesOf(reader.Encoder);
            return () => placeOfCode(reader.Read());
        }
    }
}
