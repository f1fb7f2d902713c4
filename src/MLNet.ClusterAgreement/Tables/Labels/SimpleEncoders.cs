using System.Numerics;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

internal sealed class StringEncoder : LabelEncoder<string?>
{
    private readonly TextDictionary _dictionary = new(LabelKind.Text);

    internal override LabelDictionary Dictionary => _dictionary;

    internal override int Encode(string? label) => _dictionary.Encode(label, label);
}

internal sealed class MemoryEncoder : LabelEncoder<ReadOnlyMemory<char>>
{
    private readonly TextDictionary _dictionary = new(LabelKind.Text);

    internal override LabelDictionary Dictionary => _dictionary;

    internal override int Encode(ReadOnlyMemory<char> label) => _dictionary.Encode(label.Span);
}

internal sealed class BooleanEncoder : LabelEncoder<bool>
{
    private readonly NumberEncoder<int> _numbers = new(new NumberStyle(LabelKind.Text, ordinal => ordinal == 0 ? bool.FalseString : bool.TrueString));

    internal override LabelDictionary Dictionary => _numbers.Dictionary;

    internal override int Encode(bool label) => _numbers.Encode(label ? 1 : 0);
}

internal sealed class EnumEncoder<TEnum, TNumber> : LabelEncoder<TEnum> where TEnum : struct, Enum where TNumber : struct, INumber<TNumber>
{
    private readonly NumberEncoder<TNumber> _numbers = new(NumberStyle.Named<TNumber>(number => Unsafe.BitCast<TNumber, TEnum>(number).ToString()));

    internal override LabelDictionary Dictionary => _numbers.Dictionary;

    internal override int Encode(TEnum label) => _numbers.Encode(Unsafe.BitCast<TEnum, TNumber>(label));
}

internal sealed class NullableEncoder<T> : LabelEncoder<T?> where T : struct
{
    private readonly LabelEncoder<T> _values = LabelEncoder<T>.Create();

    internal override LabelDictionary Dictionary => _values.Dictionary;

    internal override int Encode(T? label) => label is T value ? _values.Encode(value) : LabelDictionary.Missing;
}
