using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The key of a text in a map. Up to 16 ASCII characters are their own key. Any other text gets a hash, and must be
/// compared on a hit.
/// </summary>
internal static class TextKey
{
    private const ulong BeyondAscii = 0xFF80_FF80_FF80_FF80;
    private const ulong Hashed = ulong.MaxValue;

    internal static bool IsHash(WideKey key) => key.High == Hashed;

    /// <summary>Two texts with one hash take neighbouring keys.</summary>
    internal static WideKey Next(WideKey key) => key with { Low = key.Low + 1 };

    /// <param name="text">Any text.</param>
    /// <param name="seed">Keeps hashes from being foreseen.</param>
    /// <param name="hashMask">The bits of a hash that are used.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static WideKey Of(ReadOnlySpan<char> text, ulong seed, ulong hashMask)
    {
        // Four runs of four characters, which may overlap, cover a short text.
        int length = text.Length;
        (ulong a, ulong b, ulong c, ulong d) = (0, 0, 0, 0);
        if (length > 8)
        {
            (a, b, c, d) = (Four(text, 0), Four(text, 4), Four(text, length - 8), Four(text, length - 4));
        }
        else if (length >= 4)
        {
            (a, b) = (Four(text, 0), Four(text, length - 4));
        }
        else if (length > 0)
        {
            a = text[0] | ((ulong)text[length >> 1] << 16) | ((ulong)text[length - 1] << 32);
        }

        if (length <= 16 && ((a | b | c | d) & BeyondAscii) == 0)
        {
            // The five bits of the length go to the spare top bits of five bytes.
            return new WideKey(c | (d << 8), a | (b << 8) | ((((ulong)length * 0x1020_4081) & 0x01_0101_0101) << 7));
        }

        ulong hash = WideKey.Fold(a ^ seed, b ^ ~seed) + (uint)length;
        for (int start = 8; start < length - 8; start += 8)
        {
            hash = WideKey.Fold(Four(text, start) ^ seed, Four(text, start + 4) ^ hash);
        }

        return new WideKey(Hashed, WideKey.Fold(c ^ seed, d ^ hash) & hashMask);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Four(ReadOnlySpan<char> text, int start) =>
        Unsafe.ReadUnaligned<ulong>(
            ref Unsafe.As<char, byte>(ref Unsafe.Add(ref MemoryMarshal.GetReference(text), start))
        );
}
