using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>The spread and the skew of each feature over some points.</summary>
internal sealed class FeatureMoments
{
    private readonly double[] _nonZeroWeights;
    private readonly double[] _cubes;
    private readonly double _weight;

    internal FeatureMoments(Points points, int[] members)
    {
        double[] means = new double[points.Dimensions];
        _weight = members.Sum(point => points.Weights[point]);
        Array.ForEach(members, point => points.AddTo(means, point, points.Weights[point] / _weight));
        (Squares, _cubes, _nonZeroWeights) = (
            new double[means.Length],
            new double[means.Length],
            new double[means.Length]
        );
        Array.ForEach(members, point => AddNonZeros(points, point, means));
        for (int feature = 0; feature < means.Length; feature++)
        {
            // The zeros deviate by the mean. Most features of a wide, sparse column have none.
            if (means[feature] != 0)
            {
                Add(feature, -means[feature], _weight - _nonZeroWeights[feature]);
            }
        }
    }

    /// <summary>For each feature, the sum of squared deviations from its mean.</summary>
    internal double[] Squares { get; }

    /// <summary>
    /// 0 for a feature that is mostly 0, such as a rare word or category, which no logarithm would help.
    /// </summary>
    internal double Skewness(int feature) =>
        Squares[feature] > 0 && _nonZeroWeights[feature] > _weight / 2
            ? _cubes[feature] / _weight / Math.Pow(Squares[feature] / _weight, 1.5)
            : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddNonZeros(Points points, int point, double[] means)
    {
        ReadOnlySpan<float> values = points.Values(point);
        ReadOnlySpan<int> indices = points.Indices(point);
        double weight = points.Weights[point];
        for (int i = 0; i < values.Length; i++)
        {
            int feature = indices.IsEmpty ? i : indices[i];
            if (values[i] != 0)
            {
                _nonZeroWeights[feature] += weight;
                Add(feature, values[i] - means[feature], weight);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int feature, double deviation, double weight)
    {
        Squares[feature] += weight * deviation * deviation;
        _cubes[feature] += weight * deviation * deviation * deviation;
    }
}
