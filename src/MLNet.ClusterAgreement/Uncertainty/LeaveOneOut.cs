namespace MLNet.ClusterAgreement;

/// <summary>How one pair-counting index of one table changes when a single object is removed.</summary>
internal sealed class LeaveOneOut(PairCounts pairs, long objectCount, PairFormula formula, double best)
{
    private readonly PairFigures _figures = PairFigures.Of(pairs);
    private readonly (Int128 P, Int128 Q, Int128 NotP, Int128 NotQ, Int128 Disputed) _margins = (
        pairs.JoinedInReference, pairs.JoinedInPredicted, pairs.Total - pairs.JoinedInReference, pairs.Total - pairs.JoinedInPredicted,
        pairs.JoinedInReferenceOnly + pairs.JoinedInPredictedOnly);

    internal static double Evaluate(PairCounts pairs, PairFormula formula, double best) => pairs.AreIdentical ? best : formula(PairFigures.Of(pairs)).Value;

    /// <summary>The change for an object in a cell of this count, in a row and a column of these sizes.</summary>
    internal double Change(long count, long rowSize, long columnSize)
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

        long a = count - 1, b = rowSize - count, c = columnSize - count, d = objectCount - rowSize - c;
        if (Empties(_margins.P, a + b) || Empties(_margins.Q, a + c) || Empties(_margins.NotP, c + d) || Empties(_margins.NotQ, b + d) || Empties(_margins.Disputed, b + c))
        {
            // The rules for zero denominators take over, and no identity carries a change across them.
            var rest = new PairCounts(pairs.JoinedInBoth - a, pairs.JoinedInReferenceOnly - b, pairs.JoinedInPredictedOnly - c, pairs.JoinedInNeither - d);
            return Evaluate(rest, formula, best) - Evaluate(pairs, formula, best);
        }

        return formula(_figures.Losing(a, b, c, d)).Change;
    }

    private static bool Empties(Int128 margin, long lost) => lost > 0 && margin == lost;
}
