using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>Where the values of one point lie. A sparse point has an index for each.</summary>
internal readonly record struct StoredPoint(float[] Block, int Start, int Length, int[]? Indices)
{
    internal Span<float> Values
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Block, Start, Length);
    }
}

/// <summary>Finite points with positive weights. Nothing changes them once they are built.</summary>
/// <param name="points">The points.</param>
/// <param name="weights">The number of objects that each stands for.</param>
/// <param name="dimensions">The length of a dense point.</param>
/// <param name="unit">What a stored value of 1 stands for.</param>
internal sealed class Points(StoredPoint[] points, long[] weights, int dimensions, double unit)
{
    private readonly Points? _original;
    private FeatureMoments? _moments;
    private FeatureSurvey? _survey;

    /// <summary>
    /// The points in the dimensions of their column, each dense or sparse as it came. These here are all dense or all
    /// sparse, and have the same distances, but perhaps in fewer dimensions.
    /// </summary>
    internal Points Original
    {
        get => _original ?? this;
        init => _original = value;
    }

    /// <summary>Worked out on first use, and then shared by the clusterings of a sweep.</summary>
    internal FeatureMoments Moments => _moments ??= new FeatureMoments(this, Positions.Identity(Count));

    /// <inheritdoc cref="Moments"/>
    internal FeatureSurvey Survey => _survey ??= new FeatureSurvey(this);

    internal int Count => points.Length;

    internal int Dimensions => dimensions;

    internal bool IsDense { get; } = Array.TrueForAll(points, point => point.Indices is null);

    internal long[] Weights => weights;

    internal long TotalWeight { get; } = weights.Sum();

    internal double Unit => unit;

    /// <summary>
    /// What was subtracted from each dimension before it was divided by the unit, or null for nothing.
    /// </summary>
    internal double[]? Origin { get; init; }

    /// <summary>The largest magnitude of a value, before any scaling.</summary>
    internal double LargestGiven { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<float> Values(int point) => points[point].Values;

    internal ReadOnlySpan<int> Indices(int point) => points[point].Indices;

    /// <summary>For points whose indices ascend, as the original ones do.</summary>
    internal float ValueAt(int point, int dimension)
    {
        int place = points[point].Indices is int[] indices ? Array.BinarySearch(indices, dimension) : dimension;
        return place < 0 ? 0 : Values(point)[place];
    }

    internal double Dot(int point, double[] vector)
    {
        ReadOnlySpan<float> values = Values(point);
        ReadOnlySpan<int> indices = Indices(point);
        double sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += values[i] * vector[indices.IsEmpty ? i : indices[i]];
        }

        return sum;
    }

    internal float[] ToDense(int point)
    {
        if (points[point].Indices is not int[] indices)
        {
            return Values(point).ToArray();
        }

        float[] dense = new float[dimensions];
        ReadOnlySpan<float> values = Values(point);
        for (int i = 0; i < indices.Length; i++)
        {
            dense[indices[i]] = values[i];
        }

        return dense;
    }

    /// <summary>Adds a multiple of a point to a dense vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void AddTo(Span<double> sum, int point, double factor)
    {
        ReadOnlySpan<float> values = Values(point);
        if (points[point].Indices is int[] indices)
        {
            for (int i = 0; i < indices.Length; i++)
            {
                sum[indices[i]] += factor * values[i];
            }

            return;
        }

        ReadOnlySpan<Vector<float>> terms = MemoryMarshal.Cast<float, Vector<float>>(values);
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        for (int i = 0; i < terms.Length; i++)
        {
            Vector.Widen(terms[i], out Vector<double> low, out Vector<double> high);
            sums[2 * i] += low * factor;
            sums[(2 * i) + 1] += high * factor;
        }

        for (int i = terms.Length * Vector<float>.Count; i < values.Length; i++)
        {
            sum[i] += factor * values[i];
        }
    }

    internal double SquaredLength(int point)
    {
        double sum = 0;
        foreach (double value in Values(point))
        {
            sum += value * value;
        }

        return sum;
    }

    /// <summary>Some of the points with other weights. They share their values with these.</summary>
    internal Points Take(int[] chosen, long[] newWeights) =>
        new(Array.ConvertAll(chosen, point => points[point]), newWeights, dimensions, unit)
        {
            Original = _original?.Take(chosen, newWeights)!,
            Origin = Origin,
        };

    /// <summary>Positive whole weights in the proportions of these.</summary>
    internal static long[] WeightsLike(IReadOnlyList<double> shares)
    {
        double scale = Math.ScaleB(1, 40) / shares.Sum();
        return [.. shares.Select(share => Math.Max(1, (long)Math.Round(share * scale)))];
    }

    internal double[] Mean()
    {
        double[] mean = new double[dimensions];
        for (int point = 0; point < Count; point++)
        {
            AddTo(mean, point, (double)weights[point] / TotalWeight);
        }

        return mean;
    }
}
