using System.Numerics;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Keeps an encoder's codes of small whole numbers, such as ML.NET's keys, in an array. That is faster to read than
/// its hash map.
/// </summary>
internal sealed class SmallKeys(NumberEncoder<long> encoder)
{
    private const int MaxLength = 1 << 14;

    // 0 for a key that the encoder has not been asked for.
    private int[] _codes = [];

    /// <summary>Fills in the code of each number. False, with only some filled in, if a number is not small.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal bool TryEncode<T>(ReadOnlySpan<T> numbers, Span<int> codes)
        where T : INumber<T>
    {
        int done = EncodeKnown(numbers, codes);
        while (done < numbers.Length)
        {
            long key = NumberStyle.ToKey(numbers[done]);
            if (key is < 0 or >= MaxLength)
            {
                return false;
            }

            codes[done++] = Learn((int)key);
            done += EncodeKnown(numbers[done..], codes[done..]);
        }

        return true;
    }

    /// <summary>Stops at the first number that is not in the array, and gives the count of those before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int EncodeKnown<T>(ReadOnlySpan<T> numbers, Span<int> codes)
        where T : INumber<T>
    {
        int[] known = _codes;
        codes = codes[..numbers.Length];
        for (int i = 0; i < numbers.Length; i++)
        {
            long key = NumberStyle.ToKey(numbers[i]);
            if ((ulong)key >= (ulong)known.Length || known[key] == 0)
            {
                return i;
            }

            codes[i] = known[key];
        }

        return numbers.Length;
    }

    private int Learn(int key)
    {
        if (key >= _codes.Length)
        {
            Array.Resize(ref _codes, (int)BitOperations.RoundUpToPowerOf2((uint)key + 1));
        }

        return _codes[key] = encoder.Encode(key);
    }
}
