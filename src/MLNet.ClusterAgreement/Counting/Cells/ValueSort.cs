using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>A value, and the row or other thing that has it.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct RowValue(double Value, int Row);

/// <summary>A radix sort of doubles. It passes over the bits in which no two differ, as most do in Singles and whole numbers.</summary>
internal static class ValueSort
{
    private const int MinDigitBits = 4;
    private const int MaxDigitBits = 12;

    /// <summary>Sorts as <see cref="double.CompareTo(double)"/> does, with NaN first. Equal ones keep their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Ascending(Span<RowValue> entries)
    {
        ulong differing = 0;
        foreach (RowValue entry in entries)
        {
            differing |= KeyOf(entry.Value) ^ KeyOf(entries[0].Value);
        }

        if (differing == 0)
        {
            return;
        }

        int lowest = BitOperations.TrailingZeroCount(differing);
        int bits = BitOperations.Log2(differing) + 1 - lowest;
        int digitBits = Math.Clamp(BitOperations.Log2((uint)entries.Length), MinDigitBits, MaxDigitBits);
        int passes = (bits + digitBits - 1) / digitBits;

        RowValue[] memory = ArrayPool<RowValue>.Shared.Rent(entries.Length);
        Span<RowValue> scratch = memory.AsSpan(0, entries.Length);
        Span<int> places = stackalloc int[1 << digitBits];
        for (int pass = 0; pass < passes; pass++)
        {
            bool isEven = pass % 2 == 0;
            SortByDigit(isEven ? entries : scratch, isEven ? scratch : entries, lowest + (pass * digitBits), places);
        }

        if (passes % 2 == 1)
        {
            scratch.CopyTo(entries);
        }

        ArrayPool<RowValue>.Shared.Return(memory);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortByDigit(ReadOnlySpan<RowValue> source, Span<RowValue> target, int shift, Span<int> places)
    {
        int mask = places.Length - 1;
        places.Clear();
        foreach (RowValue entry in source)
        {
            places[(int)(KeyOf(entry.Value) >> shift) & mask]++;
        }

        Positions.CountsToStarts(places);
        foreach (RowValue entry in source)
        {
            target[places[(int)(KeyOf(entry.Value) >> shift) & mask]++] = entry;
        }
    }

    // The bits of a double sort like its magnitude. Negating those of a negative one keeps its trailing zeros.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong KeyOf(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        long sign = bits >> 63;
        long signed = ((bits & long.MaxValue) ^ sign) - sign;
        return double.IsNaN(value) ? 0 : (ulong)(signed ^ long.MinValue);
    }
}
