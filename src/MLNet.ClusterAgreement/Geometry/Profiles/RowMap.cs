using System.Numerics.Tensors;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Some rows on the two directions in which the features vary the most: their first principal components.
/// </summary>
/// <param name="Dots">The rows that are shown, each with its cluster.</param>
/// <param name="VarianceShare">The share of the variance that lies in those two directions.</param>
/// <param name="IsEstimated">Whether the directions and the share come from a sample.</param>
internal sealed record RowMap(
    IReadOnlyList<(int Cluster, double X, double Y)> Dots,
    double VarianceShare,
    bool IsEstimated
)
{
    private const int MaxDots = 1500;
    private const int MinDotsOfCluster = 10;
    private const int MaxValuesToFit = 100_000;
    private const int MaxIterations = 100;
    private const double Tolerance = 1e-5;

    /// <param name="points">The features.</param>
    /// <param name="rows">Their clusters and weights.</param>
    /// <param name="seed">Decides which rows are taken where there are too many.</param>
    internal static RowMap Of(Points points, WeightedRows rows, int seed)
    {
        var random = new Random(seed);
        int[] shuffled = Positions.Identity(points.Count);
        random.Shuffle(shuffled);
        double valuesInRow = shuffled.Take(MaxDots).Average(point => 1.0 + points.Values(point).Length);
        int[] sample = [.. shuffled.Take(Math.Max(MaxDots, (int)(MaxValuesToFit / valuesInRow)))];

        double weight = sample.Sum(point => rows.Weights[point]);
        double[] shares = Array.ConvertAll(sample, point => rows.Weights[point] / weight);
        var cloud = new Cloud(points, sample, shares);
        (double[] across, double varianceAcross) = cloud.MainDirection(null, random);
        (double[] up, double varianceUp) = cloud.MainDirection(across, random);

        // A small cluster gets a few dots even if the sample has none of its rows.
        int[] dotsOfCluster = new int[rows.ClusterCount];
        IEnumerable<int> shown = shuffled
            .Where((point, place) => dotsOfCluster[rows.ClusterOf[point]]++ < MinDotsOfCluster || place < MaxDots)
            .Take(2 * MaxDots);
        (Func<int, double> x, Func<int, double> y) = (cloud.Along(across), cloud.Along(up));
        double total = cloud.Variance();
        double share = total > 0 ? Math.Min(1, (varianceAcross + varianceUp) / total) : 1;
        return new RowMap(
            [.. shown.Select(point => (rows.ClusterOf[point], x(point), y(point)))],
            share,
            sample.Length < points.Count
        );
    }

    private sealed class Cloud
    {
        private readonly Points _points;
        private readonly int[] _sample;
        private readonly double[] _shares;
        private readonly double[] _mean;

        internal Cloud(Points points, int[] sample, double[] shares)
        {
            (_points, _sample, _shares) = (points, sample, shares);
            _mean = Combine(shares);
        }

        internal Func<int, double> Along(double[] direction)
        {
            double ofMean = Dot(_mean, direction);
            return point => _points.Dot(point, direction) - ofMean;
        }

        internal double Variance()
        {
            double meanSquare = Dot(_mean, _mean);
            double SquareOf(int point) =>
                _points.IsDense
                    ? _points.ToDense(point).Select((value, dimension) => Math.Pow(value - _mean[dimension], 2)).Sum()
                    : _points.SquaredLength(point) - (2 * _points.Dot(point, _mean)) + meanSquare;
            return _sample.Select((point, i) => _shares[i] * SquareOf(point)).Sum();
        }

        /// <summary>
        /// By power iteration, at a right angle to another direction if one is given. Zeros where nothing varies.
        /// </summary>
        internal (double[] Direction, double Variance) MainDirection(double[]? other, Random random)
        {
            double[] factors = Array.ConvertAll(_shares, share => share * (random.NextDouble() - 0.5));
            double[] direction = [];
            double variance = 0;
            for (int iteration = 0; iteration < MaxIterations; iteration++)
            {
                direction = Combine(factors);
                AddMultiple(direction, _mean, -factors.Sum());
                double before = Math.Sqrt(Dot(direction, direction));
                if (other is not null)
                {
                    AddMultiple(direction, other, -Dot(direction, other));
                }

                // What is left of a direction that lay along the other is rounding.
                double length = Math.Sqrt(Dot(direction, direction));
                direction = Array.ConvertAll(direction, value => length > 1e-6 * before ? value / length : 0);

                double[] positions = [.. _sample.Select(Along(direction))];
                factors = [.. positions.Zip(_shares, (position, share) => position * share)];
                double previous = variance;
                variance = Dot(factors, positions);
                if (variance - previous <= Tolerance * variance)
                {
                    break;
                }
            }

            return (direction, variance);
        }

        private static double Dot(double[] x, double[] y) => TensorPrimitives.Dot<double>(x, y);

        private static void AddMultiple(double[] sum, double[] term, double factor) =>
            TensorPrimitives.MultiplyAdd<double>(term, factor, sum, sum);

        private double[] Combine(double[] factors)
        {
            double[] sum = new double[_points.Dimensions];
            for (int i = 0; i < _sample.Length; i++)
            {
                _points.AddTo(sum, _sample[i], factors[i]);
            }

            return sum;
        }
    }
}
