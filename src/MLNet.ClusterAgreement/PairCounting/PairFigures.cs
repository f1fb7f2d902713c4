namespace MLNet.ClusterAgreement;

/// <summary>What the formulas are written in: a, b, c, d and ad - bc, each rounded once from its exact value.</summary>
internal readonly record struct PairFigures(Figure A, Figure B, Figure C, Figure D, Figure AdMinusBc)
{
    internal static PairFigures Of(PairCounts pairs)
    {
        (Int128 a, Int128 b, Int128 c, Int128 d) = (pairs.JoinedInBoth, pairs.JoinedInReferenceOnly, pairs.JoinedInPredictedOnly, pairs.JoinedInNeither);
        return new PairFigures((double)a, (double)b, (double)c, (double)d, Exact.Determinant(a, b, c, d));
    }

    /// <summary>The same figures, with the loss of these many pairs of each kind as their change.</summary>
    internal PairFigures Losing(long lostA, long lostB, long lostC, long lostD)
    {
        Figure a = new(A.Value, -lostA), b = new(B.Value, -lostB), c = new(C.Value, -lostC), d = new(D.Value, -lostD);
        return new PairFigures(a, b, c, d, new Figure(AdMinusBc.Value, ((a * d) - (b * c)).Change));
    }
}
