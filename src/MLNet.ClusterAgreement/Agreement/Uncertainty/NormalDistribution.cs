namespace MLNet.ClusterAgreement;

/// <summary>What is needed of the standard normal distribution, which neither .NET nor ML.NET offers.</summary>
internal static class NormalDistribution
{
    /// <summary>The z for which a standard normal variable lies within ±z with this probability.</summary>
    internal static double CentralQuantile(double level)
    {
        // The logarithm of the tail is concave, so Newton's method closes in from above without overshooting.
        double tail = (1 - level) / 2,
            z = Math.Sqrt(-2 * Math.Log(tail));
        for (int step = 0; step < 8; step++)
        {
            double density = Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI),
                ratio = TailOverDensity(z, density);
            z += Math.Log(ratio * density / tail) * ratio;
        }

        return Math.Max(z, 0);
    }

    // Box and Muller (1958)
    internal static double Draw(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    /// <summary>The chance of a value above a z that is not negative.</summary>
    internal static double Tail(double z)
    {
        double density = Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI);
        return density * TailOverDensity(z, density);
    }

    private static double TailOverDensity(double z, double density)
    {
        double sum = 0;
        if (z < 2)
        {
            // The area from 0 to z is the density times z + z³/3 + z⁵/15 + ...
            for (double term = z, k = 3; k < 80; term *= z * z / k, k += 2)
            {
                sum += term;
            }

            return (0.5 / density) - sum;
        }

        // Laplace's continued fraction
        for (int k = 120; k > 0; k--)
        {
            sum = k / (z + sum);
        }

        return 1 / (z + sum);
    }
}
