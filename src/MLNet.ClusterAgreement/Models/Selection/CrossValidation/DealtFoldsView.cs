using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The data with a column of folds. The keys, or else the rows, are shuffled and dealt out like cards, so no fold
/// stays empty while there are enough.
/// </summary>
internal sealed class DealtFoldsView : DerivedView
{
    private const string FoldColumn = "ClusterAgreement.Fold";

    private readonly MLContext _ml = new();
    private readonly DataViewSchema.Column? _key;
    private readonly Dictionary<string, int> _foldOfKey;

    internal DealtFoldsView(
        IDataView data,
        string? keyColumnName,
        int numberOfFolds,
        int seed,
        CancellationToken cancellationToken
    )
        : base(data)
    {
        _key = keyColumnName is null ? null : data.Schema[keyColumnName];
        var schema = new DataViewSchema.Builder();
        schema.AddColumns(data.Schema);
        schema.AddColumn(FoldColumn, NumberDataViewType.Double);
        Schema = schema.ToSchema();

        using DataViewRowCursor cursor = Cursors.Open(data, SchemaColumns.Active(_key), threads: 1);
        Func<string> keyOfRow = KeyGetter(cursor);
        var distinct = new SortedSet<string>(StringComparer.Ordinal);
        for (; cursor.MoveNext(); RowCount++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            distinct.Add(keyOfRow());
        }

        string[] keys = [.. distinct];
        new Random(seed).Shuffle(keys);
        _foldOfKey = keys.Select((key, place) => (key, place % numberOfFolds)).ToDictionary();
    }

    public override DataViewSchema Schema { get; }

    internal long RowCount { get; }

    internal IDataView Only(int fold) => Between(this, fold, fold + 1);

    internal IDataView Without(int fold)
    {
        // ML.NET filters by one range, so all other folds are first given one number.
        var turned = _ml.Transforms.Conversion.MapValue(
            FoldColumn,
            _foldOfKey.Values.Distinct().Select(other => KeyValuePair.Create((double)other, other == fold ? 0.0 : 1)),
            FoldColumn
        );
        return Between(turned.Fit(this).Transform(this), 1, 2);
    }

    private protected override IEnumerable<DataViewSchema.Column> InputsOf(HashSet<int> active) =>
        [.. Source.Schema.Where(column => active.Contains(column.Index) || column.Index == _key?.Index)];

    private protected override Delegate GetterOf<TValue>(DataViewRow input, int column)
    {
        if (column < input.Schema.Count)
        {
            return input.GetGetter<TValue>(input.Schema[column]);
        }

        Func<string> keyOfRow = KeyGetter(input);
        return new ValueGetter<double>((ref double fold) => fold = _foldOfKey.GetValueOrDefault(keyOfRow()));
    }

    private static Func<string> TextOf<T>(ValueGetter<T> getter, Func<T, string> format)
        where T : struct =>
        () =>
        {
            T value = default;
            getter(ref value);
            return format(value);
        };

    private IDataView Between(IDataView folds, double lower, double upper)
    {
        IDataView rows = _ml.Data.FilterRowsByColumn(folds, FoldColumn, lower, upper);
        return _ml.Transforms.DropColumns(FoldColumn).Fit(rows).Transform(rows);
    }

    private Func<string> KeyGetter(DataViewRow row)
    {
        switch (_key?.Type)
        {
            case null:
                return TextOf(row.GetIdGetter(), id => $"{id.High} {id.Low}");
            case DateTimeDataViewType:
                return TextOf(row.GetGetter<DateTime>(_key.Value), time => $"{time.Ticks}");
            case DateTimeOffsetDataViewType:
                return TextOf(row.GetGetter<DateTimeOffset>(_key.Value), time => $"{time.UtcTicks}");
            case TimeSpanDataViewType:
                return TextOf(row.GetGetter<TimeSpan>(_key.Value), time => $"{time:c}");
            default:
                LabelReader reader = new LabelColumn(Source.Schema, _key.Value.Name).Open(row);
                return () => reader.Read() is int code and not LabelEncoder.Missing ? reader.Encoder.NameOf(code) : "";
        }
    }
}
