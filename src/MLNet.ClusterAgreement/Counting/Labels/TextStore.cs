using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Millions of texts in a few large blocks, each after its length, so that the garbage collector has no strings to
/// trace. Texts are only added, and one thread may read earlier ones while another adds.
/// </summary>
internal sealed class TextStore
{
    private const int OffsetBits = 22;
    private const int HeaderLength = 2;

    private char[][] _blocks = [new char[64]];
    private int _used;
    private bool _isLatin1 = true;

    internal ReadOnlySpan<char> this[long place]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            char[] block = _blocks[place >> OffsetBits];
            int start = OffsetOf(place);
            return new ReadOnlySpan<char>(block, start + HeaderLength, block[start] | (block[start + 1] << 16));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Prefetch(long place) => CacheHint.Load(ref _blocks[place >> OffsetBits][OffsetOf(place)], reach: 64);

    /// <summary>Gives the place of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal long Add(ReadOnlySpan<char> text)
    {
        int length = HeaderLength + text.Length;
        if (_blocks[^1].Length - _used < length)
        {
            int usual = (int)Math.Min(1 << OffsetBits, 4L * _blocks[^1].Length);
            _blocks = [.. _blocks, GC.AllocateUninitializedArray<char>(Math.Max(length, usual))];
            _used = 0;
        }

        Span<char> entry = _blocks[^1].AsSpan(_used, length);
        (entry[0], entry[1]) = ((char)text.Length, (char)(text.Length >> 16));
        text.CopyTo(entry[HeaderLength..]);
        _isLatin1 = _isLatin1 && !text.ContainsAnyExceptInRange('\0', '\u00FF');
        _used += length;
        return ((long)(_blocks.Length - 1) << OffsetBits) + _used - length;
    }

    /// <summary>A number that sorts as a part of the text does: a few characters, and then their count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal long KeyOfPart(long place, int part)
    {
        (int bits, int length) = _isLatin1 ? (8, 7) : (16, 3);
        ReadOnlySpan<char> text = this[place][(part * length)..];
        long key = 0;
        for (int i = 0; i < length; i++)
        {
            key = (key << bits) | (i < text.Length ? text[i] : 0L);
        }

        return (key << 3) | (uint)Math.Min(length, text.Length);
    }

    private static int OffsetOf(long place) => (int)place & ((1 << OffsetBits) - 1);
}
