using System.Runtime.InteropServices;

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
        List<int> codes = [];
        Span<int> block = stackalloc int[LabelEncoder.BlockLength];
        foreach (T[] chunk in labels.Chunk(block.Length))
        {
            typed.EncodeBlock(chunk, block[..chunk.Length]);
            codes.AddRange(block[..chunk.Length]);
        }

        return new CodedColumn(typed.Encoder, codes);
    }
}

/// <summary>
/// A reference and a prediction for each row. Two clusterings can only be compared row by row, which a table no longer
/// allows.
/// </summary>
/// <param name="Reference">The known labels.</param>
/// <param name="Predicted">The clusters, absent in the same rows.</param>
/// <param name="Weights">How many objects each row stands for, or null for one each.</param>
/// <param name="Rules">The policies for missing labels.</param>
internal sealed record CodedRows(CodedColumn Reference, CodedColumn Predicted, List<long>? Weights, CountingRules Rules)
{
    internal int Count => Predicted.Codes.Count;

    internal long WeightOf(int row) => Predicted[row] == CodedColumn.Absent ? 0 : Weights?[row] ?? 1;

    internal ClusterAgreementMetrics Evaluate() => new(ToTable());

    internal MatchingTable ToTable()
    {
        var tally = new Tally(Reference.Encoder, Predicted.Encoder, Rules);
        ReadOnlySpan<int> rows = CollectionsMarshal.AsSpan(Reference.Codes),
            columns = CollectionsMarshal.AsSpan(Predicted.Codes);
        if (
            Weights is null
            && rows.Length == columns.Length
            && !rows.Contains(CodedColumn.Absent)
            && !columns.Contains(CodedColumn.Absent)
        )
        {
            tally.Add(rows, columns);
        }
        else
        {
            for (int row = 0; row < Count; row++)
            {
                if (Reference[row] != CodedColumn.Absent && WeightOf(row) > 0)
                {
                    tally.Add(Reference[row], Predicted[row], WeightOf(row));
                }
            }
        }

        return tally.Finish();
    }
}
