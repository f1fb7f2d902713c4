using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>The mean of each cluster and the spread around it, in double precision.</summary>
internal sealed class Centroids
{
    private const long MaxValues = 125_000_000;

    private readonly Points _points;
    private readonly double[]? _scales;
    private readonly double[] _squaredLengths;

    /// <param name="clustering">The points and their clusters.</param>
    /// <param name="scales">A factor for each point, or null for the points as they are.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    internal Centroids(ClusteredPoints clustering, double[]? scales, CancellationToken cancellationToken)
    {
        (Points points, int[] clusterOf, long[] sizes) = clustering;
        if ((long)sizes.Length * points.Dimensions > MaxValues)
        {
            throw new NotSupportedException(
                $"The centres of {DisplayText.Number(sizes.Length)} clusters in {DisplayText.Number(points.Dimensions)} dimensions are more than "
                    + $"{DisplayText.Number(MaxValues)} values, which is the limit. Reduce the dimensions, and check that the column holds clusters."
            );
        }

        (_points, _scales) = (points, scales);
        Means = Array.ConvertAll(sizes, _ => new double[points.Dimensions]);
        foreach ((int[] members, double[] mean) in clustering.Members().Zip(Means))
        {
            cancellationToken.ThrowIfCancellationRequested();
            clustering.WriteMean(members, mean, scales);
        }

        _squaredLengths = Array.ConvertAll(Means, mean => mean.Sum(value => value * value));
        MeanSquares = new double[sizes.Length];
        MeanDistances = new double[sizes.Length];
        Probe probe = CreateProbe();
        for (int point = 0; point < points.Count; point++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int cluster = clusterOf[point];
            double square = probe.MoveTo(point).SquaredDistanceTo(cluster);
            double share = (double)points.Weights[point] / sizes[cluster];
            MeanSquares[cluster] += share * square;
            MeanDistances[cluster] += share * Math.Sqrt(square);
        }
    }

    internal double[][] Means { get; }

    /// <summary>For each cluster, the mean squared distance of its points from its mean.</summary>
    internal double[] MeanSquares { get; }

    internal double[] MeanDistances { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static double SquaredDistance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        ReadOnlySpan<Vector<double>> xs = MemoryMarshal.Cast<double, Vector<double>>(x),
            ys = MemoryMarshal.Cast<double, Vector<double>>(y);
        Vector<double> even = default,
            odd = default;
        int done = 0;
        for (; done + 1 < xs.Length; done += 2)
        {
            Vector<double> first = xs[done] - ys[done],
                second = xs[done + 1] - ys[done + 1];
            even += first * first;
            odd += second * second;
        }

        double sum = Vector.Sum(even + odd);
        for (int i = done * Vector<double>.Count; i < x.Length; i++)
        {
            sum += (x[i] - y[i]) * (x[i] - y[i]);
        }

        return sum;
    }

    internal Probe CreateProbe() => new(this);

    private double ScaleOf(int point) => _scales?[point] ?? 1;

    /// <summary>Measures from one point at a time to the means, for one thread.</summary>
    internal sealed class Probe(Centroids centroids)
    {
        private readonly double[] _dense = new double[centroids._points.IsDense ? centroids._points.Dimensions : 0];
        private int _point;

        internal Probe MoveTo(int point)
        {
            _point = point;
            if (centroids._points.IsDense)
            {
                Array.Clear(_dense);
                centroids._points.AddTo(_dense, point, centroids.ScaleOf(point));
            }

            return this;
        }

        internal double SquaredDistanceTo(int cluster)
        {
            double[] mean = centroids.Means[cluster];
            if (centroids._points.IsDense)
            {
                return SquaredDistance(_dense, mean);
            }

            ReadOnlySpan<float> values = centroids._points.Values(_point);
            ReadOnlySpan<int> indices = centroids._points.Indices(_point);
            double scale = centroids.ScaleOf(_point);
            double sum = centroids._squaredLengths[cluster];
            for (int i = 0; i < values.Length; i++)
            {
                double value = scale * values[i];
                sum += value * (value - (2 * mean[indices[i]]));
            }

            return Math.Max(0, sum);
        }
    }
}
