using System.Buffers;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

internal static class RadixSort
{
    private const int MaxDigitBits = 11;

    /// <summary>The positions of the keys, lowest key first. Equal ones keep their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static int[] Order(ReadOnlySpan<ulong> keys)
    {
        int[] order = Positions.Identity(keys.Length);
        long[] memory = ArrayPool<long>.Shared.Rent(2 * keys.Length);
        Span<long> entries = memory.AsSpan(0, keys.Length);

        // An entry has room for a position and half a key. So sort by the low half, and then by the high one.
        foreach (int shift in (int[])[0, 32])
        {
            for (int place = 0; place < order.Length; place++)
            {
                entries[place] = ((long)order[place] << 32) | (uint)(keys[order[place]] >> shift);
            }

            Sort(entries, memory.AsSpan(keys.Length, keys.Length), bits: 32);
            for (int place = 0; place < order.Length; place++)
            {
                order[place] = (int)(entries[place] >> 32);
            }
        }

        ArrayPool<long>.Shared.Return(memory);
        return order;
    }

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
