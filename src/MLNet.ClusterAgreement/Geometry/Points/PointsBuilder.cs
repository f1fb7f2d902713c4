using System.Numerics;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>Collects points as they are read, and then decides whether they are held dense or sparse.</summary>
internal sealed class PointsBuilder(int dimensions, long maxValues)
{
    private const int MaxBlockLength = 1 << 22;

    // Sparse points are expanded if the result is small, or at most ten times their size.
    private const long AlwaysDense = 20_000_000;
    private const int MaxGrowth = 10;

    // Beyond 2 to this power, up or down, a sum of squares could leave the range of a Single.
    private const int MaxExponent = 40;

    private readonly List<StoredPoint> _points = [];
    private readonly List<long> _weights = [];
    private float[] _block = [];
    private int _used;
    private long _stored;
    private long _totalWeight;
    private float _largest;

    internal bool IsOverLimit => _stored > maxValues;

    /// <summary>Adds a point, unless it has a value that is NaN or infinite.</summary>
    /// <param name="values">All values, or fewer for a sparse point.</param>
    /// <param name="indices">The place of each value of a sparse point.</param>
    /// <param name="weight">A positive number of objects.</param>
    internal bool TryAdd(ReadOnlySpan<float> values, ReadOnlySpan<int> indices, long weight)
    {
        float largest = LargestMagnitude(values);
        if (!float.IsFinite(largest))
        {
            return false;
        }

        bool isSparse = values.Length < dimensions;
        StoredPoint point = Allocate(values.Length) with { Indices = isSparse ? indices.ToArray() : null };
        values.CopyTo(point.Values);
        _points.Add(point);
        _weights.Add(weight);
        _totalWeight = TableLimits.AddObjects(_totalWeight, weight);
        _stored += values.Length;
        _largest = Math.Max(_largest, largest);
        return true;
    }

    internal Points Build()
    {
        double unit = Rescale();
        long whole = (long)_points.Count * dimensions;
        if (whole <= maxValues && whole <= Math.Max(AlwaysDense, MaxGrowth * _stored))
        {
            return new Points([.. _points.Select(Expanded)], [.. _weights], dimensions, unit);
        }

        Dictionary<int, int> places = [];
        int PlaceOf(int index) => places.TryAdd(index, places.Count) ? places.Count - 1 : places[index];
        StoredPoint[] compact =
        [
            .. _points.Select(point =>
                point with
                {
                    Indices = [.. (point.Indices ?? Enumerable.Range(0, dimensions)).Select(PlaceOf)],
                }
            ),
        ];
        return new Points(compact, [.. _weights], places.Count, unit);
    }

    // Without their sign, the bits of Singles are in the order of their magnitudes, with infinity and NaN last.
    private static float LargestMagnitude(ReadOnlySpan<float> values)
    {
        ReadOnlySpan<int> bits = MemoryMarshal.Cast<float, int>(values);
        Vector<int> highest = default;
        foreach (Vector<int> vector in MemoryMarshal.Cast<int, Vector<int>>(bits))
        {
            highest = Vector.Max(highest, vector & new Vector<int>(int.MaxValue));
        }

        int largest = 0;
        for (int lane = 0; lane < Vector<int>.Count; lane++)
        {
            largest = Math.Max(largest, highest[lane]);
        }

        foreach (int rest in bits[^(bits.Length % Vector<int>.Count)..])
        {
            largest = Math.Max(largest, rest & int.MaxValue);
        }

        return BitConverter.Int32BitsToSingle(largest);
    }

    private StoredPoint Allocate(int length)
    {
        if (_block.Length - _used < length)
        {
            _block = new float[Math.Max(length, Math.Clamp(4 * _block.Length, 1024, MaxBlockLength))];
            _used = 0;
        }

        _used += length;
        return new StoredPoint(_block, _used - length, length, null);
    }

    private StoredPoint Expanded(StoredPoint point)
    {
        if (point.Indices is null)
        {
            return point;
        }

        StoredPoint dense = Allocate(dimensions);
        for (int i = 0; i < point.Length; i++)
        {
            dense.Values[point.Indices[i]] = point.Values[i];
        }

        return dense;
    }

    /// <summary>Brings huge or tiny values near 1, by a power of two so that nothing rounds.</summary>
    private double Rescale()
    {
        int exponent = _largest == 0 ? 0 : MathF.ILogB(_largest);
        if (Math.Abs(exponent) <= MaxExponent)
        {
            return 1;
        }

        foreach (StoredPoint point in _points)
        {
            foreach (ref float value in point.Values)
            {
                value = MathF.ScaleB(value, -exponent);
            }
        }

        return Math.ScaleB(1, exponent);
    }
}
