using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Data that is read several times. It refuses data that can be read only once, and notices when the first rows
/// have other values than on an earlier read. Thread-safe if the data is.
/// </summary>
internal sealed class RereadRows : DerivedView
{
    private const int RowsCompared = 500;
    private const int MaxColumnsCompared = 20;
    private const int MaxRemembered = 4 * RowsCompared * MaxColumnsCompared;

    private readonly Dictionary<(int Column, DataViewRowId Row), int> _hashes = [];
    private volatile bool _hadRows;
    private volatile bool _hasChanged;

    private RereadRows(IDataView data)
        : base(data) { }

    public override DataViewSchema Schema => Source.Schema;

    /// <summary>
    /// Whether a row's id has stood for other values, as when a list is shuffled anew for each read.
    /// </summary>
    internal bool HasChanged => _hasChanged;

    internal static RereadRows Of(IDataView data) => data as RereadRows ?? new RereadRows(data);

    private protected override IEnumerable<DataViewSchema.Column> InputsOf(HashSet<int> active) =>
        [.. active.Select(index => Schema[index])];

    private protected override Delegate GetterOf<TValue>(DataViewRow input, int column) =>
        input.GetGetter<TValue>(Schema[column]);

    private protected override Action<bool> ObserverOf(DataViewRow input, bool readsAllRows)
    {
        (int Column, Func<int> Hash)[] columns =
        [
            .. Schema
                .Where(column => input.IsColumnActive(column) && RowOrder.CanHash(column))
                .Take(MaxColumnsCompared)
                .Select(column => (column.Index, RowOrder.HashOf(input, column))),
        ];
        ValueGetter<DataViewRowId> getId = input.GetIdGetter();
        HashSet<DataViewRowId> seen = [];
        int rows = 0;
        return hasRow =>
        {
            if (!hasRow && rows == 0 && readsAllRows && _hadRows)
            {
                throw new ArgumentException(
                    "The data had rows on its first read and none on the next, so it can be read only once. Call ToList() on its source before you load it."
                );
            }

            if (!hasRow || rows == RowsCompared)
            {
                return;
            }

            rows++;
            _hadRows = true;
            DataViewRowId id = default;
            getId(ref id);
            if (seen.Add(id))
            {
                Array.ForEach(columns, column => Compare(column.Column, id, column.Hash()));
            }
        };
    }

    private void Compare(int column, DataViewRowId row, int hash)
    {
        lock (_hashes)
        {
            if (_hashes.TryGetValue((column, row), out int earlier))
            {
                _hasChanged |= hash != earlier;
            }
            else if (_hashes.Count < MaxRemembered)
            {
                _hashes.Add((column, row), hash);
            }
        }
    }
}
