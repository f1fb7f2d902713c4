using static MLNet.ClusterAgreement.Figure;

namespace MLNet.ClusterAgreement;

internal delegate Figure PairFormula(in PairFigures p);

/// <summary>
/// "Formula 1" of each index in Warrens and van der Hoef, and five that peers offer. A zero denominator gives NaN
/// unless the formula says otherwise. Identical partitions never reach the formulas.
/// </summary>
internal static class PairFormulas
{
    /// <summary>The value of a formula, or its best one for identical partitions.</summary>
    internal static double Evaluate(PairCounts pairs, PairFormula formula, double best) =>
        Evaluate(PairFigures.Of(pairs), formula, best);

    internal static double Evaluate(in PairFigures figures, PairFormula formula, double best) =>
        figures.AreIdentical ? best : formula(figures).Value;

    // Wallace (1983), equations (5) and (6)
    internal static Figure WallaceRecall(in PairFigures p) => p.A / (p.A + p.B);

    internal static Figure WallacePrecision(in PairFigures p) => p.A / (p.A + p.C);

    // Equations (15) and (16)
    internal static Figure SeparationRecall(in PairFigures p) => p.D / (p.C + p.D);

    internal static Figure SeparationPrecision(in PairFigures p) => p.D / (p.B + p.D);

    // Severiano et al. (2011), equations (23) and (24)
    internal static Figure AdjustedWallaceRecall(in PairFigures p) => p.AdMinusBc / ((p.A + p.B) * (p.B + p.D));

    internal static Figure AdjustedWallacePrecision(in PairFigures p) => p.AdMinusBc / ((p.A + p.C) * (p.C + p.D));

    // Table 2. Jaccard (1912)
    internal static Figure Jaccard(in PairFigures p) => p.A / (p.A + p.B + p.C);

    // Gleason (1920), Dice (1945)
    internal static Figure Dice(in PairFigures p) => 2 * p.A / (2 * p.A + p.B + p.C);

    // Kulczyński (1927)
    internal static Figure Kulczynski(in PairFigures p) => (p.A / (p.A + p.B) + p.A / (p.A + p.C)) / 2;

    // Braun-Blanquet (1932)
    internal static Figure BraunBlanquet(in PairFigures p) => p.A / (p.A + Max(p.B, p.C));

    // Simpson (1943)
    internal static Figure Simpson(in PairFigures p) => p.A / (p.A + Min(p.B, p.C));

    // Ochiai (1957), Fowlkes and Mallows (1983)
    internal static Figure FowlkesMallows(in PairFigures p) => OrZero(p.A / Sqrt((p.A + p.B) * (p.A + p.C)));

    // Sorgenfrei (1958)
    internal static Figure Sorgenfrei(in PairFigures p) => OrZero(p.A * p.A / ((p.A + p.B) * (p.A + p.C)));

    // Sokal and Sneath (1963)
    internal static Figure SokalSneath(in PairFigures p) => p.A / (p.A + 2 * p.B + 2 * p.C);

    // McConnaughey (1964)
    internal static Figure McConnaughey(in PairFigures p) => (p.A * p.A - p.B * p.C) / ((p.A + p.B) * (p.A + p.C));

    // Johnson (1967)
    internal static Figure Johnson(in PairFigures p) => p.A / (p.A + p.B) + p.A / (p.A + p.C);

    // Van der Maarel (1969)
    internal static Figure VanDerMaarel(in PairFigures p) => (2 * p.A - p.B - p.C) / (2 * p.A + p.B + p.C);

    // Legendre and Legendre (1998)
    internal static Figure Legendre(in PairFigures p) => 3 * p.A / (3 * p.A + p.B + p.C);

    // Table 3. Sokal and Michener (1958), Rand (1971)
    internal static Figure Rand(in PairFigures p) => (p.A + p.D) / (p.A + p.B + p.C + p.D);

    // Rogers and Tanimoto (1960)
    internal static Figure RogersTanimoto(in PairFigures p) => (p.A + p.D) / (p.A + 2 * p.B + 2 * p.C + p.D);

    // Hamann (1961)
    internal static Figure Hamann(in PairFigures p) => (p.A - p.B - p.C + p.D) / (p.A + p.B + p.C + p.D);

    // Sokal and Sneath (1963), all three
    internal static Figure SokalSneathMatching(in PairFigures p) => 2 * (p.A + p.D) / (2 * p.A + p.B + p.C + 2 * p.D);

    internal static Figure SokalSneathGeometric(in PairFigures p) => OrZero(p.A * p.D / Sqrt(Margins(p)));

    internal static Figure SokalSneathArithmetic(in PairFigures p) =>
        (p.A / (p.A + p.B) + p.A / (p.A + p.C) + p.D / (p.B + p.D) + p.D / (p.C + p.D)) / 4;

    // Rogot and Goldberg (1966)
    internal static Figure RogotGoldberg(in PairFigures p) => p.A / (2 * p.A + p.B + p.C) + p.D / (p.B + p.C + 2 * p.D);

    // Warrens (2008)
    internal static Figure Warrens(in PairFigures p) =>
        OrZero(4 * p.A * p.D / (4 * p.A * p.D + (p.A + p.D) * (p.B + p.C)));

    // Table 4. Doolittle (1885)
    internal static Figure Doolittle(in PairFigures p) => OrZero(p.AdMinusBc * p.AdMinusBc / Margins(p));

    // Yule (1912)
    internal static Figure Phi(in PairFigures p) => OrZero(p.AdMinusBc / Sqrt(Margins(p)));

    // Loevinger (1947)
    internal static Figure Loevinger(in PairFigures p) =>
        p.AdMinusBc / Min((p.A + p.B) * (p.B + p.D), (p.A + p.C) * (p.C + p.D));

    // Cohen (1960), Hubert and Arabie (1985)
    internal static Figure AdjustedRand(in PairFigures p) =>
        2 * p.AdMinusBc / ((p.A + p.B) * (p.B + p.D) + (p.A + p.C) * (p.C + p.D));

    // Fleiss (1975)
    internal static Figure Fleiss(in PairFigures p) => (AdjustedWallaceRecall(p) + AdjustedWallacePrecision(p)) / 2;

    // Not in the paper. Peirce (1884)
    internal static Figure Peirce(in PairFigures p) => p.AdMinusBc / ((p.A + p.B) * (p.C + p.D));

    // Yule (1900), Goodman and Kruskal (1954)
    internal static Figure GoodmanKruskal(in PairFigures p) => p.AdMinusBc / (p.A * p.D + p.B * p.C);

    // Jardine and Sibson (1971)
    internal static Figure Minkowski(in PairFigures p) => OrNaN(Sqrt((p.B + p.C) / (p.A + p.B)));

    // Van Rijsbergen (1979), both
    internal static Figure F2(in PairFigures p) => 5 * p.A / (5 * p.A + 4 * p.B + p.C);

    internal static Figure FHalf(in PairFigures p) => 5 * p.A / (5 * p.A + p.B + 4 * p.C);

    private static Figure Margins(in PairFigures p) => (p.A + p.B) * (p.A + p.C) * (p.B + p.D) * (p.C + p.D);
}
