using System.Numerics;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The codes of small whole numbers, such as ML.NET's keys, in an array. That is faster to read than a hash map.
/// </summary>
internal sealed class SmallKeys
{
    private const int MaxLength = 1 << 14;

    private int[] _codes = [LabelEncoder.Missing];

    /// <summary>Keeps the code if the key is small.</summary>
    internal void Remember(long key, int code)
    {
        if (key is < 0 or >= MaxLength)
        {
            return;
        }

        if (key >= _codes.Length)
        {
            Array.Resize(ref _codes, (int)BitOperations.RoundUpToPowerOf2((uint)key + 1));
        }

        _codes[key] = code;
    }

    /// <summary>Gives the code of each key, or 0 for one that is new. False if some key is outside the array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal bool TryPeek(ReadOnlySpan<long> keys, Span<int> codes)
    {
        int[] known = _codes;
        codes = codes[..keys.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            if ((ulong)keys[i] >= (ulong)known.Length)
            {
                return false;
            }

            codes[i] = known[keys[i]];
        }

        return true;
    }
}
