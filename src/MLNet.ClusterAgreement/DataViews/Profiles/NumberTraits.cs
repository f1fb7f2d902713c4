using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>A number or a vector, whose items are read as numbers of the same size.</summary>
internal sealed class NumberTraits<TItem, TNumber> : TraitColumn
    where TItem : struct
    where TNumber : struct, INumber<TNumber>
{
    // Slots below this are looked up in an array.
    private const int MaxDirectSlots = 1 << 12;

    // A longer vector is words or an embedding, whose slots nobody reads.
    private const int MaxSlotsShown = 64;

    private readonly DataViewSchema.Column _column;
    private readonly ValueGetter<VBuffer<TItem>>? _getVector;
    private readonly ValueGetter<TItem>? _getScalar;
    private readonly Dictionary<int, SlotValues<TNumber>> _slots = [];
    private readonly SlotValues<TNumber>?[] _firstSlots;
    private readonly int _expectedRows;
    private VBuffer<TItem> _vector;
    private long _valueCount;

    internal NumberTraits(DataViewRow row, DataViewSchema.Column column, int expectedRows)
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

        string[] names = _getVector is not null && _column.HasSlotNames() ? [.. _slots.Keys.Select(nameOf)] : [];
        bool isOneHot = names.Length > 0 && IsOneHot(rows);
        bool hasWords = names.Any(TextSlots.HasWordPrefix);
        bool isText = !isOneHot && TextSlots.AreOfText(names);

        // Runs of three letters repeat the words, and nobody could name a cluster by them.
        foreach ((int slot, SlotValues<TNumber> values) in _slots.OrderBy(slot => slot.Key))
        {
            if (names.Length > 0 && hasWords && TextSlots.IsLetters(nameOf(slot)))
            {
                continue;
            }

            if (names.Length > 0 && (hasWords ? TextSlots.HasWordPrefix(nameOf(slot)) : isText))
            {
                yield return new TraitValues(
                    () => new(_column.Name, nameOf(slot)) { Words = TextSlots.WordOf(nameOf(slot)) },
                    values.AddTo
                )
                {
                    Use = TraitUse.TextSlot,
                };
                continue;
            }

            TNumber origin = values.Count == rows.Weights.Length ? values.Origin() : TNumber.Zero;
            yield return new TraitValues(
                () => SubjectOf(slot, nameOf(slot), isOneHot) with { Origin = decimal.CreateChecked(origin) },
                entries => values.AddTo(entries, origin)
            );
        }
    }

    internal override TraitValues[] Blanks(WeightedRows rows) =>
        _getVector is null && _firstSlots[0] is { } values
            ? TraitValues.OfBlanks(_column.Name, values.RowsOfNaN())
            : [];

    internal override IEnumerable<(string Name, string Text)> ValuesAt(int row)
    {
        string TextOf(int slot) => Show(_slots.GetValueOrDefault(slot)?.ValueAt(row) ?? TNumber.Zero);
        if (_column.Type is not VectorDataViewType vector)
        {
            return [(_column.Name, TextOf(0))];
        }

        Func<int, string> nameOf = SchemaColumns.SlotNames(_column);
        return vector.Size > MaxSlotsShown
            ? []
            : Enumerable.Range(0, vector.Size).Select(slot => (nameOf(slot), TextOf(slot)));
    }

    private static string Show(TNumber value)
    {
        if (typeof(TItem) == typeof(bool))
        {
            return TNumber.IsZero(value) ? "False" : "True";
        }

        return TNumber.IsNaN(value) ? "" : value.ToString(null, CultureInfo.InvariantCulture);
    }

    /// <summary>Whether all values are 1, and no row has two.</summary>
    private bool IsOneHot(WeightedRows rows)
    {
        if (_valueCount > rows.Weights.Length)
        {
            return false;
        }

        List<RowValue> entries = [];
        foreach (SlotValues<TNumber> values in _slots.Values)
        {
            values.AddTo(entries);
        }

        return _slots.Values.All(values => values.AreOnes())
            && entries.DistinctBy(entry => entry.Row).Count() == entries.Count;
    }

    private TraitSubject SubjectOf(int slot, string slotName, bool isOneHot)
    {
        var subject = new TraitSubject(_column.Name, slotName);

        if (isOneHot)
        {
            return subject with { Category = slotName };
        }

        // Concatenate names the slot of a one-hot column "island.Biscoe".
        if (_getVector is not null && slotName.Split('.', 2) is [string column, string value] && _slots[slot].AreOnes())
        {
            return subject with { Column = column, Category = value };
        }

        bool namesItsColumn = _getVector is null || !_column.HasSlotNames() || _column.Name == "Features";
        return subject with { IsSlot = !namesItsColumn };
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
