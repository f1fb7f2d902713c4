using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>Encodes primitive numbers and keys. Small whole numbers, from the usual noise label -1 up, are looked up directly.</summary>
internal sealed class NumberEncoder<T>(NumberStyle style, bool zeroIsMissing = false) : LabelEncoder<T>
    where T : INumber<T>
{
    private const int MostDirect = 4096;

    private readonly NumberDictionary _dictionary = new(style);
    private int[] _direct = new int[32];

    public NumberEncoder()
        : this(NumberStyle.Of<T>()) { }

    internal override LabelDictionary Dictionary => _dictionary;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal override int Encode(T label)
    {
        int[] direct = _direct;
        ulong slot = DirectSlot(label);
        int code = slot < (ulong)direct.Length ? direct[(int)slot] : 0;
        return code != 0 ? code : LookUp(label, slot);
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private protected override void EncodeBlock(ReadOnlySpan<T> labels, Span<int> codes)
    {
        if (_dictionary.Count <= MostDirect && DirectSlot(labels[0]) < MostDirect)
        {
            for (int i = 0; i < labels.Length; i++)
            {
                codes[i] = Encode(labels[i]);
            }

            return;
        }

        if (typeof(T) == typeof(long) && !zeroIsMissing)
        {
            _dictionary.Encode(
                MemoryMarshal.CreateReadOnlySpan(
                    ref Unsafe.As<T, long>(ref MemoryMarshal.GetReference(labels)),
                    labels.Length
                ),
                codes
            );
            return;
        }

        Span<long> ordinals = stackalloc long[labels.Length];
        int named = 0;
        foreach (T label in labels)
        {
            ordinals[named] = NumberStyle.ToOrdinal(label);
            named += IsMissing(label) ? 0 : 1;
        }

        // The codes of the named labels come first, and are then spread out to their places.
        _dictionary.Encode(ordinals[..named], codes);
        for (int i = labels.Length - 1; i >= named; i--)
        {
            codes[i] = IsMissing(labels[i]) ? LabelDictionary.Missing : codes[--named];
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsMissing(T label) => T.IsNaN(label) || (zeroIsMissing && T.IsZero(label));

    private int LookUp(T label, ulong slot)
    {
        if (IsMissing(label))
        {
            return LabelDictionary.Missing;
        }

        int code = _dictionary.Encode(NumberStyle.ToOrdinal(label));
        if (slot < MostDirect)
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
