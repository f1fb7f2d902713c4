using System.Buffers;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>The codes of rows that wait to be sorted, in blocks so that growing copies nothing.</summary>
internal sealed class CodeColumn
{
    private const int BlockBits = 18;
    private const int BlockLength = 1 << BlockBits;

    private readonly List<int[]> _blocks =
    [
        [],
    ];

    internal int Length { get; private set; }

    internal int this[int row] => _blocks[row >> BlockBits][row & (BlockLength - 1)];

    internal void Add(ReadOnlySpan<int> codes)
    {
        while (!codes.IsEmpty)
        {
            (int block, int used) = (Length >> BlockBits, Length & (BlockLength - 1));
            int taken = Math.Min(codes.Length, BlockLength - used);
            if (block == _blocks.Count)
            {
                _blocks.Add(ArrayPool<int>.Shared.Rent(BlockLength));
            }
            else if (_blocks[block].Length < used + taken)
            {
                int[] first = _blocks[0];
                Array.Resize(ref first, Math.Min(BlockLength, Math.Max(used + taken, 4 * used)));
                _blocks[0] = first;
            }

            codes[..taken].CopyTo(_blocks[block].AsSpan(used));
            codes = codes[taken..];
            Length += taken;
        }
    }

    internal void Clear()
    {
        for (; _blocks.Count > 1; _blocks.RemoveAt(_blocks.Count - 1))
        {
            ArrayPool<int>.Shared.Return(_blocks[^1]);
        }

        Length = 0;
    }

    /// <summary>The column as the kernels read it, with each code replaced by its new number.</summary>
    internal OffsetColumn Renumbered(int[] numbers) => new View(this, numbers);

    private sealed class View(CodeColumn codes, int[] numbers) : OffsetColumn(codes.Length)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        internal override bool TryRead(int start, Window window, Span<uint> offsets)
        {
            int[] map = numbers;
            while (!offsets.IsEmpty)
            {
                int first = start & (BlockLength - 1);
                ReadOnlySpan<int> part = codes
                    ._blocks[start >> BlockBits]
                    .AsSpan(first, Math.Min(offsets.Length, BlockLength - first));
                for (int i = 0; i < part.Length; i++)
                {
                    offsets[i] = (uint)map[part[i]];
                }

                offsets = offsets[part.Length..];
                start += part.Length;
            }

            return true;
        }
    }
}
