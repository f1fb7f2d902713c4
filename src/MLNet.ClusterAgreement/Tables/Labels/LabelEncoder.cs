using System.Numerics;

namespace MLNet.ClusterAgreement;

/// <summary>Turns labels of one type into the codes of its <see cref="Dictionary"/>, without boxing. For one thread.</summary>
internal abstract class LabelEncoder<T>
{
    private static readonly Func<LabelEncoder<T>>? Factory = LabelEncoders.FactoryFor<T>();

    internal abstract LabelDictionary Dictionary { get; }

    internal static LabelEncoder<T> Create() => Factory is null ? throw LabelEncoders.NotALabel(typeof(T)) : Factory();

    internal abstract int Encode(T label);

    internal virtual void Encode(ReadOnlySpan<T> labels, Span<int> codes)
    {
        for (int i = 0; i < labels.Length; i++)
        {
            codes[i] = Encode(labels[i]);
        }
    }
}

/// <summary>Chooses the encoder for a type.</summary>
internal static class LabelEncoders
{
    internal static Func<LabelEncoder<T>>? FactoryFor<T>() => EncoderOf(typeof(T)) is Type encoder
        ? typeof(LabelEncoders).GetMethod(nameof(Make))!.MakeGenericMethod(encoder).CreateDelegate<Func<LabelEncoder<T>>>()
        : null;

    public static TEncoder Make<TEncoder>() where TEncoder : new() => new();

    internal static bool IsWideInteger(Type type) =>
        type == typeof(Int128) || type == typeof(UInt128) || type == typeof(BigInteger) || type == typeof(nint) || type == typeof(nuint);

    internal static ArgumentException NotALabel(Type type) => new(
        $"A label is of type {(Nullable.GetUnderlyingType(type) ?? type).Name}, but it must be text, a boolean, a character, a number, an enum or a Guid. Convert the labels to text first.");

    private static Type? EncoderOf(Type type) =>
        type == typeof(string) ? typeof(StringEncoder)
        : type == typeof(ReadOnlyMemory<char>) ? typeof(MemoryEncoder)
        : type == typeof(bool) ? typeof(BooleanEncoder)
        : type.IsEnum ? typeof(EnumEncoder<,>).MakeGenericType(type, Enum.GetUnderlyingType(type))
        : Nullable.GetUnderlyingType(type) is Type inner && EncoderOf(inner) is not null ? typeof(NullableEncoder<>).MakeGenericType(inner)
        : Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Double ? typeof(NumberEncoder<>).MakeGenericType(type)
        : type == typeof(object) || type == typeof(char) || type == typeof(Guid) || type == typeof(decimal) || IsWideInteger(type)
            ? typeof(BoxedEncoder<>).MakeGenericType(type)
        : null;
}
