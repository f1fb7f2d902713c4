using System.Numerics;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Splits the difference in adjusted Rand between two tables over their classes. docs/decomposition.md has the formula.
/// </summary>
internal sealed class Gains
{
    private readonly ClusterAgreementMetrics _before;
    private readonly ClusterAgreementMetrics _after;
    private readonly int[] _rowsBefore;

    private Gains(ClusterAgreementMetrics before, ClusterAgreementMetrics after, int[] rowsBefore)
    {
        (_before, _after, _rowsBefore) = (before, after, rowsBefore);
        OfRow = Compute();
    }

    /// <summary>The gain of each class, in the order of the candidate's table.</summary>
    internal double[] OfRow { get; }

    /// <summary>Null, with the reason, if the two have other classes or other sizes of them.</summary>
    internal static Gains? Between(ClusterAgreementMetrics before, ClusterAgreementMetrics after, out string mismatch)
    {
        (MatchingTable first, MatchingTable second) = (before.Table, after.Table);
        int[] rows = RowsByLabel(first, second);
        for (int row = 0; row < rows.Length; row++)
        {
            long sizeBefore = rows[row] < 0 ? 0 : first.Counts.RowSizes[rows[row]];
            if (sizeBefore != second.Counts.RowSizes[row])
            {
                mismatch =
                    $"class '{Shorten(second.Reference[row])}' has {Quantity(second.Counts.RowSizes[row], "row")}, but {Number(sizeBefore)} in the baseline";
                return null;
            }
        }

        mismatch =
            $"the baseline has {Quantity(first.Reference.Count, "class")}, and this clustering {Number(rows.Length)}";
        return first.Reference.Count == rows.Length ? new Gains(before, after, rows) : null;
    }

    internal ClassGain At(int row) =>
        new(OfRow[row], _before.Diagnosis.ClassAt(_rowsBefore[row]), _after.Diagnosis.ClassAt(row));

    /// <summary>
    /// For each class of the second table its row in the first, or -1. Classes with one name are taken in their order.
    /// </summary>
    private static int[] RowsByLabel(MatchingTable first, MatchingTable second)
    {
        if (first.Reference.SequenceEqual(second.Reference))
        {
            return Positions.Identity(first.Reference.Count);
        }

        Dictionary<string, Queue<int>> rowsOf = Enumerable
            .Range(0, first.Reference.Count)
            .GroupBy(row => first.Reference[row])
            .ToDictionary(rows => rows.Key, rows => new Queue<int>(rows));
        return
        [
            .. second.Reference.Select(label =>
                rowsOf.TryGetValue(label, out Queue<int>? rows) && rows.TryDequeue(out int row) ? row : -1
            ),
        ];
    }

    /// <summary>
    /// Twice D_i, the class's part of the wrong pairs, and twice Q_i, its part of the pairs that the clusters join.
    /// </summary>
    private static (Int128 Wrong, Int128 Joined) TwicePairsOf(SparseCounts table, int row)
    {
        Int128 wrong = 0;
        Int128 joined = 0;
        for (int cell = table.RowStarts[row]; cell < table.RowStarts[row + 1]; cell++)
        {
            long count = table.Counts[cell];
            long clusterSize = table.ColumnSizes[table.Columns[cell]];
            wrong += (Int128)count * (table.RowSizes[row] - count + (clusterSize - count));
            joined += (Int128)count * (clusterSize - 1);
        }

        return (wrong, joined);
    }

    /// <summary>N·E, where E is the number of wrong pairs that chance would give.</summary>
    private static BigInteger ScaledChance(PairCounts pairs) =>
        ((BigInteger)pairs.JoinedInReference * (pairs.Total - pairs.JoinedInPredicted))
        + ((BigInteger)pairs.JoinedInPredicted * (pairs.Total - pairs.JoinedInReference));

    private double[] Compute()
    {
        (PairCounts before, PairCounts after) = (_before.PairCounts, _after.PairCounts);
        BigInteger n = after.Total;
        BigInteger wrongInBoth =
            (BigInteger)before.JoinedInReferenceOnly
            + before.JoinedInPredictedOnly
            + after.JoinedInReferenceOnly
            + after.JoinedInPredictedOnly;
        BigInteger perJoined = wrongInBoth * (n - (2 * (BigInteger)after.JoinedInReference));
        BigInteger perWrong = ScaledChance(before) + ScaledChance(after);
        double divisor = 4 * (double)ScaledChance(before) / (double)n * (double)ScaledChance(after);

        double GainOf(int row)
        {
            if (divisor == 0)
            {
                return _before.Diagnosis.ClassAt(_rowsBefore[row]).Cost - _after.Diagnosis.ClassAt(row).Cost;
            }

            // The two terms can nearly cancel: subtract exactly, then round.
            (Int128 wrongBefore, Int128 joinedBefore) = TwicePairsOf(_before.Table.Counts, _rowsBefore[row]);
            (Int128 wrongAfter, Int128 joinedAfter) = TwicePairsOf(_after.Table.Counts, row);
            return (double)((perJoined * (joinedAfter - joinedBefore)) - (perWrong * (wrongAfter - wrongBefore)))
                / divisor;
        }

        return [.. Enumerable.Range(0, _rowsBefore.Length).Select(GainOf)];
    }
}
