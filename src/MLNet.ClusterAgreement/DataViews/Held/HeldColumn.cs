using System.Globalization;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>The values of one column in memory.</summary>
internal abstract class HeldColumn(string name, DataViewType type, DataViewSchema.Annotations? annotations)
{
    internal string Name => name;

    internal DataViewType Type => type;

    internal DataViewSchema.Annotations? Annotations => annotations;

    internal abstract int Count { get; }

    /// <summary>Whether it is a scalar of one of ML.NET's usual types, or a vector of numbers or booleans.</summary>
    internal static bool CanHold(DataViewType type) =>
        type
            is NumberDataViewType
                or BooleanDataViewType
                or TextDataViewType
                or KeyDataViewType
                or DateTimeDataViewType
                or DateTimeOffsetDataViewType
                or TimeSpanDataViewType
                or VectorDataViewType { ItemType: NumberDataViewType or BooleanDataViewType };

    /// <summary>Whether its values can be kept and given back, as those of all ML.NET's usual types can.</summary>
    internal static bool CanCopy(DataViewType type) =>
        CanHold(type is VectorDataViewType vector ? vector.ItemType : type);

    internal static HeldColumn Of<T>(string name, DataViewType type, IEnumerable<T> values) =>
        Empty(name, type, null).Filled(values);

    internal static HeldColumn Empty(string name, DataViewType type, DataViewSchema.Annotations? annotations)
    {
        HeldColumn Of<T>() =>
            type is VectorDataViewType
                ? new Vectors<T>(name, type, annotations)
                : new Values<T>(name, type, annotations);

        DataViewType item = type is VectorDataViewType vector ? vector.ItemType : type;
        return System.Type.GetTypeCode(item.RawType) switch
        {
            TypeCode.Boolean => Of<bool>(),
            TypeCode.SByte => Of<sbyte>(),
            TypeCode.Byte => Of<byte>(),
            TypeCode.Int16 => Of<short>(),
            TypeCode.UInt16 => Of<ushort>(),
            TypeCode.Int32 => Of<int>(),
            TypeCode.UInt32 => Of<uint>(),
            TypeCode.Int64 => Of<long>(),
            TypeCode.UInt64 => Of<ulong>(),
            TypeCode.Single => Of<float>(),
            TypeCode.Double => Of<double>(),
            TypeCode.DateTime => Of<DateTime>(),
            _ when item is DateTimeOffsetDataViewType => Of<DateTimeOffset>(),
            _ when item is TimeSpanDataViewType => Of<TimeSpan>(),
            _ when type is VectorDataViewType => new TextVectors(name, type, annotations),
            _ => new Texts(name, type, annotations),
        };
    }

    /// <summary>
    /// Gives a function that stores the current value of a cursor at a place, which may be the next free one.
    /// </summary>
    internal abstract Action<int> Reader(DataViewRow row, DataViewSchema.Column column);

    /// <summary>A <see cref="ValueGetter{TValue}"/> for the row that the function names.</summary>
    internal abstract Delegate Getter(Func<int> currentRow);

    internal abstract HeldColumn Take(IEnumerable<int> rows);

    /// <summary>A copy with one more row, which is NaN or the type's default.</summary>
    internal abstract HeldColumn WithMissingValue();

    /// <summary>A scalar's value, with text as a string. Null if it is missing.</summary>
    internal abstract object? ValueAt(int row);

    /// <summary>A scalar as a number, which for a time is its ticks. NaN if it is missing or infinite.</summary>
    internal double NumberAt(int row) =>
        ValueAt(row) switch
        {
            null => double.NaN,
            DateTime date => date.Ticks,
            DateTimeOffset date => date.UtcTicks,
            TimeSpan span => span.Ticks,
            object number => Convert.ToDouble(number, CultureInfo.InvariantCulture),
        };

    /// <summary>The slots of a vector that are not 0, with their values.</summary>
    internal virtual IEnumerable<(int Slot, double Value)> SlotsAt(int row) => [(0, NumberAt(row))];

    private protected abstract HeldColumn Filled<TValue>(IEnumerable<TValue> values);

    private class Values<T>(string name, DataViewType type, DataViewSchema.Annotations? annotations)
        : HeldColumn(name, type, annotations)
    {
        internal override int Count => Stored.Count;

        protected List<T> Stored { get; private set; } = [];

        internal override Action<int> Reader(DataViewRow row, DataViewSchema.Column column)
        {
            ValueGetter<T> get = row.GetGetter<T>(column);
            T value = default!;
            return place =>
            {
                get(ref value);
                if (place == Stored.Count)
                {
                    Stored.Add(default!);
                }

                Stored[place] = Own(value);
            };
        }

        internal override Delegate Getter(Func<int> currentRow) =>
            (ValueGetter<T>)((ref T value) => value = Stored[currentRow()]);

        internal override HeldColumn Take(IEnumerable<int> rows) =>
            Empty(Name, Type, Annotations).Filled(rows.Select(row => Stored[row]));

        internal override HeldColumn WithMissingValue()
        {
            T missing = default(T) switch
            {
                float => (T)(object)float.NaN,
                double => (T)(object)double.NaN,
                _ => default!,
            };
            return Empty(Name, Type, Annotations).Filled(Stored.Append(missing));
        }

        internal override object? ValueAt(int row) =>
            Stored[row] switch
            {
                float number when !float.IsFinite(number) => null,
                double number when !double.IsFinite(number) => null,
                DateTime { Year: 1 or 9999 } or DateTimeOffset { Year: 1 or 9999 } => null,
                T key when Type is KeyDataViewType && key.Equals(default(T)) => null,
                var value => value,
            };

        /// <summary>A copy that stays when the cursor uses its memory again.</summary>
        protected virtual T Own(T value) => value;

        private protected override HeldColumn Filled<TValue>(IEnumerable<TValue> values)
        {
            Stored = [.. (IEnumerable<T>)values];
            return this;
        }
    }

    private sealed class Texts(string name, DataViewType type, DataViewSchema.Annotations? annotations)
        : Values<ReadOnlyMemory<char>>(name, type, annotations)
    {
        private const int MaxShared = 10_000;

        private readonly HashSet<string> _shared = [];

        internal override object? ValueAt(int row) => Stored[row].Span.IsWhiteSpace() ? null : Stored[row].ToString();

        protected override ReadOnlyMemory<char> Own(ReadOnlyMemory<char> value)
        {
            string text = value.ToString();
            if (!_shared.TryGetValue(text, out string? known) && _shared.Count < MaxShared)
            {
                _shared.Add(text);
            }

            return (known ?? text).AsMemory();
        }
    }

    private sealed class TextVectors(string name, DataViewType type, DataViewSchema.Annotations? annotations)
        : Vectors<ReadOnlyMemory<char>>(name, type, annotations)
    {
        protected override VBuffer<ReadOnlyMemory<char>> Own(VBuffer<ReadOnlyMemory<char>> value) =>
            new(value.Length, [.. value.DenseValues().Select(text => text.ToString().AsMemory())]);
    }

    private class Vectors<T>(string name, DataViewType type, DataViewSchema.Annotations? annotations)
        : Values<VBuffer<T>>(name, type, annotations)
    {
        internal override Delegate Getter(Func<int> currentRow) =>
            (ValueGetter<VBuffer<T>>)((ref VBuffer<T> value) => Stored[currentRow()].CopyTo(ref value));

        internal override IEnumerable<(int Slot, double Value)> SlotsAt(int row) =>
            Stored[row]
                .Items()
                .Select(item => (Slot: item.Key, Value: ((IConvertible)item.Value!).ToDouble(null)))
                .Where(item => item.Value != 0);

        protected override VBuffer<T> Own(VBuffer<T> value)
        {
            int size = ((VectorDataViewType)Type).Size;
            if (size > 0 && value.Length != size)
            {
                throw new ArgumentException(
                    $"A row of '{DisplayText.Shorten(Name)}' has {DisplayText.Quantity(value.Length, "value")}, but the column has {DisplayText.Number(size)}. Give every row as many."
                );
            }

            VBuffer<T> copy = default;
            value.CopyTo(ref copy);
            return copy;
        }
    }
}
