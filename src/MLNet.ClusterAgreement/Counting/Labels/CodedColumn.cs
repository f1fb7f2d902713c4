namespace MLNet.ClusterAgreement;

/// <summary>One partition of some rows: the code of each row's label.</summary>
internal sealed record CodedColumn(LabelEncoder Encoder, List<int> Codes)
{
    /// <summary>
    /// The code of a row that a model's output does not have. Rows past the end of the list are absent too.
    /// </summary>
    internal const int Absent = -1;

    internal int this[int row] => row < Codes.Count ? Codes[row] : Absent;

    internal static CodedColumn Of<T>(IEnumerable<T> labels)
    {
        TypedEncoder<T> typed = TypedEncoder.For<T>();
        List<int> codes = new(labels.TryGetNonEnumeratedCount(out int count) ? count : 0);
        Span<int> block = stackalloc int[LabelEncoder.BlockLength];
        foreach (T[] chunk in labels.Chunk(block.Length))
        {
            typed.EncodeBlock(chunk, block[..chunk.Length]);
            codes.AddRange(block[..chunk.Length]);
        }

        return new CodedColumn(typed.Encoder, codes);
    }
}
