using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>The columns of a scored view, followed by each row's agreement and the name of its cluster.</summary>
internal sealed class AgreementByRowView : DerivedView
{
    private readonly LabelColumn _reference;
    private readonly LabelColumn _predicted;
    private readonly RowAgreement _agreement;
    private readonly SparseCounts _counts;

    // A row with a count of 0 is in no cell.
    private readonly bool _hasCounts;

    internal AgreementByRowView(IDataView source, EvaluationSettings settings, MatchingTable table)
        : base(source)
    {
        _reference = new LabelColumn(source.Schema, settings.LabelColumn);
        _predicted = new LabelColumn(source.Schema, settings.PredictedColumn);
        _agreement = new RowAgreement(table, settings.Rules);
        _counts = table.Counts;
        _hasCounts = settings.CountColumn is not null;

        var schema = new DataViewSchema.Builder();
        schema.AddColumns(source.Schema);
        schema.AddColumn("Agreement", NumberDataViewType.Double);
        schema.AddColumn("ClusterName", TextDataViewType.Instance);
        Schema = schema.ToSchema();
    }

    public override DataViewSchema Schema { get; }

    private protected override IEnumerable<DataViewSchema.Column> InputsOf(HashSet<int> active)
    {
        bool needsLabels = active.Any(index => index >= Source.Schema.Count);
        bool IsLabel(DataViewSchema.Column column) =>
            column.Index == _reference.Column.Index || column.Index == _predicted.Column.Index;
        return [.. Source.Schema.Where(column => active.Contains(column.Index) || (needsLabels && IsLabel(column)))];
    }

    private protected override Delegate GetterOf<TValue>(DataViewRow input, int column)
    {
        if (column < input.Schema.Count)
        {
            return input.GetGetter<TValue>(input.Schema[column]);
        }

        return column == input.Schema.Count ? AgreementGetter(input) : NameGetter(input);
    }

    private static Func<int> PlaceGetter(LabelReader reader, Func<LabelEncoder, Func<int, int>> placesOf)
    {
        Func<int, int> placeOfCode = placesOf(reader.Encoder);
        return () => placeOfCode(reader.Read());
    }

    private ValueGetter<double> AgreementGetter(DataViewRow input)
    {
        Func<int> row = PlaceGetter(_reference.Open(input), _agreement.RowsOf);
        Func<int> column = PlaceGetter(_predicted.Open(input), _agreement.ColumnsOf);
        if (_hasCounts)
        {
            return (ref double value) => value = _agreement.Of(row(), column()) ?? double.NaN;
        }

        // If the rows are scored anew and differently, some cell gets more of them than it was counted to have.
        var visits = new KeyMap<long>();
        (long position, double agreement) = (-1, double.NaN);
        return (ref double value) =>
        {
            if (position != input.Position)
            {
                (int label, int cluster) = (row(), column());
                bool isOverfull =
                    label >= 0
                    && cluster >= 0
                    && ++visits.Slot(CodePair.Pack(label, cluster)) > _counts.CountAt(label, cluster);
                agreement = isOverfull
                    ? throw RowAgreement.RowsChanged()
                    : _agreement.Of(label, cluster) ?? throw RowAgreement.RowsChanged();
                position = input.Position;
            }

            value = agreement;
        };
    }

    private ValueGetter<ReadOnlyMemory<char>> NameGetter(DataViewRow input)
    {
        Func<int> column = PlaceGetter(_predicted.Open(input), _agreement.ColumnsOf);
        return (ref ReadOnlyMemory<char> name) => name = _agreement.NameOf(column()).AsMemory();
    }
}
