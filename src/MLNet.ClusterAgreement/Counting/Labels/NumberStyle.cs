using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>How the keys of a <see cref="NumberEncoder{TKey}"/> read as labels. Keys sort as their labels do.</summary>
internal sealed record NumberStyle<TKey>(LabelKind Kind, Func<TKey, string> Name)
    where TKey : struct
{
    /// <summary>The key that stands for no label, such as that of NaN.</summary>
    internal TKey? MissingKey { get; init; }

    /// <summary>The number behind a name.</summary>
    internal Func<TKey, decimal>? Number { get; init; }

    /// <summary>Whether neighbouring ids round to a label.</summary>
    internal Func<TKey, bool>? IsRounded { get; init; }

    internal KeyNaming Keys { get; init; }

    internal LabelSet ToLabels(TKey[] keys) =>
        new(Kind, keys.Length, i => Name(keys[i]), Number is null ? null : i => Number(keys[i]))
        {
            HasMissingGroup = true,
            HasRoundedIds = IsRounded is not null && keys.Any(IsRounded),
            Keys = Keys,
        };
}

/// <summary>The styles of .NET's own types, and the way from their values to keys and back.</summary>
internal static class NumberStyle
{
    // No other double has these bits.
    private const long KeyOfNaN = long.MaxValue;

    internal static NumberStyle<long> Booleans { get; } = new(LabelKind.Text, key => (key != 0).ToString());

    internal static NumberStyle<WideKey> Guids { get; } = new(LabelKind.Text, key => ToGuid(key).ToString());

    internal static NumberStyle<long> Of<T>()
        where T : INumber<T>
    {
        if (typeof(T) == typeof(float))
        {
            return new(LabelKind.Real, key => NumberText.Of(FromKey<float>(key)))
            {
                MissingKey = KeyOfNaN,
                IsRounded = key => NumberText.IsRoundedId(FromKey<float>(key)),
            };
        }

        return typeof(T) == typeof(double)
            ? new(LabelKind.Real, key => NumberText.Of(FromKey<double>(key))) { MissingKey = KeyOfNaN }
            : new(LabelKind.Integer, key => FromKey<T>(key).ToString(null, CultureInfo.InvariantCulture));
    }

    /// <summary>Labels that are ordered by their number and shown by a name.</summary>
    internal static NumberStyle<long> Named<T>(Func<T, string> name)
        where T : INumber<T> =>
        new(LabelKind.Key, key => name(FromKey<T>(key))) { Number = key => decimal.CreateTruncating(FromKey<T>(key)) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static long ToKey<T>(T value)
        where T : INumber<T>
    {
        if (typeof(T) == typeof(float) || typeof(T) == typeof(double))
        {
            // Adding 0 makes -0 and 0 one label.
            double real = double.CreateTruncating(value) + 0.0;
            return double.IsNaN(real) ? KeyOfNaN : ReverseNegatives(BitConverter.DoubleToInt64Bits(real));
        }

        return long.CreateTruncating(value) ^ (typeof(T) == typeof(ulong) ? long.MinValue : 0);
    }

    /// <summary>The bits in the order of the Guid's text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static WideKey ToKey(Guid guid)
    {
        (uint a, ushort b, ushort c, ulong rest) = Unsafe.BitCast<Guid, GuidFields>(guid);
        ulong low = BitConverter.IsLittleEndian ? BinaryPrimitives.ReverseEndianness(rest) : rest;
        return new WideKey(((ulong)a << 32) | ((ulong)b << 16) | c, low);
    }

    private static Guid ToGuid(WideKey key) => Guid.Parse($"{key.High:x16}{key.Low:x16}");

    private static T FromKey<T>(long key)
        where T : INumber<T> =>
        typeof(T) == typeof(float) || typeof(T) == typeof(double)
            ? T.CreateTruncating(BitConverter.Int64BitsToDouble(ReverseNegatives(key)))
            : T.CreateTruncating(key ^ (typeof(T) == typeof(ulong) ? long.MinValue : 0));

    // The bits of a double sort like its magnitude, so those of negative ones must run the other way.
    private static long ReverseNegatives(long bits) => bits < 0 ? bits ^ long.MaxValue : bits;

    private readonly record struct GuidFields(uint A, ushort B, ushort C, ulong Tail);
}
