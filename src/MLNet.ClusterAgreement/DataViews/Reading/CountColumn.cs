using System.Numerics;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>A column that says how many objects each row stands for.</summary>
internal sealed class CountColumn(DataViewSchema.Column column)
{
    internal DataViewSchema.Column Column => column;

    internal static CountColumn? Find(DataViewSchema schema, string? name) =>
        name is null
            ? null
            : new CountColumn(
                SchemaColumns.Find(
                    schema,
                    name,
                    found => found.Type is NumberDataViewType or TextDataViewType,
                    "a count must be a number, or text that holds one"
                )
            );

    /// <summary>A function that gives the checked count of the current row.</summary>
    internal Func<long> Open(DataViewRow row) =>
        Type.GetTypeCode(column.Type.RawType) switch
        {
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
            _ => Open<ReadOnlyMemory<char>>(row, text => ObjectCounts.FromText(text.Span)),
        };

    private Func<long> OpenNumber<T>(DataViewRow row)
        where T : struct, INumber<T> => Open<T>(row, ObjectCounts.FromNumber);

    private Func<long> Open<T>(DataViewRow row, Func<T, long> check)
        where T : struct
    {
        ValueGetter<T> getter = row.GetGetter<T>(column);
        return () =>
        {
            T value = default;
            getter(ref value);
            return check(value);
        };
    }
}
