using static MLNet.ClusterAgreement.AgreementIndex;

namespace MLNet.ClusterAgreement;

/// <summary>
/// How each index divides its shortfall between splits and merges. docs/decomposition.md has the table.
/// </summary>
internal static class CostRules
{
    private static readonly AgreementIndex[] ByInformation =
    [
        NormalizedMutualInformation,
        AdjustedMutualInformation,
        Homogeneity,
        Completeness,
        VariationOfInformation,
    ];

    internal static bool CanExplain(AgreementIndex index) =>
        index is PairCountingIndex || ByInformation.Contains(index);

    internal static CostRule Of(ClusterAgreementMetrics metrics, AgreementIndex index)
    {
        PairCounts pairs = metrics.PairCounts;
        bool countsPairs = index is PairCountingIndex;
        (double splitWeight, double mergeWeight) = countsPairs ? WeightsOfPairs(index, pairs) : WeightsOfNats(index);
        (double splits, double merges) = countsPairs
            ? ((double)pairs.JoinedInReferenceOnly, (double)pairs.JoinedInPredictedOnly)
            : metrics.Entropies.LostNats;

        double shortfall = Math.Abs(index.Perfect - metrics[index]);
        double mistakes = (splitWeight * splits) + (mergeWeight * merges);
        double price = shortfall;
        if (mistakes > 0)
        {
            price = index == AdjustedRand ? PriceInAdjustedRand(pairs) : shortfall / mistakes;
        }

        return new CostRule(price, splitWeight, mergeWeight, ByInformation: !countsPairs);
    }

    // This form keeps its digits where the index is too near 1 to be subtracted from it.
    private static double PriceInAdjustedRand(PairCounts pairs)
    {
        (Int128 n, Int128 p, Int128 q) = (pairs.Total, pairs.JoinedInReference, pairs.JoinedInPredicted);
        return (double)n / (((double)p * (double)(n - q)) + ((double)q * (double)(n - p)));
    }

    private static (double Split, double Merge) WeightsOfNats(AgreementIndex index) =>
        (index == Homogeneity ? 0 : 1, index == Completeness ? 0 : 1);

    private static (double Split, double Merge) WeightsOfPairs(AgreementIndex index, PairCounts pairs)
    {
        // What one wrong pair takes from each block. So 1 - W is b times w, and a block that is 0/0 loses nothing.
        static double OneIn(Int128 count) => count == 0 ? 0 : 1 / (double)count;
        double w = OneIn(pairs.JoinedInReference);
        double v = OneIn(pairs.JoinedInPredicted);
        double wStar = OneIn(pairs.Total - pairs.JoinedInReference);
        double vStar = OneIn(pairs.Total - pairs.JoinedInPredicted);

        (Int128 b, Int128 c) = (pairs.JoinedInReferenceOnly, pairs.JoinedInPredictedOnly);
        return index.Name switch
        {
            nameof(WallaceRecall) or nameof(SeparationPrecision) or nameof(AdjustedWallaceRecall) => (1, 0),
            nameof(WallacePrecision) or nameof(SeparationRecall) or nameof(AdjustedWallacePrecision) => (0, 1),
            nameof(BraunBlanquet) => (b >= c ? 1 : 0, c >= b ? 1 : 0),
            nameof(Simpson) or nameof(Loevinger) => (b <= c ? 1 : 0, c <= b ? 1 : 0),
            nameof(F2) => (4, 1),
            nameof(FHalf) => (1, 4),
            nameof(Kulczynski)
            or nameof(Johnson)
            or nameof(McConnaughey)
            or nameof(FowlkesMallows)
            or nameof(Sorgenfrei) => (w, v),
            nameof(Fleiss) or nameof(Phi) or nameof(Doolittle) => (w * vStar, v * wStar),
            nameof(SokalSneathArithmetic) or nameof(SokalSneathGeometric) => (w + vStar, v + wStar),
            nameof(Peirce) or nameof(GoodmanKruskal) => (w, wStar),
            _ => (1, 1),
        };
    }
}
