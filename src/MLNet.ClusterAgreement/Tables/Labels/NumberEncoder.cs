using System.Numerics;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>Encodes primitive numbers and keys. Small whole numbers, from the usual noise label -1 up, are looked up directly.</summary>
internal sealed class NumberEncoder<T>(NumberStyle style, bool zeroIsMissing = false) : LabelEncoder<T> where T : INumber<T>
{
    private const int AlwaysDirect = 4096;

    private readonly NumberDictionary _dictionary = new(style);
    private int[] _direct = new int[32];

    public NumberEncoder()
        : this(NumberStyle.Of<T>())
    {
    }

    internal override LabelDictionary Dictionary => _dictionary;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal override int Encode(T label)
    {
        int[] direct = _direct;
        ulong slot = DirectSlot(label);
        int code = slot < (ulong)direct.Length ? direct[(int)slot] : 0;
        return code != 0 ? code : LookUp(label, slot);
    }

    internal override void Encode(ReadOnlySpan<T> labels, Span<int> codes)
    {
        if (labels.IsEmpty || DirectSlot(labels[0]) < (ulong)_direct.Length)
        {
            for (int i = 0; i < labels.Length; i++)
            {
                codes[i] = Encode(labels[i]);
            }

            return;
        }

        // Scattered ids: a first pass finds most of them and brings the slots of the others into the cache.
        for (int i = 0; i < labels.Length; i++)
        {
            codes[i] = _dictionary.Peek(NumberStyle.ToOrdinal(labels[i]));
        }

        for (int i = 0; i < labels.Length; i++)
        {
            if (codes[i] == 0)
            {
                codes[i] = Encode(labels[i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong DirectSlot(T label)
    {
        if (typeof(T) == typeof(float) || typeof(T) == typeof(double))
        {
            double value = double.CreateTruncating(label);
            int whole = (int)value;
            return whole == value ? (ulong)(whole + 1L) : ulong.MaxValue;
        }

        return (ulong)(long.CreateTruncating(label) + 1);
    }

    private int LookUp(T label, ulong slot)
    {
        if (T.IsNaN(label) || (zeroIsMissing && T.IsZero(label)))
        {
            return LabelDictionary.Missing;
        }

        int code = _dictionary.Encode(NumberStyle.ToOrdinal(label));
        if (slot < AlwaysDirect + (4UL * (ulong)_dictionary.Count))
        {
            if (slot >= (ulong)_direct.Length)
            {
                Array.Resize(ref _direct, (int)BitOperations.RoundUpToPowerOf2(slot + 1));
            }

            _direct[slot] = code;
        }

        return code;
    }
}
