using System.Numerics.Tensors;

namespace MLNet.ClusterAgreement;

/// <summary>Collects points as they are read, and then decides whether they are held dense or sparse.</summary>
/// <param name="dimensions">The length of a dense point.</param>
/// <param name="toUnitLength">Whether each point is scaled to length 1, so that only its direction counts.</param>
internal sealed class PointsBuilder(int dimensions, bool toUnitLength = false)
{
    private const int MaxBlockLength = 1 << 22;

    // The dense kernel is faster where one value in so many is stored.
    private const int MaxGrowth = 4;

    // Beyond 2 to this power, up or down, a sum of squares could leave the range of a Single.
    private const int MaxExponent = 40;

    private readonly List<StoredPoint> _points = [];
    private readonly List<long> _weights = [];
    private readonly DoubleRows _doubles = new(dimensions);
    private float[] _block = [];
    private float _largestGiven;
    private int _used;

    private long _totalWeight;
    private float _largest;

    /// <summary>The number of values that are held. The zeros of sparse points are not among them.</summary>
    internal long ValueCount { get; private set; }

    /// <summary>
    /// Adds a point, unless it has a value that is NaN, infinite or ±3.4e38, which ML.NET writes for a text without a
    /// known word.
    /// </summary>
    /// <param name="values">All values, or fewer for a sparse point.</param>
    /// <param name="indices">The place of each value of a sparse point.</param>
    /// <param name="weight">A positive number of objects.</param>
    internal bool TryAdd(ReadOnlySpan<float> values, ReadOnlySpan<int> indices, long weight)
    {
        CheckLength(values.Length, indices.Length);
        float largest = LargestMagnitude(values);
        if (largest is not < float.MaxValue)
        {
            return false;
        }

        bool isSparse = values.Length < dimensions;
        StoredPoint point = Allocate(values.Length) with { Indices = isSparse ? indices.ToArray() : null };
        values.CopyTo(point.Values);
        _largestGiven = Math.Max(_largestGiven, largest);
        if (toUnitLength && largest > 0)
        {
            largest = ScaleToUnitLength(point.Values);
        }

        _points.Add(point);
        _weights.Add(weight);
        _totalWeight = TableLimits.AddObjects(_totalWeight, weight);
        ValueCount += values.Length;
        _largest = Math.Max(_largest, largest);
        return true;
    }

    /// <summary>As <see cref="TryAdd"/>. The points of one builder are all Doubles or all Singles.</summary>
    internal bool TryAddDoubles(ReadOnlySpan<double> values, ReadOnlySpan<int> indices, long weight)
    {
        CheckLength(values.Length, indices.Length);
        double largest = values.IsEmpty ? 0 : Math.Abs(TensorPrimitives.MaxMagnitude(values));
        if (!double.IsFinite(largest) || largest == float.MaxValue)
        {
            return false;
        }

        _doubles.Rows.Add((values.ToArray(), values.Length < dimensions ? indices.ToArray() : null, weight));
        ValueCount += values.Length;
        return true;
    }

    /// <summary>A builder with only some of the points.</summary>
    internal PointsBuilder Where(Func<int, bool> keeps)
    {
        var kept = new PointsBuilder(dimensions);
        foreach ((double[] values, int[]? indices, long weight) in _doubles.Rows.Where((_, point) => keeps(point)))
        {
            kept.TryAddDoubles(values, indices, weight);
        }

        foreach (int point in Enumerable.Range(0, _points.Count).Where(keeps))
        {
            kept.TryAdd(_points[point].Values, _points[point].Indices, _weights[point]);
        }

        return kept;
    }

    /// <param name="mayShift">
    /// Whether all points may be moved alike, which keeps their distances but not their directions.
    /// </param>
    internal Points Build(bool mayShift = true)
    {
        if (_doubles.Rows.Count == 0)
        {
            return Build(mayShift, Rescale(), origin: null);
        }

        var narrowed = new PointsBuilder(dimensions, toUnitLength);
        double[]? origin = mayShift ? _doubles.FindOrigin() : null;
        double unit = _doubles.MoveInto(narrowed, origin);
        return narrowed.Build(mayShift, unit, origin);
    }

    private void CheckLength(int values, int indices)
    {
        if (values > dimensions || (values < dimensions && values != indices))
        {
            throw new ArgumentException(
                $"A row has {DisplayText.Quantity(values, "feature")}, but others have {DisplayText.Number(dimensions)}. Give every row as many."
            );
        }
    }

    private Points Build(bool mayShift, double unit, double[]? origin)
    {
        long[] weights = [.. _weights];
        if ((long)_points.Count * dimensions <= MaxGrowth * ValueCount)
        {
            return new Points([.. _points.Select(Expanded)], weights, dimensions, unit)
            {
                Origin = origin,
                LargestGiven = _largestGiven,
            };
        }

        var compaction = new SparseCompaction(_points, mayShift);
        StoredPoint[] compact = [.. _points.Select(point => compaction.Compact(point, Allocate))];
        return new Points(compact, weights, Math.Max(1, compaction.Dimensions), unit)
        {
            Original = new Points([.. _points], weights, dimensions, unit),
            LargestGiven = _largestGiven,
        };
    }

    /// <summary>Gives the largest magnitude afterwards.</summary>
    private static float ScaleToUnitLength(Span<float> values)
    {
        double squares = 0;
        foreach (double value in values)
        {
            squares += value * value;
        }

        double length = Math.Sqrt(squares);
        foreach (ref float value in values)
        {
            value = (float)(value / length);
        }

        return LargestMagnitude(values);
    }

    /// <summary>NaN if any value is.</summary>
    private static float LargestMagnitude(ReadOnlySpan<float> values) =>
        values.IsEmpty ? 0 : Math.Abs(TensorPrimitives.MaxMagnitude(values));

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
