using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>Writes the codes of up to <see cref="LabelEncoder.BlockLength"/> labels.</summary>
internal delegate void BlockEncoding<T>(ReadOnlySpan<T> labels, Span<int> codes);

/// <summary>An encoder, and the function that feeds it labels of one type.</summary>
internal sealed record TypedEncoder<T>(LabelEncoder Encoder, BlockEncoding<T> EncodeBlock)
{
    /// <summary>A faster way for a single label than a block of one, if there is any.</summary>
    internal Func<T, int>? EncodeOne { get; init; }

    internal int Encode(T label)
    {
        if (EncodeOne is not null)
        {
            return EncodeOne(label);
        }
        int code = 0;
        EncodeBlock(new ReadOnlySpan<T>(in label), new Span<int>(ref code));
        return code;
    }

    internal void Encode(ReadOnlySpan<T> labels, Span<int> codes)
    {
        for (int start = 0; start < labels.Length; start += LabelEncoder.BlockLength)
        {
            int end = Math.Min(labels.Length, start + LabelEncoder.BlockLength);
            EncodeBlock(labels[start..end], codes[start..end]);
        }
    }
}

/// <summary>
/// Chooses the way for a type: as a number, as text, or for any other type by its text. It makes no type by reflection,
/// so it works in trimmed and Native AOT apps.
/// </summary>
internal static class TypedEncoder
{
    internal static TypedEncoder<T> For<T>()
    {
        Type type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        return Type.GetTypeCode(type) switch
        {
            TypeCode.SByte => NumbersOrEnums<T, sbyte>(type),
            TypeCode.Byte => NumbersOrEnums<T, byte>(type),
            TypeCode.Int16 => NumbersOrEnums<T, short>(type),
            TypeCode.UInt16 => NumbersOrEnums<T, ushort>(type),
            TypeCode.Int32 => NumbersOrEnums<T, int>(type),
            TypeCode.UInt32 => NumbersOrEnums<T, uint>(type),
            TypeCode.Int64 => NumbersOrEnums<T, long>(type),
            TypeCode.UInt64 => NumbersOrEnums<T, ulong>(type),
            TypeCode.Single => NumbersOrEnums<T, float>(type),
            TypeCode.Double => NumbersOrEnums<T, double>(type),
            TypeCode.Boolean => OrNullable<T, byte>(Numbers<byte>(NumberStyle.Booleans)),
            TypeCode.String => (TypedEncoder<T>)(object)Strings(),
            _ when type == typeof(ReadOnlyMemory<char>) => OrNullable<T, ReadOnlyMemory<char>>(Memories()),
            _ when type == typeof(Guid) => OrNullable<T, Guid>(Guids()),
            TypeCode.Char or TypeCode.Decimal => ByText<T>(),
            _ when type == typeof(object) || LabelText.WideIntegers.Contains(type) => ByText<T>(),
            _ when type == typeof(nint) || type == typeof(nuint) => ByText<T>(),
            _ => throw LabelText.NotALabel(type),
        };
    }

    internal static TypedEncoder<T> Numbers<T>(NumberStyle<long> style)
        where T : INumber<T>
    {
        var encoder = new NumberEncoder<long>(style);
        var small = new SmallKeys(encoder);
        return new(encoder, [SkipLocalsInit] [MethodImpl(MethodImplOptions.AggressiveOptimization)] (labels, codes) =>
        {
            if (small.TryEncode(labels, codes))
            {
                return;
            }

            Span<long> keys = stackalloc long[labels.Length];
            for (int i = 0; i < labels.Length; i++)
            {
                keys[i] = NumberStyle.ToKey(labels[i]);
            }

            encoder.Encode(keys, codes);
        }) { EncodeOne = label => small.Encode(NumberStyle.ToKey(label)) };
    }

    private static TypedEncoder<T> NumbersOrEnums<T, TNumber>(Type type)
        where TNumber : struct, INumber<TNumber>
    {
        NumberStyle<long> style = type.IsEnum
            ? NumberStyle.Named<TNumber>(number => LabelText.OfEnum((Enum)Enum.ToObject(type, number)))
            : NumberStyle.Of<TNumber>();
        return OrNullable<T, TNumber>(Numbers<TNumber>(style));
    }

    private static TypedEncoder<Guid> Guids()
    {
        var encoder = new NumberEncoder<WideKey>(NumberStyle.Guids);
        return new(encoder, [SkipLocalsInit] [MethodImpl(MethodImplOptions.AggressiveOptimization)] (labels, codes) =>
        {
            Span<WideKey> keys = stackalloc WideKey[labels.Length];
            for (int i = 0; i < labels.Length; i++)
            {
                keys[i] = NumberStyle.ToKey(labels[i]);
            }

            encoder.Encode(keys, codes);
        });
    }

    private static TypedEncoder<string?> Strings()
    {
        var encoder = new TextEncoder(LabelKind.Text);
        return new(encoder, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (labels, codes) =>
        {
            foreach (string? label in labels)
            {
                CacheHint.Load(label);
            }

            encoder.Encode(Reinterpret<string?, StringText>(labels), [], codes);
        });
    }

    private static TypedEncoder<ReadOnlyMemory<char>> Memories()
    {
        var encoder = new TextEncoder(LabelKind.Text);
        return OneByOne<ReadOnlyMemory<char>>(encoder, label => encoder.Encode(label.Span));
    }

    /// <summary>Boxed labels may differ in type from row to row. Their kind is what all have in common.</summary>
    private static TypedEncoder<T> ByText<T>()
    {
        var encoder = new TextEncoder(LabelKind.Integer);
        return OneByOne<T>(encoder, label =>
        {
            (string text, LabelKind kind) = LabelText.Of(label);
            encoder.Kind = text.Length == 0 ? encoder.Kind : LabelKindRules.Common(encoder.Kind, kind);
            encoder.HasRoundedIds |= label is float single && NumberText.IsRoundedId(single);
            return encoder.Encode(text);
        });
    }

    private static TypedEncoder<T> OneByOne<T>(LabelEncoder encoder, Func<T, int> encode) =>
        new(encoder, (labels, codes) =>
        {
            for (int i = 0; i < labels.Length; i++)
            {
                codes[i] = encode(labels[i]);
            }
        });

    /// <summary>For a type that is stored as the values are, such as an enum, or the nullable of one.</summary>
    private static TypedEncoder<T> OrNullable<T, TValue>(TypedEncoder<TValue> values)
        where TValue : struct
    {
        if (default(T) is not null)
        {
            return new(values.Encoder, (labels, codes) => values.EncodeBlock(Reinterpret<T, TValue>(labels), codes));
        }

        var present = new TValue[LabelEncoder.BlockLength];
        return new(values.Encoder, (labels, codes) =>
            EncodeNullable(Reinterpret<T, TValue?>(labels), codes, values, present)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void EncodeNullable<T>(ReadOnlySpan<T?> labels, Span<int> codes, TypedEncoder<T> values, T[] present)
        where T : struct
    {
        int count = 0;
        foreach (T? label in labels)
        {
            present[count] = label.GetValueOrDefault();
            count += label.HasValue ? 1 : 0;
        }

        // The codes of the labels that are there come first, and are then spread out to their rows.
        values.EncodeBlock(present.AsSpan(0, count), codes);
        for (int row = labels.Length - 1; row >= count; row--)
        {
            codes[row] = labels[row].HasValue ? codes[--count] : LabelEncoder.Missing;
        }
    }

    private static ReadOnlySpan<TTo> Reinterpret<TFrom, TTo>(ReadOnlySpan<TFrom> labels) =>
        MemoryMarshal.CreateReadOnlySpan(
            ref Unsafe.As<TFrom, TTo>(ref MemoryMarshal.GetReference(labels)),
            labels.Length
        );

    /// <summary>A string as a struct of the same layout, so that it gets its own compiled loops.</summary>
    private readonly record struct StringText(string? Value) : IText
    {
        public ReadOnlySpan<char> In(ReadOnlySpan<char> buffer) => Value;
    }
}
