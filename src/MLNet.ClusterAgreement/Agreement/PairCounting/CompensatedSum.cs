namespace MLNet.ClusterAgreement;

/// <summary>
/// A sum that keeps what rounding drops (Neumaier's method), so that its error does not grow with millions of terms.
/// </summary>
internal struct CompensatedSum
{
    private double _sum;
    private double _dropped;

    internal readonly double Value => _sum + _dropped;

    internal static double Of(IEnumerable<double> terms)
    {
        CompensatedSum sum = default;
        foreach (double term in terms)
        {
            sum.Add(term);
        }

        return sum.Value;
    }

    internal static double OfSpan(ReadOnlySpan<double> terms)
    {
        CompensatedSum sum = default;
        foreach (double term in terms)
        {
            sum.Add(term);
        }

        return sum.Value;
    }

    internal void Add(double term)
    {
        double next = _sum + term;
        _dropped += Math.Abs(_sum) >= Math.Abs(term) ? _sum - next + term : term - next + _sum;
        _sum = next;
    }
}
