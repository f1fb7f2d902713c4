namespace MLNet.ClusterAgreement;

/// <summary>Plain means of the cluster scores, in which a small cluster counts as much as a large one.</summary>
internal sealed record MacroIndices(
    double WallaceRecall,
    double WallacePrecision,
    double AdjustedWallaceRecall,
    double AdjustedWallacePrecision
)
{
    internal static MacroIndices Identical { get; } = new(1, 1, 1, 1);

    internal double Dice => HarmonicMean(WallaceRecall, WallacePrecision);

    internal double AdjustedRand => HarmonicMean(AdjustedWallaceRecall, AdjustedWallacePrecision);

    internal static MacroIndices Of(PartitionScores reference, PartitionScores predicted) =>
        new(
            Mean(reference.Wallaces.Plain),
            Mean(predicted.Wallaces.Plain),
            Mean(reference.Wallaces.Adjusted),
            Mean(predicted.Wallaces.Adjusted)
        );

    /// <summary>0 where a side is NaN or 0, or the signs differ.</summary>
    internal static double HarmonicMean(double x, double y) => x * y > 0 ? 2 * x * y / (x + y) : 0;

    // An adjusted score has no lower bound when one cluster dominates the other partition, so it counts as -1 at worst.
    private static double Mean(double[] scores)
    {
        CompensatedSum sum = default;
        int defined = 0;
        foreach (double score in scores)
        {
            if (!double.IsNaN(score))
            {
                sum.Add(Math.Max(score, -1));
                defined++;
            }
        }

        return sum.Value / defined;
    }
}
