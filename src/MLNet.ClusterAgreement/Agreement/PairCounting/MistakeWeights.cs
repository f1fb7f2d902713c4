namespace MLNet.ClusterAgreement;

/// <summary>What a split and a merge weigh in an index. docs/decomposition.md has the table.</summary>
internal delegate (double Split, double Merge) MistakeWeighing(PairCounts pairs);

/// <summary>The weighings. A wrong pair takes one over a block's pairs from that block, and nothing from one that is 0/0.</summary>
internal static class MistakeWeights
{
    internal static (double, double) Even(PairCounts _) => (1, 1);

    internal static (double, double) SplitsOnly(PairCounts _) => (1, 0);

    internal static (double, double) MergesOnly(PairCounts _) => (0, 1);

    internal static (double, double) SplitsFourfold(PairCounts _) => (4, 1);

    internal static (double, double) MergesFourfold(PairCounts _) => (1, 4);

    internal static (double, double) CommonerKind(PairCounts p) => (B(p) >= C(p) ? 1 : 0, C(p) >= B(p) ? 1 : 0);

    internal static (double, double) RarerKind(PairCounts p) => (B(p) <= C(p) ? 1 : 0, C(p) <= B(p) ? 1 : 0);

    internal static (double, double) ByWallace(PairCounts p) => (W(p), V(p));

    internal static (double, double) ByAdjustedWallace(PairCounts p) => (W(p) * VStar(p), V(p) * WStar(p));

    internal static (double, double) ByAllBlocks(PairCounts p) => (W(p) + VStar(p), V(p) + WStar(p));

    internal static (double, double) ByRecalls(PairCounts p) => (W(p), WStar(p));

    private static Int128 B(PairCounts p) => p.JoinedInReferenceOnly;

    private static Int128 C(PairCounts p) => p.JoinedInPredictedOnly;

    private static double W(PairCounts p) => OneIn(p.JoinedInReference);

    private static double V(PairCounts p) => OneIn(p.JoinedInPredicted);

    private static double WStar(PairCounts p) => OneIn(p.Total - p.JoinedInReference);

    private static double VStar(PairCounts p) => OneIn(p.Total - p.JoinedInPredicted);

    private static double OneIn(Int128 count) => count == 0 ? 0 : 1 / (double)count;
}
