namespace MLNet.ClusterAgreement;

/// <summary>The quantile of Student's t, for whole degrees of freedom.</summary>
internal static class StudentDistribution
{
    /// <summary>The t for which the variable lies within ±t with this probability.</summary>
    internal static double CentralQuantile(double level, int degrees)
    {
        // Bisection on the angle whose tangent is t / √degrees.
        double angle = 0;
        for (double step = Math.PI / 4; step > 1e-16; step /= 2)
        {
            angle += ProbabilityWithin(angle + step, degrees) <= level ? step : 0;
        }

        return Math.Sqrt(degrees) * Math.Tan(angle);
    }

    // Abramowitz and Stegun, 26.7.3 and 26.7.4
    private static double ProbabilityWithin(double angle, int degrees)
    {
        (double sine, double cosine) = Math.SinCos(angle);
        bool isOdd = degrees % 2 == 1;
        double term = isOdd ? cosine : 1;
        double sum = 0;
        for (int power = isOdd ? 1 : 0; power <= degrees - 2; power += 2)
        {
            sum += term;
            term *= cosine * cosine * (power + 1) / (power + 2);
        }

        return isOdd ? 2 / Math.PI * (angle + (sine * sum)) : sine * sum;
    }
}
