using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static MLNet.ClusterAgreement.DistanceKernel;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Squared distances from sparse points to dense centres, as |x|² - 2xc + |c|². The centres are laid out dimension by
/// dimension, so each value of a point meets all centres in one place.
/// </summary>
internal sealed class SparseKernel(Points points)
{
    private const int DimensionsInPart = 4096;

    // Up to this share of the squared lengths, a distance is rounding alone.
    private const double Rounding = 1e-6;

    private readonly double[] _pointSquares = [.. Enumerable.Range(0, points.Count).Select(points.SquaredLength)];
    private double[] _centreSquares = [];
    private float[] _byDimension = [];
    private int _vectors;

    internal void SetCentres(float[][] centres, Parallelism parallelism)
    {
        _vectors = (centres.Length + Vector<float>.Count - 1) / Vector<float>.Count;
        int length = checked(points.Dimensions * _vectors * Vector<float>.Count);
        _byDimension = _byDimension.Length >= length ? _byDimension : new float[length];

        double[][] squaresOfPart = new double[(points.Dimensions + DimensionsInPart - 1) / DimensionsInPart][];
        parallelism.For(squaresOfPart.Length, () => part => squaresOfPart[part] = Transpose(centres, part));
        _centreSquares = [.. centres.Select((_, centre) => squaresOfPart.Sum(squares => squares[centre]))];
    }

    /// <summary>Fills the tile with the distances of 32 points for each centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Fill(Span<float> tile, int firstPoint)
    {
        ReadOnlySpan<Vector<float>> centres = MemoryMarshal.Cast<float, Vector<float>>(_byDimension);
        Span<float> products = new float[_vectors * Vector<float>.Count];
        Span<Vector<float>> sums = MemoryMarshal.Cast<float, Vector<float>>(products);
        for (int point = firstPoint; point < Math.Min(points.Count, firstPoint + PanelWidth); point++)
        {
            ReadOnlySpan<float> values = points.Values(point);
            ReadOnlySpan<int> indices = points.Indices(point);
            sums.Clear();
            for (int i = 0; i < values.Length; i++)
            {
                ReadOnlySpan<Vector<float>> ofDimension = centres.Slice(indices[i] * sums.Length, sums.Length);
                var value = new Vector<float>(values[i]);
                for (int vector = 0; vector < sums.Length; vector++)
                {
                    sums[vector] += value * ofDimension[vector];
                }
            }

            for (int centre = 0; centre < _centreSquares.Length; centre++)
            {
                double squares = _pointSquares[point] + _centreSquares[centre];
                double distance = squares - (2 * products[centre]);
                tile[(centre * PanelWidth) + point - firstPoint] = distance > Rounding * squares ? (float)distance : 0;
            }
        }
    }

    /// <summary>Lays out some dimensions, and gives each centre's sum of squares in them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Transpose(float[][] centres, int part)
    {
        int width = _vectors * Vector<float>.Count;
        int start = part * DimensionsInPart;
        int length = Math.Min(DimensionsInPart, points.Dimensions - start);
        Span<float> target = _byDimension.AsSpan(start * width, length * width);
        double[] squares = new double[centres.Length];
        target.Clear();
        for (int centre = 0; centre < centres.Length; centre++)
        {
            ReadOnlySpan<float> values = centres[centre].AsSpan(start, length);
            double sum = 0;
            for (int i = 0; i < values.Length; i++)
            {
                target[(i * width) + centre] = values[i];
                sum += (double)values[i] * values[i];
            }

            squares[centre] = sum;
        }

        return squares;
    }
}
