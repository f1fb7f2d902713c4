namespace MLNet.ClusterAgreement;

/// <summary>Turns labels of one type into the codes of its <see cref="Dictionary"/>, without boxing. For one thread.</summary>
internal abstract class LabelEncoder<T>
{
    internal abstract LabelDictionary Dictionary { get; }

    internal static LabelEncoder<T> Create() => (LabelEncoder<T>)LabelEncoders.For<T>();

    internal abstract int Encode(T label);

    internal void Encode(ReadOnlySpan<T> labels, Span<int> codes)
    {
        for (int start = 0, length; start < labels.Length; start += length)
        {
            length = Math.Min(LabelDictionary.BlockLength, labels.Length - start);
            EncodeBlock(labels.Slice(start, length), codes.Slice(start, length));
        }
    }

    /// <summary>From one to <see cref="LabelDictionary.BlockLength"/> labels.</summary>
    private protected virtual void EncodeBlock(ReadOnlySpan<T> labels, Span<int> codes)
    {
        for (int i = 0; i < labels.Length; i++)
        {
            codes[i] = Encode(labels[i]);
        }
    }
}
