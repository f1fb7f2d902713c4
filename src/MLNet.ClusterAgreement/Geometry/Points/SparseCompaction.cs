using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>Moves sparse points into few dimensions without changing any distance between them.</summary>
/// <remarks>
/// Unused dimensions go. All that only one point uses become one, which holds their length: in text those are most
/// words and pairs of words. A dimension that lies far from 0, such as a timestamp, is shifted to 0, since the sparse
/// kernels work from squared lengths and would lose every other digit to it.
/// </remarks>
internal sealed class SparseCompaction
{
    private readonly Dictionary<int, Dimension> _dimensions = [];
    private readonly List<float> _shifts = [];
    private readonly List<float> _values = [];
    private readonly List<int> _indices = [];

    internal SparseCompaction(List<StoredPoint> points, bool mayShift)
    {
        points.ForEach(Survey);

        // The shifted dimensions come first.
        int[] far =
        [
            .. _dimensions.Where(entry => mayShift && entry.Value.IsFar(points.Count)).Select(entry => entry.Key),
        ];
        foreach (int index in far)
        {
            CollectionsMarshal.GetValueRefOrNullRef(_dimensions, index).Place = Dimensions++;
            _shifts.Add(_dimensions[index].Min);
        }
    }

    /// <summary>The number of dimensions that the points so far use.</summary>
    internal int Dimensions { get; private set; }

    internal StoredPoint Compact(StoredPoint point, Func<int, StoredPoint> allocate)
    {
        _values.Clear();
        _indices.Clear();
        for (int place = 0; place < _shifts.Count; place++)
        {
            Add(place, -_shifts[place]);
        }

        double ownSquares = 0;
        for (int i = 0; i < point.Length; i++)
        {
            float value = point.Values[i];
            if (value == 0)
            {
                continue;
            }

            ref Dimension dimension = ref CollectionsMarshal.GetValueRefOrNullRef(_dimensions, point.Indices?[i] ?? i);
            if (dimension.Place < _shifts.Count)
            {
                _values[dimension.Place.Value] += value;
            }
            else if (dimension.Users == 1)
            {
                ownSquares += (double)value * value;
            }
            else
            {
                Add(dimension.Place ??= Dimensions++, value);
            }
        }

        if (ownSquares > 0)
        {
            Add(Dimensions++, (float)Math.Sqrt(ownSquares));
        }

        StoredPoint compact = allocate(_values.Count) with { Indices = [.. _indices] };
        _values.CopyTo(compact.Values);
        return compact;
    }

    private void Add(int place, float value)
    {
        _indices.Add(place);
        _values.Add(value);
    }

    private void Survey(StoredPoint point)
    {
        for (int i = 0; i < point.Length; i++)
        {
            float value = point.Values[i];
            if (value != 0)
            {
                ref Dimension dimension = ref CollectionsMarshal.GetValueRefOrAddDefault(
                    _dimensions,
                    point.Indices?[i] ?? i,
                    out bool isKnown
                );
                dimension.Users++;
                dimension.Min = isKnown ? Math.Min(dimension.Min, value) : value;
                dimension.Max = isKnown ? Math.Max(dimension.Max, value) : value;
            }
        }
    }

    private struct Dimension
    {
        internal int Users;
        internal float Min;
        internal float Max;
        internal int? Place;

        // Singles within a factor of two of each other subtract without rounding.
        internal readonly bool IsFar(int pointCount) =>
            Users > pointCount / 2 && Max - Min <= Math.Min(Math.Abs(Min), Math.Abs(Max));
    }
}
