namespace MLNet.ClusterAgreement;

/// <summary>Plain means of the cluster scores, in which a small cluster counts as much as a large one.</summary>
internal sealed record MacroIndices(double WallaceRecall, double WallacePrecision, double AdjustedWallaceRecall, double AdjustedWallacePrecision)
{
    internal static MacroIndices Identical { get; } = new(1, 1, 1, 1);

    internal double Dice => HarmonicMean(WallaceRecall, WallacePrecision);

    internal double AdjustedRand => HarmonicMean(AdjustedWallaceRecall, AdjustedWallacePrecision);

    internal static MacroIndices Of(IReadOnlyList<ClusterScores> reference, IReadOnlyList<ClusterScores> predicted) =>
        new(Mean(reference, s => s.Wallace), Mean(predicted, s => s.Wallace), Mean(reference, s => s.AdjustedWallace), Mean(predicted, s => s.AdjustedWallace));

    /// <summary>0 where a side is NaN or 0, or the signs differ.</summary>
    internal static double HarmonicMean(double x, double y) => x * y > 0 ? 2 * x * y / (x + y) : 0;

    // An adjusted score has no lower bound when one cluster dominates the other partition, so it counts as -1 at worst.
    private static double Mean(IReadOnlyList<ClusterScores> clusters, Func<ClusterScores, double> score)
    {
        IEnumerable<double> defined = clusters.Select(score).Where(value => !double.IsNaN(value));
        return CompensatedSum.Of(defined.Select(value => Math.Max(value, -1))) / defined.Count();
    }
}
