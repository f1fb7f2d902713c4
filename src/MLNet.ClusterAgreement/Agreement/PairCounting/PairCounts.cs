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

    /// <summary>
    /// The counts from three sums of C(count, 2) = count (count - 1) / 2, which a database can work out for any amount
    /// of data.
    /// </summary>
    /// <param name="objectCount">The number of objects, 2 or more.</param>
    /// <param name="joinedInBoth">The sum over the cells: the groups of one label and one cluster.</param>
    /// <param name="joinedInReference">The sum over the classes.</param>
    /// <param name="joinedInPredicted">The sum over the clusters.</param>
    /// <exception cref="ArgumentException">
    /// There are fewer than two objects, or the sums contradict each other. Not every overflow shows that way.
    /// </exception>
    public static PairCounts FromSums(
        long objectCount,
        Int128 joinedInBoth,
        Int128 joinedInReference,
        Int128 joinedInPredicted
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(objectCount, 2);
        (Int128 n, Int128 a, Int128 p, Int128 q) = (
            Exact.Pairs(objectCount),
            joinedInBoth,
            joinedInReference,
            joinedInPredicted
        );
        string? fault =
            a < 0 || p < 0 || q < 0 ? "a sum is negative"
            : p > n || q > n ? "a partition joins more pairs than the objects have"
            : a > p || a > q ? "more pairs are joined in both partitions than in one of them"
            : p - a > n - q ? "the pairs that either partition joins are more than the objects have"
            : !IsPossible(p) || !IsPossible(q) || !IsPossible(a)
                ? "no partition of so many objects keeps so few pairs apart"
            : null;
        return fault is null
            ? new PairCounts(a, p - a, q - a, n - p - q + a)
            : throw new ArgumentException(
                $"The sums contradict each other: {fault}. Check that all are over the same rows, and that none has overflowed or been rounded."
            );

        // The least that two clusters keep apart is one object from all others.
        bool IsPossible(Int128 joined) => joined == n || n - joined >= objectCount - 1;
    }

    internal static PairCounts Of(SparseCounts table)
    {
        Int128 a = Exact.SumOfPairs(table.Counts, table.Total);
        Int128 p = Exact.SumOfPairs(table.RowSizes, table.Total),
            q = Exact.SumOfPairs(table.ColumnSizes, table.Total);
        return new PairCounts(a, p - a, q - a, Exact.Pairs(table.Total) - p - q + a);
    }

    internal static PairCounts Of(CodedTable table)
    {
        // Each pair is met from both of its objects.
        (Int128 a, Int128 p, Int128 q) = (0, 0, 0);
        foreach (MatchingCell cell in table.Cells)
        {
            (long count, long rowSize, long columnSize) = table.Around(cell);
            a += (Int128)cell.Count * (count - 1);
            p += (Int128)cell.Count * (rowSize - 1);
            q += (Int128)cell.Count * (columnSize - 1);
        }

        (a, p, q) = (a / 2, p / 2, q / 2);
        return new PairCounts(a, p - a, q - a, Exact.Pairs(table.Total) - p - q + a);
    }
}
