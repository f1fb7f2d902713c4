namespace MLNet.ClusterAgreement;

/// <summary>
/// Finds the clusters that a silhouette can depend on, for one thread. A point's mean distance to a cluster is at least
/// its distance to the cluster's mean, and at most the root of its mean squared distance. So a cluster whose lower
/// bound is above another's upper bound can't be the nearest.
/// </summary>
internal sealed class NearClusters(ClusteredPoints clustering, Centroids centroids, int[][] members)
{
    // The bounds cost about as much as the distances to this many points.
    private const int MinToBound = 32;

    // Far more than rounding can move a squared bound.
    private const double Slack = 1e-3;

    private readonly int[] _bounded =
    [
        .. Enumerable.Range(0, members.Length).Where(cluster => members[cluster].Length >= MinToBound),
    ];
    private readonly Centroids.Probe _probe = centroids.CreateProbe();
    private readonly double[] _squares = new double[members.Length];
    private readonly bool[] _isFar = new bool[members.Length];
    private readonly List<int> _points = [];

    /// <summary>After <see cref="PointsAround"/>, whether a cluster's points were left out.</summary>
    internal bool IsFar(int cluster) => _isFar[cluster];

    /// <summary>
    /// The points of the own clusters of some points, and of every cluster that may be the nearest to one of them.
    /// </summary>
    internal List<int> PointsAround(ReadOnlySpan<int> chosen)
    {
        Array.ForEach(_bounded, cluster => _isFar[cluster] = true);
        foreach (int point in chosen)
        {
            KeepNear(point);
        }

        _points.Clear();
        for (int cluster = 0; cluster < members.Length; cluster++)
        {
            if (!_isFar[cluster])
            {
                _points.AddRange(members[cluster]);
            }
        }

        return _points;
    }

    private void KeepNear(int point)
    {
        int own = clustering.ClusterOf[point];
        double minUpper = double.PositiveInfinity;
        _probe.MoveTo(point);
        foreach (int cluster in _bounded)
        {
            _squares[cluster] = _probe.SquaredDistanceTo(cluster);
            minUpper =
                cluster == own ? minUpper : Math.Min(minUpper, _squares[cluster] + centroids.MeanSquares[cluster]);
        }

        foreach (int cluster in _bounded)
        {
            _isFar[cluster] &= cluster != own && _squares[cluster] > (1 + Slack) * minUpper;
        }
    }
}
