namespace MLNet.ClusterAgreement;

/// <summary>Estimates of the pair counts a and b, beside the known Q and N. NaN where the labels can't tell.</summary>
internal readonly record struct EstimatedPairs
{
    internal EstimatedPairs(double a, double b, double joined, double all) =>
        (A, B, Joined, All) = (
            joined == 0 ? 0 : Math.Clamp(a, 0, joined),
            joined == all ? 0 : Math.Clamp(b, 0, all - joined),
            joined,
            all
        );

    internal double A { get; }

    internal double B { get; }

    internal double C => Joined - A;

    internal double Joined { get; }

    internal double All { get; }

    internal double BCubedPrecision { get; init; }

    internal double BCubedRecall { get; init; }

    /// <summary>What one wrong pair takes from AdjustedRand.</summary>
    internal double Price => B + C == 0 ? 0 : All / (((A + B) * (All - Joined)) + (Joined * (All - A - B)));

    /// <summary>For a pair-counting index or a B-cubed one.</summary>
    internal double ValueOf(AgreementIndex index) =>
        index switch
        {
            _ when double.IsNaN(A + B) => double.NaN,
            PairCountingIndex counting => counting.ValueOf(
                new PairFigures(A, B, C, All - Joined - B, (A * (All - Joined)) - (B * Joined))
            ),
            _ when index == AgreementIndex.BCubedPrecision => BCubedPrecision,
            _ when index == AgreementIndex.BCubedRecall => BCubedRecall,
            _ => MacroIndices.HarmonicMean(BCubedPrecision, BCubedRecall),
        };
}
