using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>A code for each row, which any thread may read a block at a time.</summary>
internal abstract class CodeColumn
{
    internal const int BlockLength = 256;

    internal abstract int Length { get; }

    /// <summary>The codes run from 0 to below this.</summary>
    internal abstract int CodeCount { get; }

    /// <summary>Fills in the codes of the rows from <paramref name="start"/> on. False if a row has none.</summary>
    internal abstract bool TryRead(int start, Span<int> codes);
}

/// <summary>A list of codes, each replaced by its new number.</summary>
internal sealed class RenumberedColumn(List<int> stored, int[] numbers) : CodeColumn
{
    internal override int Length => stored.Count;

    internal override int CodeCount => numbers.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override bool TryRead(int start, Span<int> codes)
    {
        ReadOnlySpan<int> block = CollectionsMarshal.AsSpan(stored).Slice(start, codes.Length);
        ReadOnlySpan<int> numberOf = numbers;
        for (int i = 0; i < block.Length; i++)
        {
            codes[i] = numberOf[block[i]];
        }

        return true;
    }
}
