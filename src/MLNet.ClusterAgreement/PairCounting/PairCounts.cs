namespace MLNet.ClusterAgreement;

/// <summary>How the two partitions treat every pair of objects, exactly. Immutable.</summary>
public sealed record PairCounts
{
    internal PairCounts(Int128 a, Int128 b, Int128 c, Int128 d) =>
        (JoinedInBoth, JoinedInReferenceOnly, JoinedInPredictedOnly, JoinedInNeither) = (a, b, c, d);

    /// <summary>a: pairs in the same cluster in both partitions.</summary>
    public Int128 JoinedInBoth { get; }

    /// <summary>b: pairs with the same label that the prediction splits.</summary>
    public Int128 JoinedInReferenceOnly { get; }

    /// <summary>c: pairs with different labels that the prediction joins.</summary>
    public Int128 JoinedInPredictedOnly { get; }

    /// <summary>d: pairs in different clusters in both partitions.</summary>
    public Int128 JoinedInNeither { get; }

    /// <summary>N: all pairs, n(n - 1)/2.</summary>
    public Int128 Total => JoinedInReference + JoinedInPredictedOnly + JoinedInNeither;

    /// <summary>P.</summary>
    internal Int128 JoinedInReference => JoinedInBoth + JoinedInReferenceOnly;

    /// <summary>Q.</summary>
    internal Int128 JoinedInPredicted => JoinedInBoth + JoinedInPredictedOnly;

    internal bool AreIdentical => JoinedInReferenceOnly == 0 && JoinedInPredictedOnly == 0;

    internal static PairCounts Of(SparseCounts table)
    {
        Int128 a = Exact.SumOfPairs(table.Counts, table.Total);
        Int128 p = Exact.SumOfPairs(table.RowSizes, table.Total), q = Exact.SumOfPairs(table.ColumnSizes, table.Total);
        return new PairCounts(a, p - a, q - a, Exact.Pairs(table.Total) - p - q + a);
    }
}
