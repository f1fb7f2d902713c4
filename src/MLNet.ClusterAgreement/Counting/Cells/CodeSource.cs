using System.Buffers;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>A code for each row, which any thread may read a block at a time.</summary>
internal abstract class CodeSource
{
    internal const int BlockLength = 256;

    internal abstract int Length { get; }

    /// <summary>The codes run from 0 to below this.</summary>
    internal abstract int CodeCount { get; }

    /// <summary>Fills in the codes of the rows from <paramref name="start"/> on. False if a row has none.</summary>
    internal abstract bool TryRead(int start, Span<int> codes);
}

/// <summary>Codes that wait to be sorted. They lie in pooled blocks, since fresh memory is slow.</summary>
internal sealed class CodeList : CodeSource
{
    private const int CodesInBlock = 1 << 18;

    private readonly List<int[]> _blocks = [];
    private int _length;

    internal override int Length => _length;

    internal override int CodeCount => NewNumbers.Length;

    /// <summary>What each code is read as.</summary>
    internal int[] NewNumbers { get; set; } = [];

    internal void Add(ReadOnlySpan<int> codes)
    {
        while (!codes.IsEmpty)
        {
            int used = _length % CodesInBlock;
            if (used == 0)
            {
                _blocks.Add(ArrayPool<int>.Shared.Rent(CodesInBlock));
            }

            int taken = Math.Min(CodesInBlock - used, codes.Length);
            codes[..taken].CopyTo(_blocks[^1].AsSpan(used));
            codes = codes[taken..];
            _length += taken;
        }
    }

    internal void Clear()
    {
        _blocks.ForEach(block => ArrayPool<int>.Shared.Return(block));
        _blocks.Clear();
        _length = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override bool TryRead(int start, Span<int> codes)
    {
        ReadOnlySpan<int> stored = _blocks[start / CodesInBlock].AsSpan((start % CodesInBlock)..CodesInBlock);
        ReadOnlySpan<int> numbers = NewNumbers;
        int length = Math.Min(stored.Length, codes.Length);
        for (int i = 0; i < length; i++)
        {
            codes[i] = numbers[stored[i]];
        }

        return length == codes.Length || TryRead(start + length, codes[length..]);
    }
}
