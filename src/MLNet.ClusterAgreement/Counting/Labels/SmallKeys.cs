using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Keeps an encoder's codes of small whole numbers, such as ML.NET's keys, in an array. That is faster to read than
/// its hash map.
/// </summary>
internal sealed class SmallKeys(NumberEncoder<long> encoder)
{
    private const int MaxLength = 1 << 14;

    // 0 for a key that the encoder has not been asked for. The length is 0 or a power of two.
    private int[] _codes = [];

    /// <summary>Fills in the code of each number. False, with only some filled in, if a number is not small.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal bool TryEncode<T>(ReadOnlySpan<T> numbers, Span<int> codes)
        where T : INumber<T>
    {
        codes = codes[..numbers.Length];
        int peeked = Peek(numbers, codes);
        int firstNew = codes[..peeked].IndexOf(0);
        for (int i = firstNew < 0 ? peeked : firstNew; i < numbers.Length; i++)
        {
            if (i < peeked && codes[i] != 0)
            {
                continue;
            }

            long key = NumberStyle.ToKey(numbers[i]);
            if (!IsSmall(key))
            {
                return false;
            }

            codes[i] = Encode(key);
        }

        return true;
    }

    /// <summary>The code of any key, small or not.</summary>
    internal int Encode(long key) => (ulong)key < (ulong)_codes.Length && _codes[key] != 0 ? _codes[key] : Learn(key);

    private static bool IsSmall(long key) => key is >= 0 and < MaxLength;

    /// <summary>Looks up four numbers at a time, until one is outside the array. Gives how many it did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Peek<T>(ReadOnlySpan<T> numbers, Span<int> codes)
        where T : INumber<T>
    {
        ulong length = (ulong)_codes.Length;
        ref int known = ref MemoryMarshal.GetArrayDataReference(_codes);
        int count = numbers.Length;
        for (; numbers.Length >= 4 && codes.Length >= 4; numbers = numbers[4..], codes = codes[4..])
        {
            long first = NumberStyle.ToKey(numbers[0]);
            long second = NumberStyle.ToKey(numbers[1]);
            long third = NumberStyle.ToKey(numbers[2]);
            long fourth = NumberStyle.ToKey(numbers[3]);

            // No key is above the bits of all four together, so one check covers them.
            if ((ulong)(first | second | third | fourth) >= length)
            {
                break;
            }

            codes[0] = Unsafe.Add(ref known, (nint)first);
            codes[1] = Unsafe.Add(ref known, (nint)second);
            codes[2] = Unsafe.Add(ref known, (nint)third);
            codes[3] = Unsafe.Add(ref known, (nint)fourth);
        }

        return count - numbers.Length;
    }

    private int Learn(long key)
    {
        int code = encoder.Encode(key);
        if (!IsSmall(key))
        {
            return code;
        }

        if (key >= _codes.Length)
        {
            Array.Resize(ref _codes, (int)BitOperations.RoundUpToPowerOf2((uint)key + 1));
        }

        return _codes[key] = code;
    }
}
