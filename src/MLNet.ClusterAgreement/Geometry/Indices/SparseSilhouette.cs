using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static MLNet.ClusterAgreement.DistanceKernel;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Silhouettes of sparse points by Euclidean distance, for one thread. The distances are most of the work, so
/// they serve several clusterings of the same points at once.
/// </summary>
internal sealed class SparseSilhouette(ClusteredPoints[] clusterings, CancellationToken cancellationToken)
{
    private readonly Points _points = clusterings[0].Points;
    private readonly ArraySegment<float> _panel = Aligned<float>(
        checked(PanelWidth * clusterings[0].Points.Dimensions)
    );
    private readonly ArraySegment<float> _tile = Aligned<float>(PanelWidth);
    private readonly ArraySegment<double>[] _sums = Array.ConvertAll(clusterings, clustering =>
        Aligned<double>(PanelWidth * clustering.Sizes.Length)
    );

    /// <summary>For each clustering, the silhouette of each chosen point against all points.</summary>
    internal static RowFit[][] Of(
        ClusteredPoints[] clusterings,
        int[] chosen,
        Parallelism parallelism,
        Action<int> done
    )
    {
        RowFit[][] fits = Array.ConvertAll(clusterings, _ => new RowFit[chosen.Length]);
        parallelism.For((chosen.Length + PanelWidth - 1) / PanelWidth, () =>
        {
            var worker = new SparseSilhouette(clusterings, parallelism.CancellationToken);
            return panel =>
            {
                int first = panel * PanelWidth;
                int[] own = chosen[first..Math.Min(chosen.Length, first + PanelWidth)];
                worker.Sum(own);
                for (int clustering = 0; clustering < fits.Length; clustering++)
                {
                    worker.Write(clustering, own, fits[clustering].AsSpan(first));
                }

                done(own.Length);
            };
        });
        return fits;
    }

    private void Write(int clustering, int[] chosen, Span<RowFit> fits)
    {
        long[] sizes = clusterings[clustering].Sizes;
        for (int lane = 0; lane < chosen.Length; lane++)
        {
            double[] meanDistances =
            [
                .. sizes.Select((size, cluster) => _sums[clustering][(cluster * PanelWidth) + lane] / size),
            ];
            fits[lane] = clusterings[clustering].FitOf(chosen[lane], meanDistances);
        }
    }

    /// <summary>
    /// |x - y|² is |x|² + Σ y (y - 2x) over the values of y. That can cancel, so it is summed in double precision.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum(int[] chosen)
    {
        Span<double> lengths = stackalloc double[PanelWidth],
            squares = stackalloc double[PanelWidth];
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(squares);
        Span<float> panel = _panel,
            tile = _tile;
        panel.Clear();
        Array.ForEach(_sums, ofClustering => ofClustering.AsSpan().Clear());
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
            if (_points.Weights[point] == 0)
            {
                continue;
            }

            squares.Clear();
            ReadOnlySpan<float> values = _points.Values(point);
            ReadOnlySpan<int> indices = _points.Indices(point);
            for (int i = 0; i < indices.Length; i++)
            {
                var y = new Vector<double>(values[i]);
                ReadOnlySpan<Vector<float>> xs = MemoryMarshal.Cast<float, Vector<float>>(
                    panel.Slice(indices[i] * PanelWidth, PanelWidth)
                );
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

            for (int clustering = 0; clustering < _sums.Length; clustering++)
            {
                AddRoots(
                    _sums[clustering].AsSpan(clusterings[clustering].ClusterOf[point] * PanelWidth),
                    tile,
                    _points.Weights[point]
                );
            }
        }
    }
}
