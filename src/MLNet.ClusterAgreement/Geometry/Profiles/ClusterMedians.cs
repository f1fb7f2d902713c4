using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>A value of a trait, with the weight that one cluster has of it.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct RankedItem(double Value, double Weight, int Cluster);

/// <summary>
/// The median inside and outside every cluster, from one scan of sorted values. Where half of the weight lies on
/// either side of two values, it is their mean. For one thread.
/// </summary>
internal sealed class ClusterMedians(int clusterCount)
{
    private readonly Passage[] _passages = new Passage[clusterCount];
    private double[] _weightUpTo = [];

    internal double[] Inside { get; } = new double[clusterCount];

    internal double[] Outside { get; } = new double[clusterCount];

    internal double OfAll { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Find(ReadOnlySpan<RankedItem> items, double[] sizes, double total)
    {
        _weightUpTo = _weightUpTo.Length >= items.Length ? _weightUpTo : new double[items.Length];
        Array.Fill(_passages, new Passage { Lower = double.NaN, Upper = double.NaN });
        double passed = 0;
        for (int place = 0; place < items.Length; place++)
        {
            (double value, double weight, int cluster) = items[place];
            ref Passage own = ref _passages[cluster];
            double othersPastHalf = passed - own.Weight - ((total - sizes[cluster]) / 2);
            double ownBefore = own.Weight - (sizes[cluster] / 2);
            own.Weight += weight;
            own.Lower = ownBefore < 0 ? value : own.Lower;
            own.Upper = ownBefore <= 0 && weight > 0 ? value : own.Upper;
            own.BelowLowerOfOthers = othersPastHalf < 0 ? own.Weight : own.BelowLowerOfOthers;
            own.BelowUpperOfOthers = othersPastHalf <= 0 ? own.Weight : own.BelowUpperOfOthers;
            passed += weight;
            _weightUpTo[place] = passed;
        }

        for (int cluster = 0; cluster < sizes.Length; cluster++)
        {
            Passage own = _passages[cluster];
            double half = (total - sizes[cluster]) / 2;
            Inside[cluster] = (own.Lower / 2) + (own.Upper / 2);
            Outside[cluster] = Middle(items, half + own.BelowLowerOfOthers, half + own.BelowUpperOfOthers);
        }

        OfAll = Middle(items, total / 2, total / 2);
    }

    /// <summary>The mean of the first value that reaches one weight, and the first that passes another.</summary>
    private double Middle(ReadOnlySpan<RankedItem> items, double reached, double passed) =>
        (items[FirstReaching(reached, items.Length)].Value / 2)
        + (items[FirstReaching(Math.BitIncrement(passed), items.Length)].Value / 2);

    private int FirstReaching(double weight, int count)
    {
        (int low, int high) = (0, count - 1);
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = _weightUpTo[middle] >= weight ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    /// <summary>What the scan has seen of one cluster.</summary>
    private struct Passage
    {
        internal double Weight;
        internal double Lower;
        internal double Upper;

        // The cluster's weight that lies before the two middle values of all other rows.
        internal double BelowLowerOfOthers;
        internal double BelowUpperOfOthers;
    }
}
