using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Gives the code of the label in a cursor's current row.</summary>
internal abstract class LabelReader(LabelEncoder dictionary)
{
    internal LabelEncoder Encoder => dictionary;

    /// <summary>Called while the cursor is on a row whose number is 0, which for a key is missing.</summary>
    internal Action? WhenZero { get; set; }

    internal abstract int Read();

    /// <summary>Sets the label aside as one of a block, which is faster to encode. The places count from 0.</summary>
    internal abstract void Take(int place);

    /// <summary>Gives the codes of the block.</summary>
    internal abstract void Drain(Span<int> codes);
}

/// <summary>Reads numbers, keys and booleans.</summary>
internal sealed class NumberLabelReader<T>(ValueGetter<T> getter, TypedEncoder<T> encoder)
    : LabelReader(encoder.Encoder)
    where T : struct
{
    private readonly T[] _block = new T[LabelEncoder.BlockLength];

    internal override int Read()
    {
        T label = default;
        Get(ref label);
        return encoder.Encode(label);
    }

    internal override void Take(int place) => Get(ref _block[place]);

    internal override void Drain(Span<int> codes) => encoder.Encode(_block.AsSpan(0, codes.Length), codes);

    private void Get(ref T label)
    {
        getter(ref label);
        if (WhenZero is not null && EqualityComparer<T>.Default.Equals(label, default))
        {
            WhenZero();
        }
    }
}

/// <summary>A cursor may use the memory of a text again, so each is encoded at once.</summary>
internal sealed class TextLabelReader(ValueGetter<ReadOnlyMemory<char>> getter, TextEncoder texts) : LabelReader(texts)
{
    private readonly int[] _block = new int[LabelEncoder.BlockLength];

    internal override int Read()
    {
        ReadOnlyMemory<char> label = default;
        getter(ref label);
        return texts.Encode(label.Span);
    }

    internal override void Take(int place) => _block[place] = Read();

    internal override void Drain(Span<int> codes) => _block.AsSpan(0, codes.Length).CopyTo(codes);
}
