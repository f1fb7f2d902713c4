using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static MLNet.ClusterAgreement.DistanceKernel;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Silhouettes by Euclidean distance, for one thread. A panel of points stays in the cache while all points stream past it,
/// and only its sum of distances to each cluster is kept.
/// </summary>
internal sealed class EuclideanSilhouette(ClusteredPoints clustering, CancellationToken cancellationToken)
{
    private readonly Points _points = clustering.Points;
    private readonly ArraySegment<float> _panel = Aligned<float>(checked(PanelWidth * clustering.Points.Dimensions));
    private readonly ArraySegment<float> _tile = Aligned<float>(PanelWidth * Others);
    private readonly ArraySegment<double> _sums = Aligned<double>(PanelWidth * clustering.Sizes.Length);
    private readonly double[] _meanDistances = new double[clustering.Sizes.Length];

    /// <summary>The silhouette of each chosen point, against all points.</summary>
    internal static double[] Of(ClusteredPoints clustering, int[] chosen, Effort effort, Action<int> done)
    {
        double[] values = new double[chosen.Length];
        effort.Share((chosen.Length + PanelWidth - 1) / PanelWidth, () =>
        {
            var worker = new EuclideanSilhouette(clustering, effort.CancellationToken);
            return panel =>
            {
                int start = panel * PanelWidth, length = Math.Min(PanelWidth, chosen.Length - start);
                worker.Measure(chosen.AsSpan(start, length), values.AsSpan(start, length));
                done(length);
            };
        });
        return values;
    }

    private void Measure(ReadOnlySpan<int> chosen, Span<double> values)
    {
        _sums.AsSpan().Clear();
        if (_points.IsDense)
        {
            SumDense(chosen);
        }
        else
        {
            SumSparse(chosen);
        }

        for (int lane = 0; lane < chosen.Length; lane++)
        {
            for (int cluster = 0; cluster < _meanDistances.Length; cluster++)
            {
                _meanDistances[cluster] = _sums[(cluster * PanelWidth) + lane] / clustering.Sizes[cluster];
            }

            values[lane] = clustering.SilhouetteOf(chosen[lane], _meanDistances);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumDense(ReadOnlySpan<int> chosen)
    {
        for (int lane = 0; lane < chosen.Length; lane++)
        {
            SetLane(_panel, lane, _points.Values(chosen[lane]));
        }

        Span<float> panel = _panel, tile = _tile;
        Span<double> sums = _sums;
        (Points points, int[] clusterOf, _) = clustering;
        int last = points.Count - 1;
        for (int first = 0; first <= last; first += Others)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Fill(tile, panel, points.Values(first), points.Values(Math.Min(first + 1, last)),
                points.Values(Math.Min(first + 2, last)), points.Values(Math.Min(first + 3, last)));
            for (int point = first; point < first + Others && point <= last; point++)
            {
                AddRoots(sums[(clusterOf[point] * PanelWidth)..], tile[((point - first) * PanelWidth)..], points.Weights[point]);
            }
        }
    }

    /// <summary>|x - y|² is |x|² + Σ y (y - 2x) over the values of y. That can cancel, so it is summed in double precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumSparse(ReadOnlySpan<int> chosen)
    {
        Span<double> lengths = stackalloc double[PanelWidth], squares = stackalloc double[PanelWidth];
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(squares);
        Span<float> panel = _panel, tile = _tile;
        panel.Clear();
        for (int lane = 0; lane < chosen.Length; lane++)
        {
            lengths[lane] = _points.SquaredLength(chosen[lane]);
            ReadOnlySpan<int> indices = _points.Indices(chosen[lane]);
            for (int i = 0; i < indices.Length; i++)
            {
                panel[(indices[i] * PanelWidth) + lane] = _points.Values(chosen[lane])[i];
            }
        }

        for (int point = 0; point < _points.Count; point++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            squares.Clear();
            ReadOnlySpan<float> values = _points.Values(point);
            ReadOnlySpan<int> indices = _points.Indices(point);
            for (int i = 0; i < indices.Length; i++)
            {
                var y = new Vector<double>(values[i]);
                ReadOnlySpan<Vector<float>> xs = MemoryMarshal.Cast<float, Vector<float>>(panel.Slice(indices[i] * PanelWidth, PanelWidth));
                for (int part = 0; part < xs.Length; part++)
                {
                    Vector.Widen(xs[part], out Vector<double> low, out Vector<double> high);
                    sums[2 * part] += y * (y - low - low);
                    sums[(2 * part) + 1] += y * (y - high - high);
                }
            }

            for (int lane = 0; lane < PanelWidth; lane++)
            {
                tile[lane] = (float)Math.Max(0, lengths[lane] + squares[lane]);
            }

            AddRoots(_sums.AsSpan(clustering.ClusterOf[point] * PanelWidth), tile, _points.Weights[point]);
        }
    }
}
