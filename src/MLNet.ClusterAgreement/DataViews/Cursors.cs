using Microsoft.ML;

namespace MLNet.ClusterAgreement;

internal static class Cursors
{
    /// <summary>
    /// One cursor over all rows. With one thread it is a set of one, since a plain cursor may start threads of its own.
    /// </summary>
    internal static DataViewRowCursor Open(IDataView data, DataViewSchema.Column[] columns, int threads)
    {
        DataViewRowCursor[] set = threads == 1 ? data.GetRowCursorSet(columns, 1) : [];
        if (set is [DataViewRowCursor only])
        {
            return only;
        }

        Array.ForEach(set, cursor => cursor.Dispose());
        return data.GetRowCursor(columns);
    }
}
