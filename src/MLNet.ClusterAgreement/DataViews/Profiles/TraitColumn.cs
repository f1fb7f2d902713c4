using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>Holds the values of one column as a cursor passes, and then gives its traits.</summary>
internal abstract class TraitColumn
{
    internal abstract long ValueCount { get; }

    /// <param name="row">The cursor.</param>
    /// <param name="described">The column.</param>
    /// <param name="expectedRows">How many rows to make room for in a dense column.</param>
    internal static TraitColumn Open(DataViewRow row, DescribedColumn described, int expectedRows)
    {
        (DataViewSchema.Column column, ValueRole role) = described;
        DataViewType item = column.Type is VectorDataViewType vector ? vector.ItemType : column.Type;
        return Type.GetTypeCode(item.RawType) switch
        {
            _ when role == ValueRole.Categories || item is KeyDataViewType or TextDataViewType => new CategoryTraits(
                column.Name,
                new LabelColumn(column).Open(row),
                role
            ),
            _ when item is DateTimeDataViewType or DateTimeOffsetDataViewType or TimeSpanDataViewType => new TimeTraits(
                row,
                column
            ),
            TypeCode.Boolean => new NumberTraits<bool, byte>(row, column, expectedRows),
            TypeCode.SByte => new NumberTraits<sbyte, sbyte>(row, column, expectedRows),
            TypeCode.Byte => new NumberTraits<byte, byte>(row, column, expectedRows),
            TypeCode.Int16 => new NumberTraits<short, short>(row, column, expectedRows),
            TypeCode.UInt16 => new NumberTraits<ushort, ushort>(row, column, expectedRows),
            TypeCode.Int32 => new NumberTraits<int, int>(row, column, expectedRows),
            TypeCode.UInt32 => new NumberTraits<uint, uint>(row, column, expectedRows),
            TypeCode.Int64 => new NumberTraits<long, long>(row, column, expectedRows),
            TypeCode.UInt64 => new NumberTraits<ulong, ulong>(row, column, expectedRows),
            TypeCode.Single => new NumberTraits<float, float>(row, column, expectedRows),
            _ => new NumberTraits<double, double>(row, column, expectedRows),
        };
    }

    /// <summary>The blanks come last, as their columns of CSV must.</summary>
    internal static TraitValues[] TraitsOf(TraitColumn[] columns, WeightedRows rows) =>
        [.. columns.SelectMany(column => column.Traits(rows)), .. columns.SelectMany(column => column.Blanks(rows))];

    /// <summary>Holds the cursor's current value as that of this row, which is the next.</summary>
    internal abstract void Read(int row);

    /// <summary>Gives each row a new number, or drops it where that is negative.</summary>
    internal abstract void Renumber(int[] newRows);

    internal abstract IEnumerable<TraitValues> Traits(WeightedRows rows);

    /// <summary>The trait that the column has no value, if some rows lack one.</summary>
    internal abstract TraitValues[] Blanks(WeightedRows rows);

    /// <summary>What a report shows of a row: a line for the column, or one for each slot of a short vector.</summary>
    internal abstract IEnumerable<(string Name, string Text)> ValuesAt(int row);

    /// <summary>The text of each row if the column is nearly all distinct, and otherwise null.</summary>
    internal virtual Func<int, string>? Titles(WeightedRows rows) => null;
}
