namespace MLNet.ClusterAgreement;

/// <summary>Fisher's exact test, for something that some rows of each of two sides have.</summary>
internal static class FisherTest
{
    // A larger side is scaled down to this, which can only make luck look likelier.
    private const double MaxSmallerSide = 1000;

    /// <summary>The chance that luck alone makes the shares differ at least so much, in the direction in which they do.</summary>
    internal static double Chance((double Inside, double Outside) shares, double inside, double outside)
    {
        double scale = Math.Min(1, MaxSmallerSide / Math.Min(inside, outside));
        (double first, double second) = (Math.Round(scale * inside), Math.Round(scale * outside));
        double seen = Math.Round(shares.Inside * first);
        double having = seen + Math.Round(shares.Outside * second);

        // Each way to deal those rows out has a chance in proportion to e to the power of its weight.
        List<(double Dealt, double Weight)> ways = [(Math.Max(0, having - second), 0)];
        for (int step = 0; step < MaxSmallerSide && ways[^1].Dealt < Math.Min(having, first); step++)
        {
            (double dealt, double weight) = ways[^1];
            double ratio = (having - dealt) * (first - dealt) / ((dealt + 1) * (second - having + dealt + 1));
            ways.Add((dealt + 1, weight + Math.Log(ratio)));
        }

        double top = ways.Max(way => way.Weight);
        bool IsAsExtreme(double dealt) => shares.Inside > shares.Outside ? dealt >= seen : dealt <= seen;
        return ways.Where(way => IsAsExtreme(way.Dealt)).Sum(way => Math.Exp(way.Weight - top))
            / ways.Sum(way => Math.Exp(way.Weight - top));
    }
}
