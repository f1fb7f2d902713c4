namespace MLNet.ClusterAgreement;

/// <summary>What the formulas are written in: a, b, c, d and ad - bc, each rounded once from its exact value.</summary>
internal readonly record struct PairFigures(Figure A, Figure B, Figure C, Figure D, Figure AdMinusBc)
{
    /// <summary>No count but 0 rounds to 0.</summary>
    internal bool AreIdentical => B.Value == 0 && C.Value == 0;

    internal static PairFigures Of(PairCounts pairs) =>
        Of(pairs.JoinedInBoth, pairs.JoinedInReferenceOnly, pairs.JoinedInPredictedOnly, pairs.JoinedInNeither);

    internal static PairFigures Of(Int128 a, Int128 b, Int128 c, Int128 d) =>
        new(Exact.Round(a), Exact.Round(b), Exact.Round(c), Exact.Round(d), Exact.Determinant(a, b, c, d));

    /// <summary>
    /// The same figures, with a gain of these many pairs of each kind as their change. A loss is negative.
    /// </summary>
    internal PairFigures Gaining(long gainA, long gainB, long gainC, long gainD)
    {
        Figure a = new(A.Value, gainA),
            b = new(B.Value, gainB),
            c = new(C.Value, gainC),
            d = new(D.Value, gainD);
        return new PairFigures(a, b, c, d, new Figure(AdMinusBc.Value, ((a * d) - (b * c)).Change));
    }
}
