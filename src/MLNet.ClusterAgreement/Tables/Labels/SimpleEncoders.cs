using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

internal sealed class StringEncoder : LabelEncoder<string?>
{
    private readonly TextDictionary _dictionary = new(LabelKind.Text);

    internal override LabelDictionary Dictionary => _dictionary;

    internal override int Encode(string? label) => _dictionary.Encode(label);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private protected override void EncodeBlock(ReadOnlySpan<string?> labels, Span<int> codes)
    {
        foreach (string? label in labels)
        {
            CacheHint.Load(label);
        }

        ref Text first = ref Unsafe.As<string?, Text>(ref MemoryMarshal.GetReference(labels));
        _dictionary.Encode(MemoryMarshal.CreateReadOnlySpan(ref first, labels.Length), [], codes);
    }

    /// <summary>A string as a struct of the same layout, for which the dictionary's loops are compiled on their own.</summary>
    private readonly record struct Text(string? Value) : IText
    {
        public ReadOnlySpan<char> In(ReadOnlySpan<char> buffer) => Value;
    }
}

internal sealed class MemoryEncoder : LabelEncoder<ReadOnlyMemory<char>>
{
    private readonly TextDictionary _dictionary = new(LabelKind.Text);

    internal override LabelDictionary Dictionary => _dictionary;

    internal override int Encode(ReadOnlyMemory<char> label) => _dictionary.Encode(label.Span);
}

internal sealed class BooleanEncoder : LabelEncoder<bool>
{
    private readonly NumberEncoder<int> _numbers = new(NumberStyle.Boolean);

    internal override LabelDictionary Dictionary => _numbers.Dictionary;

    internal override int Encode(bool label) => _numbers.Encode(label ? 1 : 0);
}

/// <summary>Reads an enum as its number, or a nullable enum as its nullable number. Each pair is laid out alike.</summary>
internal sealed class EnumEncoder<TEnum, TNumber>(LabelEncoder<TNumber> numbers) : LabelEncoder<TEnum>
{
    internal override LabelDictionary Dictionary => numbers.Dictionary;

    internal override int Encode(TEnum label) => numbers.Encode(Unsafe.As<TEnum, TNumber>(ref label));
}

internal sealed class NullableEncoder<T>(LabelEncoder<T> values) : LabelEncoder<T?>
    where T : struct
{
    private T[] _present = [];

    internal override LabelDictionary Dictionary => values.Dictionary;

    internal override int Encode(T? label) => label is T value ? values.Encode(value) : LabelDictionary.Missing;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private protected override void EncodeBlock(ReadOnlySpan<T?> labels, Span<int> codes)
    {
        T[] present = _present = _present.Length < labels.Length ? new T[labels.Length] : _present;
        int count = 0;
        foreach (T? label in labels)
        {
            present[count] = label.GetValueOrDefault();
            count += label.HasValue ? 1 : 0;
        }

        values.Encode(present.AsSpan(0, count), codes);
        for (int i = labels.Length - 1; i >= count; i--)
        {
            codes[i] = labels[i].HasValue ? codes[--count] : LabelDictionary.Missing;
        }
    }
}
