using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>Holds the values of one column as a cursor passes, and then gives its traits.</summary>
internal abstract class TraitColumn
{
    // How FeaturizeText starts the name of a word's slot.
    private const string WordPrefix = "Word.";

    internal abstract long ValueCount { get; }

    internal static DataViewSchema.Column Find(DataViewSchema schema, string name) =>
        SchemaColumns.Find(
            schema,
            name,
            column =>
                LabelColumn.Accepts(column)
                || column.Type is VectorDataViewType { ItemType: NumberDataViewType or BooleanDataViewType },
            "a trait must be a number, a boolean, a vector of those, text or a key"
        );

    /// <param name="row">The cursor.</param>
    /// <param name="column">The column.</param>
    /// <param name="expectedRows">How many rows to make room for in a dense column.</param>
    internal static TraitColumn Open(DataViewRow row, DataViewSchema.Column column, int expectedRows)
    {
        DataViewType item = column.Type is VectorDataViewType vector ? vector.ItemType : column.Type;
        return Type.GetTypeCode(item.RawType) switch
        {
            _ when item is KeyDataViewType or TextDataViewType => new Categories(
                column.Name,
                new LabelColumn(row.Schema, column.Name).Open(row)
            ),
            TypeCode.Boolean => new Numbers<bool, byte>(row, column, expectedRows),
            TypeCode.SByte => new Numbers<sbyte, sbyte>(row, column, expectedRows),
            TypeCode.Byte => new Numbers<byte, byte>(row, column, expectedRows),
            TypeCode.Int16 => new Numbers<short, short>(row, column, expectedRows),
            TypeCode.UInt16 => new Numbers<ushort, ushort>(row, column, expectedRows),
            TypeCode.Int32 => new Numbers<int, int>(row, column, expectedRows),
            TypeCode.UInt32 => new Numbers<uint, uint>(row, column, expectedRows),
            TypeCode.Int64 => new Numbers<long, long>(row, column, expectedRows),
            TypeCode.UInt64 => new Numbers<ulong, ulong>(row, column, expectedRows),
            TypeCode.Single => new Numbers<float, float>(row, column, expectedRows),
            _ => new Numbers<double, double>(row, column, expectedRows),
        };
    }

    /// <summary>Holds the cursor's current value as that of this row, which is the next.</summary>
    internal abstract void Read(int row);

    /// <summary>Gives each row a new number, or drops it where that is negative.</summary>
    internal abstract void Renumber(int[] newRows);

    internal abstract IEnumerable<TraitValues> Traits(WeightedRows rows);

    /// <summary>The text of each row if the column is nearly all distinct, and otherwise null.</summary>
    internal virtual Func<int, string>? Titles() => null;

    /// <summary>A number or a vector, whose items are read as numbers of the same size.</summary>
    private sealed class Numbers<TItem, TNumber> : TraitColumn
        where TItem : struct
        where TNumber : struct, INumber<TNumber>
    {
        // Slots below this are looked up in an array.
        private const int MaxDirectSlots = 1 << 12;

        private readonly DataViewSchema.Column _column;
        private readonly ValueGetter<VBuffer<TItem>>? _getVector;
        private readonly ValueGetter<TItem>? _getScalar;
        private readonly Dictionary<int, SlotValues<TNumber>> _slots = [];
        private readonly SlotValues<TNumber>?[] _firstSlots;
        private readonly int _expectedRows;
        private VBuffer<TItem> _vector;
        private long _valueCount;

        internal Numbers(DataViewRow row, DataViewSchema.Column column, int expectedRows)
        {
            (_column, _expectedRows) = (column, expectedRows);
            _getVector = column.Type is VectorDataViewType ? row.GetGetter<VBuffer<TItem>>(column) : null;
            _getScalar = _getVector is null ? row.GetGetter<TItem>(column) : null;
            _firstSlots = new SlotValues<TNumber>?[_getVector is null ? 1 : MaxDirectSlots];
        }

        internal override long ValueCount => _valueCount;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        internal override void Read(int row)
        {
            TItem scalar = default;
            _getScalar?.Invoke(ref scalar);
            _getVector?.Invoke(ref _vector);
            ReadOnlySpan<TNumber> values = MemoryMarshal.Cast<TItem, TNumber>(
                _getVector is null ? new ReadOnlySpan<TItem>(in scalar) : _vector.GetValues()
            );
            ReadOnlySpan<int> indices = _vector.GetIndices();
            for (int i = 0; i < values.Length; i++)
            {
                if (!TNumber.IsZero(values[i]))
                {
                    int slot = indices.IsEmpty ? i : indices[i];
                    SlotValues<TNumber>? known = slot < _firstSlots.Length ? _firstSlots[slot] : null;
                    (known ?? ValuesOf(slot, looksDense: row == 0 && indices.IsEmpty)).Add(values[i], row);
                    _valueCount++;
                }
            }
        }

        internal override void Renumber(int[] newRows)
        {
            foreach (SlotValues<TNumber> values in _slots.Values)
            {
                values.Renumber(newRows);
            }

            _valueCount = _slots.Values.Sum(values => (long)values.Count);
        }

        internal override IEnumerable<TraitValues> Traits(WeightedRows rows)
        {
            Func<int, string> nameOf = _getVector is null ? _ => _column.Name : SchemaColumns.SlotNames(_column);

            // FeaturizeText also counts runs of three letters. They repeat the words, and nobody could name a cluster
            // by them.
            bool hasWords = _slots.Keys.Any(slot => nameOf(slot).StartsWith(WordPrefix, StringComparison.Ordinal));
            return _slots
                .Where(slot => !hasWords || !nameOf(slot.Key).StartsWith("Char.", StringComparison.Ordinal))
                .OrderBy(slot => slot.Key)
                .Select(slot => new TraitValues(() => SubjectOf(nameOf(slot.Key)), slot.Value.AddTo));
        }

        private TraitSubject SubjectOf(string slotName)
        {
            bool isWord = slotName.StartsWith(WordPrefix, StringComparison.Ordinal);
            return new TraitSubject(_column.Name, slotName)
            {
                Words = isWord ? slotName[WordPrefix.Length..].Replace('|', ' ') : null,
            };
        }

        private SlotValues<TNumber> ValuesOf(int slot, bool looksDense)
        {
            ref SlotValues<TNumber>? entries = ref CollectionsMarshal.GetValueRefOrAddDefault(_slots, slot, out _);
            entries ??= new SlotValues<TNumber>(looksDense ? _expectedRows : 1);
            if (slot < _firstSlots.Length)
            {
                _firstSlots[slot] = entries;
            }

            return entries;
        }
    }

    private sealed class Categories(string name, LabelReader reader) : TraitColumn
    {
        private const double MinDistinctShareOfTitles = 0.8;

        private List<int> _codes = [];

        internal override long ValueCount => _codes.Count;

        internal override void Read(int row) => _codes.Add(reader.Read());

        internal override void Renumber(int[] newRows) => _codes = [.. _codes.Where((_, row) => newRows[row] >= 0)];

        internal override IEnumerable<TraitValues> Traits(WeightedRows rows)
        {
            double[] missing = rows.SizesWhere(row => _codes[row] == LabelEncoder.Missing);
            return from row in Enumerable.Range(0, Titles() is null ? _codes.Count : 0)
                where _codes[row] != LabelEncoder.Missing
                group new TraitEntry(1, row) by _codes[row] into value
                let text = reader.Encoder.NameOf(value.Key)
                select new TraitValues(
                    () => new TraitSubject(name, $"{name} = {text}") { Category = text },
                    entries => entries.AddRange(value)
                )
                {
                    MissingOfCategory = missing,
                };
        }

        internal override Func<int, string>? Titles()
        {
            int[] present = [.. _codes.Where(code => code != LabelEncoder.Missing)];
            bool areTitles = present.Distinct().Count() > MinDistinctShareOfTitles * present.Length;
            return areTitles
                ? row => _codes[row] == LabelEncoder.Missing ? "" : reader.Encoder.NameOf(_codes[row])
                : null;
        }
    }
}
