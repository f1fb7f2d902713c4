namespace MLNet.ClusterAgreement;

/// <summary>What the mistakes of one table cost by one index.</summary>
/// <param name="Price">The cost of a mistake of weight 1. NaN where the index is.</param>
/// <param name="SplitWeight">The weight of one split pair, or of one nat that splits lose.</param>
/// <param name="MergeWeight">The same for merges.</param>
/// <param name="ByInformation">Whether mistakes are measured in nats, and not in pairs.</param>
internal readonly record struct CostRule(double Price, double SplitWeight, double MergeWeight, bool ByInformation)
{
    /// <summary>The mistakes of a cell within its class or its cluster, which has this size.</summary>
    internal double MistakesOf(long count, long size) =>
        // C(size, 2) - Σ C(count, 2) is Σ count (size - count) / 2, in which nothing cancels.
        ByInformation ? Entropies.Surprise(count, size) : 0.5 * count * (size - count);

    internal double CostOf(double splits, double merges) => Price * ((SplitWeight * splits) + (MergeWeight * merges));
}
