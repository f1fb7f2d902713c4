namespace MLNet.ClusterAgreement;

/// <summary>Whether a contrast is more than luck, given how many traits had the chance to show one.</summary>
internal sealed class TraitTest(int traitCount)
{
    private const double WeakContrast = 0.25;
    private const double SureContrast = 0.95;

    // The chance, in each direction, that any trait passes where nothing differs.
    private const double Risk = 0.02;

    // So few rows allow no test. A description of them claims nothing about other rows.
    private const int MinRowsToTest = 20;

    /// <summary>How many standard deviations luck can reach.</summary>
    internal double Reach { get; } = NormalDistribution.CentralQuantile(1 - (2 * Risk / Math.Max(1, traitCount)));

    /// <summary>For a contrast between so many rows on each side.</summary>
    internal bool Passes(double contrast, double inside, double outside)
    {
        double deviation = Math.Sqrt((inside + outside + 1) / (3 * inside * outside));
        return Math.Abs(contrast) >= Math.Max(WeakContrast, Reach * deviation);
    }

    /// <summary>
    /// Whether a few rows lie beyond nearly all others. The normal curve can't tell for so few, so this goes by the chance of
    /// drawing just those rows.
    /// </summary>
    internal bool SetsFewApart(double contrast, double inside, double outside)
    {
        double chance = 1;
        for (int drawn = 0; drawn < Math.Min(Math.Min(inside, outside), MinRowsToTest); drawn++)
        {
            chance *= (drawn + 1) / (inside + outside - drawn);
        }

        return Math.Abs(contrast) >= SureContrast && (chance * traitCount <= Risk || inside + outside < MinRowsToTest);
    }
}
