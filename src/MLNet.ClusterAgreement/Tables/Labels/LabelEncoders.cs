using System.Numerics;

namespace MLNet.ClusterAgreement;

/// <summary>Chooses the encoder for a type. It makes no type by reflection, so it works in trimmed and Native AOT apps.</summary>
internal static class LabelEncoders
{
    /// <summary>A <see cref="LabelEncoder{T}"/>.</summary>
    internal static object For<T>()
    {
        Type type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        return Type.GetTypeCode(type) switch
        {
            TypeCode.SByte => ForNumber<T, sbyte>(type),
            TypeCode.Byte => ForNumber<T, byte>(type),
            TypeCode.Int16 => ForNumber<T, short>(type),
            TypeCode.UInt16 => ForNumber<T, ushort>(type),
            TypeCode.Int32 => ForNumber<T, int>(type),
            TypeCode.UInt32 => ForNumber<T, uint>(type),
            TypeCode.Int64 => ForNumber<T, long>(type),
            TypeCode.UInt64 => ForNumber<T, ulong>(type),
            TypeCode.Single => ForNumber<T, float>(type),
            TypeCode.Double => ForNumber<T, double>(type),
            TypeCode.Boolean => OrNullable<T, bool>(new BooleanEncoder()),
            TypeCode.String => new StringEncoder(),
            TypeCode.Char or TypeCode.Decimal => new BoxedEncoder<T>(),
            _ when type == typeof(ReadOnlyMemory<char>) => OrNullable<T, ReadOnlyMemory<char>>(new MemoryEncoder()),
            _ when type == typeof(Guid) => OrNullable<T, Guid>(new GuidEncoder()),
            _ when type == typeof(object) || IsWideInteger(type) => new BoxedEncoder<T>(),
            _ => throw NotALabel(type),
        };
    }

    internal static bool IsWideInteger(Type type) =>
        type == typeof(Int128)
        || type == typeof(UInt128)
        || type == typeof(BigInteger)
        || type == typeof(nint)
        || type == typeof(nuint);

    internal static ArgumentException NotALabel(Type type) =>
        new(
            $"A label is of type {type.Name}, but it must be text, a boolean, a character, a number, an enum or a Guid. Convert the labels to text first."
        );

    private static object ForNumber<T, TNumber>(Type type)
        where TNumber : struct, INumber<TNumber>
    {
        if (!type.IsEnum)
        {
            return OrNullable<T, TNumber>(new NumberEncoder<TNumber>());
        }

        var numbers = new NumberEncoder<TNumber>(
            NumberStyle.Named<TNumber>(number => Enum.ToObject(type, number).ToString()!)
        );
        return type == typeof(T)
            ? new EnumEncoder<T, TNumber>(numbers)
            : new EnumEncoder<T, TNumber?>(new NullableEncoder<TNumber>(numbers));
    }

    private static object OrNullable<T, TValue>(LabelEncoder<TValue> values)
        where TValue : struct => typeof(T) == typeof(TValue) ? values : new NullableEncoder<TValue>(values);
}
