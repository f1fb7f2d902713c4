using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>A column of numbers of any type, which are read as doubles.</summary>
internal sealed class NumberColumn(DataViewSchema.Column column)
{
    internal DataViewSchema.Column Column => column;

    /// <param name="schema">The columns.</param>
    /// <param name="name">The column.</param>
    /// <param name="what">What an error calls one of its values.</param>
    internal static NumberColumn Find(DataViewSchema schema, string name, string what) =>
        new(SchemaColumns.Find(schema, name, found => found.Type is NumberDataViewType, $"{what} must be a number"));

    /// <summary>A function that gives the number of the current row.</summary>
    internal Func<double> Open(DataViewRow row) => new LabelColumn(column).WithItemType(new Getter(row, column));

    private sealed class Getter(DataViewRow row, DataViewSchema.Column column) : IItemTypeUser<Func<double>>
    {
        public Func<double> Use<T>()
            where T : struct
        {
            ValueGetter<T> get = row.GetGetter<T>(column);
            return () =>
            {
                T value = default;
                get(ref value);
                return ((IConvertible)value).ToDouble(null);
            };
        }
    }
}
