using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>Some label columns of a view in memory, as codes.</summary>
/// <param name="Columns">The columns, in the order in which they were named.</param>
/// <param name="Weights">The count of each row, or null for one each.</param>
/// <param name="Ids">ML.NET's id of each row, where they were asked for.</param>
internal sealed record ViewRows(CodedColumn[] Columns, List<long>? Weights, List<DataViewRowId> Ids)
{
    internal bool HasUnequalWeights { get; init; }

    internal int Count => Columns[0].Codes.Count;

    /// <summary>Reads the rest of the rows. The caller may read more of each row once its labels are in.</summary>
    internal static ViewRows Read(LabelRows rows, bool withIds, Action<ViewRows>? readMore = null)
    {
        ValueGetter<DataViewRowId>? getId = withIds ? rows.Cursor.GetIdGetter() : null;
        var read = new ViewRows(
            [.. rows.Readers.Select(reader => new CodedColumn(reader.Encoder, []))],
            rows.HasCounts ? [] : null,
            []
        );
        DataViewRowId id = default;
        while (rows.MoveNext())
        {
            for (int column = 0; column < read.Columns.Length; column++)
            {
                read.Columns[column].Codes.Add(rows.Readers[column].Read());
            }

            read.Weights?.Add(rows.ReadCount());
            readMore?.Invoke(read);
            if (getId is not null)
            {
                getId(ref id);
                read.Ids.Add(id);
            }
        }

        return read with
        {
            HasUnequalWeights = rows.HasUnequalWeights,
        };
    }
}
