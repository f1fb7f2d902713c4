using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Reads the outputs of several models of the same data, once each, so that one position means the same row in all of them.
/// Rows are matched by ML.NET's row id, since a model may drop rows and a shuffled view changes its order.
/// </summary>
internal sealed class RowAligner(CancellationToken cancellationToken)
{
    private readonly List<DataViewRowId> _ids = [];
    private readonly Dictionary<DataViewRowId, int> _positions = [];
    private int _indexed;

    internal CodedRows Read(IDataView scored, EvaluationSettings settings)
    {
        (CodedColumn[] columns, List<long>? weights) = Read(scored, [settings.LabelColumn, settings.PredictedColumn], settings.CountColumn);
        return new CodedRows(columns[0], columns[1], weights, settings.Rules);
    }

    internal CodedColumn Read(IDataView scored, string columnName) => Read(scored, [columnName], null).Columns[0];

    private (CodedColumn[] Columns, List<long>? Weights) Read(IDataView scored, string[] columnNames, string? countColumnName)
    {
        using var rows = new LabelRows(scored, columnNames, countColumnName, cancellationToken);
        ValueGetter<DataViewRowId> getId = rows.Cursor.GetIdGetter();
        CodedColumn[] columns = [.. rows.Readers.Select(reader => new CodedColumn(reader.Dictionary, new List<int>(_ids.Count)))];
        List<long>? weights = countColumnName is null ? null : [];
        (DataViewRowId id, int known) = (default, _ids.Count);
        for (int expected = 0; rows.MoveNext();)
        {
            getId(ref id);
            int position = expected < known && _ids[expected].Equals(id) ? expected : Find(id, known);
            if (position < 0 || columns[0][position] != CodedColumn.Absent)
            {
                position = _ids.Count;
                _ids.Add(id);
            }

            for (int column = 0; column < columns.Length; column++)
            {
                Put(columns[column].Codes, position, rows.Readers[column].Read(), CodedColumn.Absent);
            }

            if (weights is not null)
            {
                Put(weights, position, rows.ReadCount(), 0);
            }

            expected = position + 1;
        }

        return (columns, weights);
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

    private static void Put<T>(List<T> list, int position, T value, T filler)
    {
        while (list.Count <= position)
        {
            list.Add(filler);
        }

        list[position] = value;
    }
}
