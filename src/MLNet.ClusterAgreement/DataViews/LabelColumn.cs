using System.Numerics;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>A column that can hold labels. It opens a typed reader on each cursor.</summary>
internal sealed class LabelColumn(DataViewSchema.Column column)
{
    private KeyNames? _keyNames;

    internal LabelColumn(DataViewSchema schema, string name)
        : this(SchemaColumns.Find(schema, name, Accepts, "a label must be a key, text, boolean or number")) { }

    internal DataViewSchema.Column Column => column;

    internal DataViewType ItemType => ItemTypeOf(Column);

    internal static bool Accepts(DataViewSchema.Column column) =>
        ItemTypeOf(column) is KeyDataViewType or TextDataViewType or BooleanDataViewType or NumberDataViewType;

    internal ValueGetter<T> GetterOf<T>(DataViewRow row)
    {
        if (Column.Type is not VectorDataViewType)
        {
            return row.GetGetter<T>(Column);
        }

        ValueGetter<VBuffer<T>> getVector = row.GetGetter<VBuffer<T>>(Column);
        VBuffer<T> vector = default;
        return (ref T label) =>
        {
            getVector(ref vector);
            label = vector.GetItemOrDefault(0);
        };
    }

    /// <summary>Calls a generic method with the type of the column's values.</summary>
    internal TResult WithItemType<TResult>(IItemTypeUser<TResult> user) =>
        Type.GetTypeCode(ItemType.RawType) switch
        {
            TypeCode.Boolean => user.Use<bool>(),
            TypeCode.SByte => user.Use<sbyte>(),
            TypeCode.Byte => user.Use<byte>(),
            TypeCode.Int16 => user.Use<short>(),
            TypeCode.UInt16 => user.Use<ushort>(),
            TypeCode.Int32 => user.Use<int>(),
            TypeCode.UInt32 => user.Use<uint>(),
            TypeCode.Int64 => user.Use<long>(),
            TypeCode.UInt64 => user.Use<ulong>(),
            TypeCode.Single => user.Use<float>(),
            TypeCode.Double => user.Use<double>(),
            _ => user.Use<ReadOnlyMemory<char>>(),
        };

    internal LabelReader Open(DataViewRow row) =>
        Type.GetTypeCode(ItemType.RawType) switch
        {
            TypeCode.Boolean => new NumberReader<bool>(GetterOf<bool>(row), TypedEncoder.For<bool>()),
            TypeCode.SByte => OpenNumber<sbyte>(row),
            TypeCode.Byte => OpenNumber<byte>(row),
            TypeCode.Int16 => OpenNumber<short>(row),
            TypeCode.UInt16 => OpenNumber<ushort>(row),
            TypeCode.Int32 => OpenNumber<int>(row),
            TypeCode.UInt32 => OpenNumber<uint>(row),
            TypeCode.Int64 => OpenNumber<long>(row),
            TypeCode.UInt64 => OpenNumber<ulong>(row),
            TypeCode.Single => OpenNumber<float>(row),
            TypeCode.Double => OpenNumber<double>(row),
            _ => new TextReader(GetterOf<ReadOnlyMemory<char>>(row), new TextEncoder(LabelKind.Text)),
        };

    // An ONNX model gives each value as a vector of one item.
    private static DataViewType ItemTypeOf(DataViewSchema.Column column) =>
        column.Type is VectorDataViewType { Size: 1 } vector ? vector.ItemType : column.Type;

    private NumberReader<T> OpenNumber<T>(DataViewRow row)
        where T : struct, INumber<T>
    {
        _keyNames ??= ItemType is KeyDataViewType ? new KeyNames(Column) : null;
        NumberStyle<long> style = _keyNames?.Style<T>() ?? NumberStyle.Of<T>();
        return new NumberReader<T>(GetterOf<T>(row), TypedEncoder.Numbers<T>(style));
    }

    private sealed class NumberReader<T>(ValueGetter<T> getter, TypedEncoder<T> encoder) : LabelReader(encoder.Encoder)
        where T : struct
    {
        private readonly T[] _block = new T[LabelEncoder.BlockLength];

        internal override int Read()
        {
            T label = default;
            Get(ref label);
            return encoder.Encode(label);
        }

        internal override void Take(int place) => Get(ref _block[place]);

        internal override void Drain(Span<int> codes) => encoder.Encode(_block.AsSpan(0, codes.Length), codes);

        private void Get(ref T label)
        {
            getter(ref label);
            if (WhenZero is not null && EqualityComparer<T>.Default.Equals(label, default))
            {
                WhenZero();
            }
        }
    }

    // A cursor may use the memory of a text again, so each is encoded at once.
    private sealed class TextReader(ValueGetter<ReadOnlyMemory<char>> getter, TextEncoder texts) : LabelReader(texts)
    {
        private readonly int[] _block = new int[LabelEncoder.BlockLength];

        internal override int Read()
        {
            ReadOnlyMemory<char> label = default;
            getter(ref label);
            return texts.Encode(label.Span);
        }

        internal override void Take(int place) => _block[place] = Read();

        internal override void Drain(Span<int> codes) => _block.AsSpan(0, codes.Length).CopyTo(codes);
    }
}

/// <summary>A generic method, which a delegate can't hold.</summary>
internal interface IItemTypeUser<out TResult>
{
    TResult Use<T>()
        where T : struct;
}

/// <summary>Gives the code of the label in a cursor's current row.</summary>
internal abstract class LabelReader(LabelEncoder dictionary)
{
    internal LabelEncoder Encoder => dictionary;

    /// <summary>Called while the cursor is on a row whose number is 0, which for a key is missing.</summary>
    internal Action? WhenZero { get; set; }

    internal abstract int Read();

    /// <summary>Sets the label aside as one of a block, which is faster to encode. The places count from 0.</summary>
    internal abstract void Take(int place);

    /// <summary>Gives the codes of the block.</summary>
    internal abstract void Drain(Span<int> codes);
}
