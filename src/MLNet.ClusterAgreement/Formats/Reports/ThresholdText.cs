using System.Globalization;

namespace MLNet.ClusterAgreement;

/// <summary>Writes a threshold so that it can be copied.</summary>
internal static class ThresholdText
{
    private const int MinDigits = 3;
    private const int MaxDigits = 15;

    /// <summary>A number with few digits that takes the same links as the cut. A threshold that is merely rounded may not.</summary>
    internal static string Of(ThresholdCut cut)
    {
        ThresholdSweep sweep = cut.Sweep;
        double looser = sweep.IsDistance ? 1 : -1;
        double next =
            cut.Position + 1 < sweep.Cuts.Count
                ? sweep.Cuts[cut.Position + 1].Threshold
                : looser * double.PositiveInfinity;
        bool TakesSameLinks(double value) => looser * value >= looser * cut.Threshold && looser * value < looser * next;

        IEnumerable<double> candidates =
            from digits in Enumerable.Range(MinDigits, MaxDigits - MinDigits)
            let lastDigit = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(cut.Threshold))) + 1 - digits)
            from value in (double[])[cut.Threshold, cut.Threshold + (looser * lastDigit)]
            select NumberText.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture));
        return DisplayText.Exactly(candidates.FirstOrDefault(TakesSameLinks, cut.Threshold));
    }
}
