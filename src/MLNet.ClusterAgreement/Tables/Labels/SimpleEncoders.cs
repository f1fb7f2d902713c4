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

/// <summary>Reads an enum as its number, or a nullable enum as its nullable number. Each pair is laid out alike.</summary>
internal sealed class EnumEncoder<TEnum, TNumber>(LabelEncoder<TNumber> numbers) : LabelEncoder<TEnum>
{
    internal override LabelDictionary Dictionary => numbers.Dictionary;

    internal override int Encode(TEnum label) => numbers.Encode(Unsafe.As<TEnum, TNumber>(ref label));
}

internal sealed class NullableEncoder<T>(LabelEncoder<T> values) : LabelEncoder<T?> where T : struct
{
    internal override LabelDictionary Dictionary => values.Dictionary;

    internal override int Encode(T? label) => label is T value ? values.Encode(value) : LabelDictionary.Missing;
}
