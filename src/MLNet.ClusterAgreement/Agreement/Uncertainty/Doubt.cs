namespace MLNet.ClusterAgreement;

/// <summary>How far an estimate may be from the truth.</summary>
/// <param name="StandardError">The jackknife's.</param>
/// <param name="Missed">The allowance for an object or a group that the sample missed.</param>
/// <param name="BlockCount">The number of blocks that were left out in turn, or null for single objects.</param>
internal readonly record struct Doubt(double StandardError, MissedObject Missed, int? BlockCount = null)
{
    internal static Doubt Unknown => new(double.NaN, default);

    internal static Doubt OfBlocks(double[] changes, MissedObject missed)
    {
        Jackknife jackknife = default;
        foreach (double change in changes)
        {
            jackknife.Add(change, 1);
        }

        return changes.Length < 2 ? Unknown : new Doubt(jackknife.StandardError, missed, changes.Length);
    }

    /// <summary>
    /// How many standard errors an interval reaches. A few groups give only a rough one, and so need more.
    /// </summary>
    internal double Reach(double level) =>
        BlockCount is int blocks
            ? StudentDistribution.CentralQuantile(level, blocks - 1)
            : NormalDistribution.CentralQuantile(level);
}
