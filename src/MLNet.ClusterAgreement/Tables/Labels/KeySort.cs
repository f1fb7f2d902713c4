using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>Sorts the codes of very many labels by 64-bit keys: deals them by their leading bits, and sorts each heap the same way.</summary>
internal static class KeySort
{
    private const int LeastToDeal = 48;
    private const int MostBits = 11;

    internal static void Sort(Span<long> keys, Span<int> codes)
    {
        if (keys.Length < LeastToDeal)
        {
            SortByInsertion(keys, codes);
            return;
        }

        long[] spareKeys = LargeArray.Rent<long>(keys.Length);
        int[] spareCodes = LargeArray.Rent<int>(keys.Length);
        Sort(keys, codes, spareKeys, spareCodes);
        ArrayPool<long>.Shared.Return(spareKeys);
        ArrayPool<int>.Shared.Return(spareCodes);
    }

    /// <summary>For distinct labels that are longer than a key: by their first part, equal ones by their second, and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void SortByParts(int[] codes, Func<int, int, long> keyOfPart)
    {
        long[] keys = LargeArray.Rent<long>(codes.Length);
        Stack<(int Start, int End, int Part)> runs = new([(0, codes.Length, 0)]);
        while (runs.TryPop(out (int Start, int End, int Part) run))
        {
            for (int i = run.Start; i < run.End; i++)
            {
                keys[i] = keyOfPart(codes[i], run.Part);
            }

            Sort(keys.AsSpan(run.Start..run.End), codes.AsSpan(run.Start..run.End));
            for (int start = run.Start, end = start + 1; start < run.End; end++)
            {
                if (end == run.End || keys[end] != keys[start])
                {
                    if (end - start > 1)
                    {
                        runs.Push((start, end, run.Part + 1));
                    }

                    start = end;
                }
            }
        }

        ArrayPool<long>.Shared.Return(keys);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort(Span<long> keys, Span<int> codes, long[] spareKeys, int[] spareCodes)
    {
        if (keys.Length < LeastToDeal)
        {
            SortByInsertion(keys, codes);
            return;
        }

        (long least, long most) = (long.MaxValue, long.MinValue);
        foreach (long key in keys)
        {
            (least, most) = (Math.Min(least, key), Math.Max(most, key));
        }

        if (least == most)
        {
            return;
        }

        int bits = Math.Min(MostBits, BitOperations.Log2((uint)keys.Length));
        int shift = Math.Max(0, BitOperations.Log2((ulong)(most - least)) + 1 - bits);
        Span<int> ends = stackalloc int[(1 << bits) + 1];
        foreach (long key in keys)
        {
            ends[1 + (int)((ulong)(key - least) >> shift)]++;
        }

        for (int heap = 1; heap < ends.Length; heap++)
        {
            ends[heap] += ends[heap - 1];
        }

        for (int i = 0; i < keys.Length; i++)
        {
            int place = ends[(int)((ulong)(keys[i] - least) >> shift)]++;
            (spareKeys[place], spareCodes[place]) = (keys[i], codes[i]);
        }

        spareKeys.AsSpan(0, keys.Length).CopyTo(keys);
        spareCodes.AsSpan(0, keys.Length).CopyTo(codes);
        int start = 0;
        foreach (int end in ends)
        {
            if (end - start > 1)
            {
                Sort(keys[start..end], codes[start..end], spareKeys, spareCodes);
            }

            start = end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SortByInsertion(Span<long> keys, Span<int> codes)
    {
        for (int i = 1; i < keys.Length; i++)
        {
            for (int j = i; j > 0 && keys[j - 1] > keys[j]; j--)
            {
                (keys[j - 1], keys[j]) = (keys[j], keys[j - 1]);
                (codes[j - 1], codes[j]) = (codes[j], codes[j - 1]);
            }
        }
    }
}
