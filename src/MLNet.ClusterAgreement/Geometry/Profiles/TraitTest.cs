namespace MLNet.ClusterAgreement;

/// <summary>Whether a trait or a word is more than luck, given how many had the chance to be.</summary>
/// <param name="traits">All that are tried.</param>
/// <param name="isStrict">Whether words and tiny clusters get no benefit of the doubt, as where a cause is claimed.</param>
internal sealed class TraitTest(IReadOnlyList<TraitValues> traits, bool isStrict)
{
    /// <summary>A word in fewer of its rows says little about a cluster, however rare it is elsewhere.</summary>
    internal const double MinShareOfWord = 0.15;

    private const double WeakContrast = 0.25;
    private const double SureContrast = 0.95;
    private const double StandardErrorsOfWord = 2;

    // The chance, in each direction, that any trait passes where nothing differs.
    private const double Risk = 0.02;

    // So few rows allow no test. A description of them claims nothing about other rows.
    private const int MinRowsToTest = 20;

    private readonly double _riskOfTrait = Risk / Math.Max(1, traits.Count(trait => trait.Use == TraitUse.Trait));
    private readonly double _riskOfWord = Risk / Math.Max(1, traits.Count(trait => trait.Use != TraitUse.Trait));
    private double? _reach;

    /// <summary>How many standard deviations luck can reach.</summary>
    private double Reach => _reach ??= NormalDistribution.CentralQuantile(1 - (2 * _riskOfTrait));

    /// <summary>For a contrast between so many rows on each side.</summary>
    internal bool Passes(double contrast, double inside, double outside)
    {
        double deviation = Math.Sqrt((inside + outside + 1) / (3 * inside * outside));
        return Math.Abs(contrast) >= Math.Max(WeakContrast, Reach * deviation)
            || (!isStrict && SetsFewApart(contrast, inside, outside));
    }

    /// <summary>
    /// For a flag or a category, which these shares of the rows have. Two values vary less by luck than the deviation above
    /// allows for, and would never pass on a few rows.
    /// </summary>
    internal bool PassesExactly((double Inside, double Outside) shares, double inside, double outside) =>
        Math.Abs(shares.Inside - shares.Outside) >= WeakContrast
        && FisherTest.Chance(shares, inside, outside) <= _riskOfTrait;

    /// <summary>For a word that is in these shares of so many rows on each side.</summary>
    internal bool PassesWord((double Inside, double Outside) shares, double inside, double outside)
    {
        if (shares.Inside < MinShareOfWord)
        {
            return false;
        }

        if (isStrict)
        {
            return FisherTest.Chance(shares, inside, outside) <= _riskOfWord;
        }

        double overall = ((shares.Inside * inside) + (shares.Outside * outside)) / (inside + outside);
        double standardError = Math.Sqrt(overall * ((1 / inside) + (1 / outside)));
        return shares.Inside - shares.Outside >= StandardErrorsOfWord * standardError;
    }

    /// <summary>
    /// Whether a few rows lie beyond nearly all others. The normal curve can't tell for so few, so this goes by the chance of
    /// drawing just those rows.
    /// </summary>
    private bool SetsFewApart(double contrast, double inside, double outside)
    {
        double chance = 1;
        for (int drawn = 0; drawn < Math.Min(Math.Min(inside, outside), MinRowsToTest); drawn++)
        {
            chance *= (drawn + 1) / (inside + outside - drawn);
        }

        return Math.Abs(contrast) >= SureContrast && (chance <= _riskOfTrait || inside + outside < MinRowsToTest);
    }
}
