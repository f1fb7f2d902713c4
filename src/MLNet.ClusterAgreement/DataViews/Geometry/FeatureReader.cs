using System.Numerics;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>Reads the features of a cursor's rows, whether they are Singles or Doubles.</summary>
internal sealed class FeatureReader
{
    private readonly ValueGetter<VBuffer<float>>? _getSingles;
    private readonly ValueGetter<VBuffer<double>>? _getDoubles;
    private VBuffer<float> _singles;
    private VBuffer<double> _doubles;

    internal FeatureReader(DataViewRow row, DataViewSchema.Column column)
    {
        if (((VectorDataViewType)column.Type).ItemType == NumberDataViewType.Single)
        {
            _getSingles = row.GetGetter<VBuffer<float>>(column);
        }
        else
        {
            _getDoubles = row.GetGetter<VBuffer<double>>(column);
        }
    }

    /// <summary>Reads the current row, and gives its number of features.</summary>
    internal int Read()
    {
        _getSingles?.Invoke(ref _singles);
        _getDoubles?.Invoke(ref _doubles);
        return Math.Max(_singles.Length, _doubles.Length);
    }

    internal bool TryAddTo(PointsBuilder points, long weight) =>
        _getSingles is null
            ? points.TryAddDoubles(_doubles.GetValues(), _doubles.GetIndices(), weight)
            : points.TryAdd(_singles.GetValues(), _singles.GetIndices(), weight);

    /// <summary>Equal for rows with equal features, and for others only by a chance of about 1 in 2^64.</summary>
    internal ulong Fingerprint() => _getSingles is null ? FingerprintOf(_doubles) : FingerprintOf(_singles);

    private static ulong FingerprintOf<T>(VBuffer<T> features)
        where T : INumber<T>
    {
        ulong hash = 0;
        foreach ((int slot, T value) in features.Items().Where(item => !T.IsZero(item.Value)))
        {
            hash = Scrambler.Mix(
                Scrambler.Mix(hash + (ulong)slot) ^ BitConverter.DoubleToUInt64Bits(double.CreateTruncating(value))
            );
        }

        return hash;
    }
}
