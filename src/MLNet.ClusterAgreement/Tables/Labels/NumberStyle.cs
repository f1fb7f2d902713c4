using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>How the ordinals of a <see cref="NumberDictionary"/> read as labels.</summary>
internal sealed record NumberStyle(
    LabelKind Kind,
    Func<long, string> Name,
    Func<long, decimal>? Key = null,
    Func<long, bool>? IsRounded = null
)
{
    private static readonly NumberStyle Signed = new(LabelKind.Integer, ordinal =>
        ordinal.ToString(CultureInfo.InvariantCulture)
    );
    private static readonly NumberStyle Unsigned = new(LabelKind.Integer, ordinal =>
        FromOrdinal<ulong>(ordinal).ToString(CultureInfo.InvariantCulture)
    );
    private static readonly NumberStyle Double = new(LabelKind.Real, ordinal =>
        NumberText.Of(FromOrdinal<double>(ordinal))
    );
    private static readonly NumberStyle Single = new(
        LabelKind.Real,
        ordinal => NumberText.Of(FromOrdinal<float>(ordinal)),
        IsRounded: ordinal => NumberText.IsRoundedId(FromOrdinal<float>(ordinal))
    );

    /// <summary>For 0 and 1.</summary>
    internal static NumberStyle Boolean { get; } =
        new(LabelKind.Text, ordinal => ordinal == 0 ? bool.FalseString : bool.TrueString);

    internal KeyNaming Keys { get; init; }

    internal static NumberStyle Of<T>() =>
        typeof(T) == typeof(float) ? Single
        : typeof(T) == typeof(double) ? Double
        : typeof(T) == typeof(ulong) ? Unsigned
        : Signed;

    /// <summary>Labels that are ordered by their number and shown by a name.</summary>
    internal static NumberStyle Named<T>(Func<T, string> name)
        where T : INumber<T> =>
        new(
            LabelKind.Key,
            ordinal => name(FromOrdinal<T>(ordinal)),
            ordinal => decimal.CreateTruncating(FromOrdinal<T>(ordinal))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static long ToOrdinal<T>(T value)
        where T : INumber<T>
    {
        if (typeof(T) == typeof(float) || typeof(T) == typeof(double))
        {
            // -0 and 0 are one label.
            return T.IsZero(value)
                ? 0
                : ReverseNegatives(BitConverter.DoubleToInt64Bits(double.CreateTruncating(value)));
        }

        return typeof(T) == typeof(ulong) ? long.CreateTruncating(value) ^ long.MinValue : long.CreateTruncating(value);
    }

    internal LabelSet ToLabels(long[] ordinals) =>
        new(Kind, ordinals.Length, i => Name(ordinals[i]), Key is null ? null : i => Key(ordinals[i]))
        {
            HasMissingGroup = true,
            HasRoundedIds = IsRounded is not null && ordinals.Any(IsRounded),
            Keys = Keys,
        };

    private static T FromOrdinal<T>(long ordinal)
        where T : INumber<T> =>
        typeof(T) == typeof(float) || typeof(T) == typeof(double)
            ? T.CreateTruncating(BitConverter.Int64BitsToDouble(ReverseNegatives(ordinal)))
            : T.CreateTruncating(typeof(T) == typeof(ulong) ? ordinal ^ long.MinValue : ordinal);

    // The bits of a double sort like its magnitude, so those of negative ones must run the other way.
    private static long ReverseNegatives(long bits) => bits < 0 ? bits ^ long.MaxValue : bits;
}
