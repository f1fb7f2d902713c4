using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static MLNet.ClusterAgreement.DistanceKernel;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Silhouettes of dense points by Euclidean distance, for one thread. A panel of points stays in the cache while those of the near
/// clusters stream past it, and only its sum of distances to each cluster is kept.
/// </summary>
internal sealed class EuclideanSilhouette(
    ClusteredPoints clustering,
    NearClusters near,
    CancellationToken cancellationToken
)
{
    private readonly Points _points = clustering.Points;
    private readonly ArraySegment<float> _panel = Aligned<float>(checked(PanelWidth * clustering.Points.Dimensions));
    private readonly ArraySegment<float> _tile = Aligned<float>(PanelWidth * TileHeight);
    private readonly ArraySegment<double> _sums = Aligned<double>(PanelWidth * clustering.Sizes.Length);
    private readonly double[] _meanDistances = new double[clustering.Sizes.Length];

    /// <summary>The silhouette of each chosen point, against all points.</summary>
    internal static RowFit[] Of(
        ClusteredPoints clustering,
        Centroids centroids,
        int[] chosen,
        Parallelism parallelism,
        Action<int> done
    )
    {
        int[][] members = Array.ConvertAll(clustering.Members(), all =>
            Array.FindAll(all, point => clustering.Points.Weights[point] > 0)
        );

        // Points of one cluster have much the same neighbours, so they share panels.
        int[] places = [.. Enumerable.Range(0, chosen.Length).OrderBy(place => clustering.ClusterOf[chosen[place]])];
        var values = new RowFit[chosen.Length];
        parallelism.For((chosen.Length + PanelWidth - 1) / PanelWidth, () =>
        {
            var worker = new EuclideanSilhouette(
                clustering,
                new NearClusters(clustering, centroids, members),
                parallelism.CancellationToken
            );
            return panel =>
            {
                int[] own = places[(panel * PanelWidth)..Math.Min(places.Length, (panel + 1) * PanelWidth)];
                worker.Measure(Array.ConvertAll(own, place => chosen[place]), (lane, value) =>
                    values[own[lane]] = value
                );
                done(own.Length);
            };
        });
        return values;
    }

    private void Measure(ReadOnlySpan<int> chosen, Action<int, RowFit> keep)
    {
        _sums.AsSpan().Clear();
        ReadOnlySpan<int> others = CollectionsMarshal.AsSpan(near.PointsAround(chosen));
        SumDense(chosen, others);

        for (int lane = 0; lane < chosen.Length; lane++)
        {
            for (int cluster = 0; cluster < _meanDistances.Length; cluster++)
            {
                _meanDistances[cluster] = near.IsFar(cluster)
                    ? double.PositiveInfinity
                    : _sums[(cluster * PanelWidth) + lane] / clustering.Sizes[cluster];
            }

            keep(lane, clustering.FitOf(chosen[lane], _meanDistances));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumDense(ReadOnlySpan<int> chosen, ReadOnlySpan<int> others)
    {
        for (int lane = 0; lane < chosen.Length; lane++)
        {
            SetLane(_panel, lane, _points.Values(chosen[lane]));
        }

        Span<float> panel = _panel,
            tile = _tile;
        Span<double> sums = _sums;
        (Points points, int[] clusterOf, _) = clustering;
        int last = others.Length - 1;
        for (int first = 0; first <= last; first += TileHeight)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Fill(
                tile,
                panel,
                points.Values(others[first]),
                points.Values(others[Math.Min(first + 1, last)]),
                points.Values(others[Math.Min(first + 2, last)]),
                points.Values(others[Math.Min(first + 3, last)])
            );
            for (int place = 0; place < TileHeight && first + place <= last; place++)
            {
                int point = others[first + place];
                AddRoots(sums[(clusterOf[point] * PanelWidth)..], tile[(place * PanelWidth)..], points.Weights[point]);
            }
        }
    }
}
