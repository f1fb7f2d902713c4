using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>What one model says of a row.</summary>
/// <param name="Number">Its cluster, or 0 for none.</param>
/// <param name="Count">The objects that it stands for, or 0 if the model dropped it.</param>
/// <param name="Nearest">Its squared distance from the nearest centre, where the model shows that.</param>
/// <param name="Second">The same from the next centre, or from the only one.</param>
internal readonly record struct ScoredRow(uint Number, long Count, float Nearest, float Second);

/// <summary>What one model says of all rows, from one pass.</summary>
internal sealed class ScoredRows
{
    internal const uint NoCluster = 0;

    // For each cluster's code, the distances from all centres of its most central row.
    private readonly Dictionary<int, (float Nearest, float[] Distances)> _centralRows = [];
    private readonly List<(float Nearest, float Second)> _distances = [];
    private readonly uint[] _numberOfCode;
    private readonly ScoredRow[] _rows;

    /// <param name="cursor">On a column of numbers and the column of clusters, with any distances active.</param>
    /// <param name="aligner">Gives a row the same position for every model.</param>
    internal ScoredRows(LabelRows cursor, RowAligner aligner)
    {
        Action<ViewRows>? readDistances = DistanceReader(cursor.Cursor);
        HasDistances = readDistances is not null;
        var read = ViewRows.Read(cursor, withIds: true, readDistances);
        _numberOfCode = NumbersOf(read.Columns[0].Encoder);

        int[] positions = aligner.PositionsOf(read.Ids);
        _rows = new ScoredRow[positions.Length == 0 ? 0 : positions.Max() + 1];
        for (int row = 0; row < positions.Length; row++)
        {
            // An id is looked up from the cluster, so it means nothing where the cluster does not.
            uint number =
                read.Columns[1][row] == LabelEncoder.Missing ? NoCluster : _numberOfCode[read.Columns[0][row]];
            (float nearest, float second) = HasDistances ? _distances[row] : default;
            _rows[positions[row]] = new ScoredRow(number, read.Weights?[row] ?? 1, nearest, second);
        }
    }

    internal bool HasDistances { get; }

    internal int Count => _rows.Length;

    /// <summary>A row that the model dropped may be past the end.</summary>
    internal ScoredRow this[int position] => position < _rows.Length ? _rows[position] : default;

    /// <summary>The squared distance between the centres of two clusters, as their most central rows show it.</summary>
    internal double DistanceBetween(uint first, uint second)
    {
        (float own, float[] fromFirst) = _centralRows[Array.IndexOf(_numberOfCode, first)];
        (float nearest, float[] fromSecond) = _centralRows[Array.IndexOf(_numberOfCode, second)];
        return fromFirst[Array.IndexOf(fromSecond, nearest)] - own;
    }

    // A key may have names, but the step that writes the ids looks up its number.
    private static uint[] NumbersOf(LabelEncoder encoder)
    {
        (LabelSet labels, int[] ranks) = encoder.Sort();
        uint NumberAt(int rank) => labels.Kind == LabelKind.Key ? (uint)labels.KeyAt(rank) : IdFlow.Parse(labels[rank]);
        return [NoCluster, .. ranks.Skip(1).Select(NumberAt)];
    }

    private static (float Lowest, float Second) LowestTwo(ReadOnlySpan<float> values)
    {
        (float lowest, float second) = (float.PositiveInfinity, float.PositiveInfinity);
        foreach (float value in values)
        {
            if (value < second)
            {
                second = Math.Max(value, lowest);
                lowest = Math.Min(value, lowest);
            }
        }

        return (lowest, values.Length == 1 ? lowest : second);
    }

    private Action<ViewRows>? DistanceReader(DataViewRow row)
    {
        if (CentreDistances.Find(row.Schema) is not { } column)
        {
            return null;
        }

        ValueGetter<VBuffer<float>> getScore = row.GetGetter<VBuffer<float>>(column);
        VBuffer<float> score = default;
        return read =>
        {
            getScore(ref score);
            ReadOnlySpan<float> distances = score.IsDense ? score.GetValues() : [.. score.DenseValues()];
            (float nearest, float second) = LowestTwo(distances);
            _distances.Add((Math.Max(0, nearest), second));

            int code = read.Columns[0].Codes[^1];
            if (
                float.IsFinite(nearest)
                && (!_centralRows.TryGetValue(code, out var central) || nearest < central.Nearest)
            )
            {
                _centralRows[code] = (nearest, distances.ToArray());
            }
        };
    }
}
