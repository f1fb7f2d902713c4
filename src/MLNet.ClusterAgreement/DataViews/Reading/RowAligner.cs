using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Makes one position mean the same row in the outputs of several models of the same data. Rows are matched by ML.NET's
/// row id, since a model may drop rows and a shuffled view changes its order. Thread-safe.
/// </summary>
internal sealed class RowAligner
{
    private readonly List<DataViewRowId> _ids = [];
    private readonly Dictionary<DataViewRowId, int> _positions = [];
    private int _indexed;

    internal (CodedColumn[] Columns, List<long>? Weights) Align(ViewRows rows)
    {
        int[] positions = PositionsOf(rows.Ids);
        int length = positions.Length == 0 ? 0 : positions.Max() + 1;
        List<T> Moved<T>(List<T> values, T filler)
        {
            List<T> moved = [.. Enumerable.Repeat(filler, length)];
            for (int row = 0; row < positions.Length; row++)
            {
                moved[positions[row]] = values[row];
            }

            return moved;
        }

        return (
            Array.ConvertAll(rows.Columns, column => column with { Codes = Moved(column.Codes, CodedColumn.Absent) }),
            rows.Weights is null ? null : Moved(rows.Weights, 0)
        );
    }

    /// <summary>The position of each row. One that no earlier model had gets the next free one.</summary>
    internal int[] PositionsOf(List<DataViewRowId> ids)
    {
        lock (_ids)
        {
            int[] positions = new int[ids.Count];
            bool[] isTaken = new bool[_ids.Count];
            for (int row = 0, expected = 0; row < ids.Count; expected = positions[row++] + 1)
            {
                int position =
                    expected < isTaken.Length && _ids[expected].Equals(ids[row])
                        ? expected
                        : Find(ids[row], isTaken.Length);
                if (position >= 0 && !isTaken[position])
                {
                    isTaken[position] = true;
                    positions[row] = position;
                }
                else
                {
                    positions[row] = _ids.Count;
                    _ids.Add(ids[row]);
                }
            }

            return positions;
        }
    }

    // The dictionary is filled only when a model's rows do not come in the order of the first one's.
    private int Find(DataViewRowId id, int known)
    {
        for (; _indexed < known; _indexed++)
        {
            _positions.TryAdd(_ids[_indexed], _indexed);
        }

        return _positions.GetValueOrDefault(id, -1);
    }
}
