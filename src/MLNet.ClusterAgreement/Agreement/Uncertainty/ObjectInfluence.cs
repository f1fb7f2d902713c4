namespace MLNet.ClusterAgreement;

/// <summary>How one pair-counting index of one table changes when a single object is removed or added.</summary>
internal sealed class ObjectInfluence(PairCounts pairs, long objectCount, PairFormula formula, double best)
{
    private readonly PairFigures _figures = PairFigures.Of(pairs);
    private readonly Margins _margins = new(pairs);

    /// <summary>The change without an object of a cell of this count, in a row and a column of these sizes.</summary>
    internal double OfRemoving(long count, long rowSize, long columnSize)
    {
        // One object is no partition to compare.
        if (objectCount < 3)
        {
            return double.NaN;
        }

        if (_margins.Disputed == 0)
        {
            return 0;
        }

        (long a, long b, long c, long d) = Partners(count, rowSize, columnSize);
        a--;
        bool emptiesAMargin =
            Empties(_margins.P, a + b)
            || Empties(_margins.Q, a + c)
            || Empties(_margins.NotP, c + d)
            || Empties(_margins.NotQ, b + d)
            || Empties(_margins.Disputed, b + c);
        return emptiesAMargin ? Recomputed(-a, -b, -c, -d) : formula(_figures.Gaining(-a, -b, -c, -d)).Change;
    }

    /// <summary>
    /// The change with one more object in such a cell. The count is 0 for an empty cell, and a size for a new cluster.
    /// </summary>
    internal double OfAdding(long count, long rowSize, long columnSize)
    {
        (long a, long b, long c, long d) = Partners(count, rowSize, columnSize);
        if (_margins.Disputed == 0 && b + c == 0)
        {
            return 0;
        }

        return _margins.IsAnyEmpty ? Recomputed(a, b, c, d) : formula(_figures.Gaining(a, b, c, d)).Change;
    }

    private static bool Empties(long margin, long lost) => lost > 0 && margin == lost;

    /// <summary>The objects in the cell, in the rest of its row, in the rest of its column, and elsewhere.</summary>
    private (long A, long B, long C, long D) Partners(long count, long rowSize, long columnSize) =>
        (count, rowSize - count, columnSize - count, objectCount - rowSize - (columnSize - count));

    // The rules for zero denominators take over, and no identity carries a change across them.
    private double Recomputed(long a, long b, long c, long d)
    {
        var after = new PairCounts(
            pairs.JoinedInBoth + a,
            pairs.JoinedInReferenceOnly + b,
            pairs.JoinedInPredictedOnly + c,
            pairs.JoinedInNeither + d
        );
        return PairFormulas.Evaluate(after, formula, best) - PairFormulas.Evaluate(pairs, formula, best);
    }

    /// <summary>
    /// The numbers of pairs whose being 0 makes a formula 0/0. One too large for a single object to empty is -1.
    /// </summary>
    private readonly struct Margins(PairCounts pairs)
    {
        internal long P { get; } = Narrow(pairs.JoinedInReference);

        internal long Q { get; } = Narrow(pairs.JoinedInPredicted);

        internal long NotP { get; } = Narrow(pairs.Total - pairs.JoinedInReference);

        internal long NotQ { get; } = Narrow(pairs.Total - pairs.JoinedInPredicted);

        internal long Disputed { get; } = Narrow(pairs.JoinedInReferenceOnly + pairs.JoinedInPredictedOnly);

        internal bool IsAnyEmpty => P == 0 || Q == 0 || NotP == 0 || NotQ == 0 || Disputed == 0;

        private static long Narrow(Int128 count) => count <= long.MaxValue ? (long)count : -1;
    }
}
