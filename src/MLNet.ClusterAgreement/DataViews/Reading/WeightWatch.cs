using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>Notices unequal sampling weights, which plain indices ignore. Thread-safe.</summary>
internal sealed class WeightWatch(DataViewSchema schema)
{
    internal const string ColumnName = "SamplingWeight";

    private readonly NumberColumn? _weights = schema.GetColumnOrNull(ColumnName) is { Type: NumberDataViewType } column
        ? new NumberColumn(column)
        : null;
    private double _first;
    private volatile bool _areUnequal;

    /// <summary>What a cursor must have active.</summary>
    internal DataViewSchema.Column? Column => _weights?.Column;

    internal bool AreUnequal => _areUnequal;

    /// <summary>A function that looks at the current row, or null if there are no weights. A blank one is no weight.</summary>
    internal Action<int>? Open(DataViewRow row)
    {
        if (_weights?.Open(row) is not { } read)
        {
            return null;
        }

        return _ =>
        {
            if (!_areUnequal && read() is > 0 and double weight && weight != _first)
            {
                double first = Interlocked.CompareExchange(ref _first, weight, 0);
                if (first != 0 && first != weight)
                {
                    _areUnequal = true;
                }
            }
        };
    }
}
