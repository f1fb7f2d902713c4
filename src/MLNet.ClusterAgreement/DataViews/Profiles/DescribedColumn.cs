using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>What the values of a column are taken for.</summary>
internal enum ValueRole
{
    /// <summary>What their type and their variety suggest.</summary>
    Guessed,

    /// <summary>Categories, even if they are numbers or nearly all distinct.</summary>
    Categories,

    /// <summary>Texts, however often they repeat.</summary>
    Texts,
}

/// <summary>A column whose values tell rows apart.</summary>
internal readonly record struct DescribedColumn(DataViewSchema.Column Column, ValueRole Role = ValueRole.Guessed)
{
    internal static DescribedColumn[] Find(DataViewSchema schema, IEnumerable<string> columnNames)
    {
        ArgumentNullException.ThrowIfNull(columnNames);
        return
        [
            .. columnNames
                .Select(name => name ?? throw new ArgumentException("A column name is null.", nameof(columnNames)))
                .Distinct()
                .Select(name => new DescribedColumn(
                    SchemaColumns.Find(
                        schema,
                        name,
                        HasTraits,
                        "a trait must be a number, a boolean, a vector of those, a time, text or a key"
                    )
                )),
        ];
    }

    private static bool HasTraits(DataViewSchema.Column column) =>
        LabelColumn.Accepts(column)
        || column.Type
            is VectorDataViewType { ItemType: NumberDataViewType or BooleanDataViewType }
                or DateTimeDataViewType
                or DateTimeOffsetDataViewType
                or TimeSpanDataViewType;
}
