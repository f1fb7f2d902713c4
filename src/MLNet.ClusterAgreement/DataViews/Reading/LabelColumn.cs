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
            TypeCode.Boolean => new NumberLabelReader<bool>(GetterOf<bool>(row), TypedEncoder.For<bool>()),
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
            _ => new TextLabelReader(GetterOf<ReadOnlyMemory<char>>(row), new TextEncoder(LabelKind.Text)),
        };

    // An ONNX model gives each value as a vector of one item.
    private static DataViewType ItemTypeOf(DataViewSchema.Column column) =>
        column.Type is VectorDataViewType { Size: 1 } vector ? vector.ItemType : column.Type;

    private NumberLabelReader<T> OpenNumber<T>(DataViewRow row)
        where T : struct, INumber<T>
    {
        _keyNames ??= ItemType is KeyDataViewType ? new KeyNames(Column) : null;
        NumberStyle<long> style = _keyNames?.Style<T>() ?? NumberStyle.Of<T>();
        return new NumberLabelReader<T>(GetterOf<T>(row), TypedEncoder.Numbers<T>(style));
    }
}

/// <summary>A generic method, which a delegate can't hold.</summary>
internal interface IItemTypeUser<out TResult>
{
    TResult Use<T>()
        where T : struct;
}
