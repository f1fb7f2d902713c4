namespace MLNet.ClusterAgreement;

internal static class Spread
{
    /// <summary>The sample standard deviation, with n - 1. NaN for a single value.</summary>
    internal static double StandardDeviation(IEnumerable<double> values)
    {
        double[] all = [.. values];
        double mean = all.Average();
        return Math.Sqrt(all.Sum(value => (value - mean) * (value - mean)) / (all.Length - 1));
    }
}
