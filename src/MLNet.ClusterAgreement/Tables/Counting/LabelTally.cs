namespace MLNet.ClusterAgreement;

/// <summary>A tally that takes labels of two given types.</summary>
internal sealed class LabelTally<TReference, TPredicted> : Tally
{
    private readonly LabelEncoder<TReference> _reference;
    private readonly LabelEncoder<TPredicted> _predicted;

    private LabelTally(LabelEncoder<TReference> reference, LabelEncoder<TPredicted> predicted, CountingRules rules)
        : base(reference.Dictionary, predicted.Dictionary, rules) => (_reference, _predicted) = (reference, predicted);

    internal static LabelTally<TReference, TPredicted> Create(CountingRules rules) =>
        new(LabelEncoder<TReference>.Create(), LabelEncoder<TPredicted>.Create(), rules);

    internal void AddLabels(TReference reference, TPredicted predicted, long count) =>
        Add(_reference.Encode(reference), _predicted.Encode(predicted), count);

    internal void AddLabels(ReadOnlySpan<TReference> reference, ReadOnlySpan<TPredicted> predicted)
    {
        Span<int> rows = stackalloc int[Math.Min(reference.Length, BlockLength)];
        Span<int> columns = stackalloc int[rows.Length];
        for (int start = 0, length; start < reference.Length; start += length)
        {
            length = Math.Min(BlockLength, reference.Length - start);
            _reference.Encode(reference.Slice(start, length), rows);
            _predicted.Encode(predicted.Slice(start, length), columns);
            Add(rows[..length], columns[..length]);
        }
    }

    /// <summary>For very many labels, of which a tally for each thread would hold nearly all: each side gets a thread instead.</summary>
    internal void AddLabelsBySide(Pinned<TReference> reference, Pinned<TPredicted> predicted, int threads)
    {
        int[] rows = new int[Workers.MinRowsEach],
            columns = new int[rows.Length];
        for (int start = 0, length; start < reference.Length; start += length)
        {
            length = Math.Min(rows.Length, reference.Length - start);
            Workers.Both(
                threads,
                () => Encode(_reference, reference.Span.Slice(start, length), rows),
                () => Encode(_predicted, predicted.Span.Slice(start, length), columns)
            );
            Add(rows.AsSpan(0, length), columns.AsSpan(0, length));
        }
    }

    private static int[] Encode<T>(LabelEncoder<T> encoder, ReadOnlySpan<T> labels, int[] codes)
    {
        encoder.Encode(labels, codes);
        return codes;
    }
}
