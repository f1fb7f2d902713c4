using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>The dictionary of labels that are their own keys.</summary>
internal abstract class KeyDictionary<TKey> : LabelDictionary
    where TKey : unmanaged, IEquatable<TKey>
{
    private readonly KeyMap<TKey> _codes = new();
    private TKey[] _keys = new TKey[8];
    private int _count = 1;

    internal override int Count => _count;

    /// <summary>The key of each code from 1 on.</summary>
    private protected ReadOnlySpan<TKey> Keys => _keys.AsSpan(1.._count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal int Encode(TKey key)
    {
        ref long code = ref _codes.Slot(key);
        if (code == 0)
        {
            TableLimits.CheckClusters(_count);
            if (_count == _keys.Length)
            {
                _keys = LargeArray.Copy<TKey>(_keys, 2 * _count);
            }

            _keys[_count] = key;
            code = _count++;
        }

        return (int)code;
    }

    /// <summary>Up to <see cref="LabelDictionary.BlockLength"/> keys.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Encode(ReadOnlySpan<TKey> keys, Span<int> codes)
    {
        _codes.Peek(keys, codes);
        for (int i = codes[..keys.Length].IndexOf(0); (uint)i < (uint)keys.Length; i++)
        {
            if (codes[i] == 0)
            {
                codes[i] = Encode(keys[i]);
            }
        }
    }

    internal override int[] Absorb(LabelDictionary other)
    {
        ReadOnlySpan<TKey> keys = ((KeyDictionary<TKey>)other).Keys;
        int[] codes = new int[other.Count];
        for (int start = 0; start < keys.Length; start += BlockLength)
        {
            Encode(keys[start..Math.Min(keys.Length, start + BlockLength)], codes.AsSpan(1 + start));
        }

        return codes;
    }

    internal override void Release() => _codes.Release();
}
