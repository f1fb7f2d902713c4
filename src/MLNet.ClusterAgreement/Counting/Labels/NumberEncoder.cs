using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>Encodes labels that fit a key of 64 or 128 bits, such as numbers, enums and Guids.</summary>
internal sealed class NumberEncoder<TKey> : LabelEncoder
    where TKey : unmanaged, IEquatable<TKey>, IComparable<TKey>
{
    private readonly NumberStyle<TKey> _style;
    private readonly KeyMap<TKey> _codes = new();

    // The key of each code from 1 on.
    private readonly List<TKey> _keys = [];

    internal NumberEncoder(NumberStyle<TKey> style) => (_style, Kind) = (style, style.Kind);

    internal override int Count => _keys.Count + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Encode(ReadOnlySpan<TKey> keys, Span<int> codes)
    {
        _codes.Peek(keys, codes);
        int firstUnknown = codes[..keys.Length].IndexOf(0);
        if (firstUnknown < 0)
        {
            return;
        }

        for (int i = firstUnknown; i < keys.Length; i++)
        {
            if (codes[i] == 0)
            {
                codes[i] = Encode(keys[i]);
            }
        }
    }

    internal TKey KeyOf(int code) => _keys[code - 1];

    internal override string NameOf(int code) => _style.Name(KeyOf(code));

    internal override int[] Absorb(LabelEncoder other)
    {
        int[] codes = new int[other.Count];
        ReadOnlySpan<TKey> keys = CollectionsMarshal.AsSpan(((NumberEncoder<TKey>)other)._keys);
        for (int start = 0; start < keys.Length; start += BlockLength)
        {
            int end = Math.Min(keys.Length, start + BlockLength);
            Encode(keys[start..end], codes.AsSpan(1 + start));
        }

        return codes;
    }

    internal override (LabelSet Labels, int[] Ranks) Sort()
    {
        TKey[] keys = [.. _keys];
        int[] codes = NamedCodes();
        Array.Sort(keys, codes);
        return (_style.ToLabels(keys), Ranks(codes));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal int Encode(TKey key)
    {
        if (_style.MissingKey is TKey missing && missing.Equals(key))
        {
            return Missing;
        }

        ref long code = ref _codes.Slot(key);
        if (code == 0)
        {
            TableLimits.CheckClusters(Count);
            _keys.Add(key);
            code = _keys.Count;
        }

        return (int)code;
    }
}
