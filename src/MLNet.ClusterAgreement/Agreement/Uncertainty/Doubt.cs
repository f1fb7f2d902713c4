namespace MLNet.ClusterAgreement;

/// <summary>How far an estimate may be from the truth.</summary>
/// <param name="StandardError">The jackknife's.</param>
/// <param name="Missed">The allowance for an object or a group that the sample missed.</param>
/// <param name="Degrees">The degrees of freedom where groups were left out, and otherwise null.</param>
internal readonly record struct Doubt(double StandardError, MissedObject Missed, int? Degrees = null)
{
    internal static Doubt Unknown => new(double.NaN, default);

    /// <summary>From the size of each block, and the change when it is left out.</summary>
    internal static Doubt OfBlocks((double Size, double Change)[] blocks, MissedObject missed)
    {
        if (blocks.Length < 2)
        {
            return Unknown;
        }

        Jackknife jackknife = default;
        Array.ForEach(blocks, block => jackknife.Add(block.Change, 1));

        // Satterthwaite (1946). A block whose rows are alike adds to the variance with the square of its size.
        double worth =
            Math.Pow(blocks.Sum(block => Math.Pow(block.Size, 2)), 2) / blocks.Sum(block => Math.Pow(block.Size, 4));
        return new Doubt(jackknife.StandardError, missed, Math.Max(1, (int)Math.Round(worth) - 1));
    }

    /// <summary>
    /// How many standard errors an interval reaches. A few groups give only a rough one, and so need more.
    /// </summary>
    internal double Reach(double level) =>
        Degrees is int degrees
            ? StudentDistribution.CentralQuantile(level, degrees)
            : NormalDistribution.CentralQuantile(level);
}
