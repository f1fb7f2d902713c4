namespace MLNet.ClusterAgreement;

/// <summary>Some objects of one class that are drawn without replacement.</summary>
/// <param name="Size">The objects of the class.</param>
/// <param name="Wrong">Those of them that are wrong.</param>
/// <param name="Taken">Those that are drawn.</param>
internal readonly record struct ClassDraw(long Size, long Wrong, long Taken)
{
    internal double Share => (double)Wrong / Size;

    internal double Mean => Taken * Share;

    internal double Variance => Size < 2 ? 0 : Mean * (1 - Share) * (Size - Taken) / (Size - 1);

    internal double ThirdMoment => Size < 3 ? 0 : Variance * (1 - (2 * Share)) * (Size - (2.0 * Taken)) / (Size - 2);
}

/// <summary>
/// The chance that a slice would have so many wrong objects if it were a random draw from each of its classes.
/// Where errors are rare the normal curve is far off, so the hypergeometric distributions are added up exactly.
/// </summary>
internal static class ErrorTail
{
    // From here on, the normal curve with a correction for skew is as good.
    private const double MinVarianceToApproximate = 400;
    private const double Negligible = 1e-14;

    /// <summary>Some number above ¼ where the errors are no more than expected.</summary>
    internal static double ChanceOfAtLeast(long errors, ClassDraw[] draws)
    {
        double mean = draws.Sum(draw => draw.Mean);
        double variance = draws.Sum(draw => draw.Variance);
        if (errors <= mean || variance == 0)
        {
            return 1;
        }

        if (variance >= MinVarianceToApproximate)
        {
            // Cornish and Fisher (1938). The correction holds only near the curve's body, and far out all is 0 anyway.
            double z = Math.Min(10, (errors - 0.5 - mean) / Math.Sqrt(variance));
            double skewness = draws.Sum(draw => draw.ThirdMoment) / Math.Pow(variance, 1.5);
            return NormalDistribution.Tail(Math.Max(0, z - (skewness * ((z * z) - 1) / 6)));
        }

        Window sum = draws.Select(Hypergeometric).Aggregate(Add);
        return sum.Chances.Skip((int)Math.Clamp(errors - sum.First, 0, sum.Chances.Length)).Sum();
    }

    /// <summary>
    /// Fisher's test that some objects have no higher share of errors than others. The counts are what groups are worth, and are
    /// rounded towards caution.
    /// </summary>
    internal static double ChanceOfShare(double errors, double size, double otherErrors, double otherSize)
    {
        // A count that should be whole may be a last digit off.
        const double Rounding = 1e-9;
        long taken = (long)Math.Ceiling(size - Rounding);
        long all = Math.Max(taken, (long)Math.Ceiling(size + otherSize - Rounding));
        long wrong = Math.Min(all, (long)Math.Ceiling(errors + otherErrors - Rounding));
        return ChanceOfAtLeast((long)(errors + Rounding), [new ClassDraw(all, wrong, taken)]);
    }

    // Walks out from the mode by the ratio of neighbouring probabilities.
    private static Window Hypergeometric(ClassDraw draw)
    {
        (long size, long wrong, long taken) = draw;
        long rest = size - wrong - taken;
        long mode = (long)(((Int128)wrong + 1) * ((Int128)taken + 1) / ((Int128)size + 2));
        double RatioToNext(long k) => (double)(wrong - k) * (taken - k) / ((double)(k + 1) * (rest + k + 1));

        List<double> weights = [1];
        long first = mode;
        for (; first > Math.Max(0, -rest) && weights[^1] > Negligible; first--)
        {
            weights.Add(weights[^1] / RatioToNext(first - 1));
        }

        weights.Reverse();
        for (long k = mode; k < Math.Min(wrong, taken) && weights[^1] > Negligible; k++)
        {
            weights.Add(weights[^1] * RatioToNext(k));
        }

        double total = weights.Sum();
        return new Window(first, [.. weights.Select(weight => weight / total)]);
    }

    private static Window Add(Window x, Window y)
    {
        double[] chances = new double[x.Chances.Length + y.Chances.Length - 1];
        for (int i = 0; i < x.Chances.Length; i++)
        {
            for (int j = 0; j < y.Chances.Length; j++)
            {
                chances[i + j] += x.Chances[i] * y.Chances[j];
            }
        }

        int start = Array.FindIndex(chances, chance => chance > Negligible);
        int end = Array.FindLastIndex(chances, chance => chance > Negligible) + 1;
        return new Window(x.First + y.First + start, chances[start..end]);
    }

    /// <summary>The chances of the counts from the first on. All others are negligible.</summary>
    private sealed record Window(long First, double[] Chances);
}
