using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

internal static class RadixSort
{
    private const int MaxDigitBits = 11;

    /// <summary>Sorts by the low bits, a digit in each pass. The scratch memory is as long as the keys.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Sort(Span<long> keys, Span<long> scratch, int bits)
    {
        int passes = Math.Max(1, (bits + MaxDigitBits - 1) / MaxDigitBits);
        int digitBits = (bits + passes - 1) / passes;
        Span<int> places = stackalloc int[1 << digitBits];
        for (int pass = 0; pass < passes; pass++)
        {
            Span<long> source = pass % 2 == 0 ? keys : scratch;
            Span<long> target = pass % 2 == 0 ? scratch : keys;
            int shift = pass * digitBits;
            int mask = (1 << Math.Min(digitBits, bits - shift)) - 1;
            places.Clear();
            foreach (long key in source)
            {
                places[(int)(key >> shift) & mask]++;
            }

            Positions.CountsToStarts(places);
            foreach (long key in source)
            {
                target[places[(int)(key >> shift) & mask]++] = key;
            }
        }

        if (passes % 2 == 1)
        {
            scratch.CopyTo(keys);
        }
    }
}
