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

/// <summary>Codes that wait to be sorted. They lie in blocks, so that growing copies nothing.</summary>
internal sealed class CodeList : CodeColumn
{
    private const int CodesInBlock = 1 << 18;

    private readonly List<List<int>> _blocks = [new List<int>()];

    internal override int Length => ((_blocks.Count - 1) * CodesInBlock) + _blocks[^1].Count;

    internal override int CodeCount => NewNumbers.Length;

    /// <summary>What each code is read as.</summary>
    internal int[] NewNumbers { get; set; } = [];

    internal void Add(ReadOnlySpan<int> codes)
    {
        int room = CodesInBlock - _blocks[^1].Count;
        _blocks[^1].AddRange(codes[..Math.Min(room, codes.Length)]);
        if (codes.Length > room)
        {
            _blocks.Add(new List<int>(CodesInBlock));
            Add(codes[room..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override bool TryRead(int start, Span<int> codes)
    {
        ReadOnlySpan<int> stored = CollectionsMarshal.AsSpan(_blocks[start / CodesInBlock])[(start % CodesInBlock)..];
        ReadOnlySpan<int> numbers = NewNumbers;
        int length = Math.Min(stored.Length, codes.Length);
        for (int i = 0; i < length; i++)
        {
            codes[i] = numbers[stored[i]];
        }

        return length == codes.Length || TryRead(start + length, codes[length..]);
    }
}
