namespace MLNet.ClusterAgreement;

/// <summary>
/// Makes the starts of a <see cref="CentreSearch"/> on a sample, and refines the best on all points.
/// </summary>
/// <remarks>
/// A plain sample would miss a small, distant cluster. So rough centres are placed first, and a point is drawn
/// the more readily the farther it is from them and the smaller its cluster is. It then stands for the points
/// that were passed over (sensitivity sampling: Bachem, Lucic and Krause, 2018).
/// </remarks>
internal sealed class SampledSearch(PointPanels panels, Parallelism parallelism)
{
    private const int PointsPerCluster = 100;
    private const int MinSize = 3000;
    private const int MaxSizeOfNarrowPoints = 20_000;
    private const int ValuesInSample = 1_000_000;
    private const double Tolerance = 1e-5;

    private readonly Points _points = panels.Points;
    private readonly Lloyd _lloyd = new(panels, parallelism);

    /// <summary>Null where there are too few points for a sample to pay, or too few distinct ones in it.</summary>
    internal Solution? Find(int k, int[] seeds)
    {
        long size = Math.Max(
            (long)PointsPerCluster * k,
            Math.Clamp(ValuesInSample / _points.Dimensions, MinSize, MaxSizeOfNarrowPoints)
        );
        if (_points.Count <= 2 * size)
        {
            return null;
        }

        var random = new Random(seeds[0]);
        try
        {
            PointPanels plain = Draw(size, point => (double)_points.Weights[point] / _points.TotalWeight, random);
            float[][] rough = new GreedySeeding(plain, k, parallelism).Choose(random);
            rough = new Lloyd(plain, parallelism).Run(rough, Tolerance).Centres;

            PointPanels sample = Draw(size, Importance(rough), random);
            var search = new CentreSearch(sample, parallelism);
            Solution best = search.BreatheDeeply(search.Find(k, seeds));
            return _lloyd.Run(best.Centres, Tolerance);
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>
    /// A third each by a point's weight, by its part of the inertia, and by its part of its cluster.
    /// </summary>
    private Func<int, double> Importance(float[][] centres)
    {
        int[] nearest = _lloyd.Assign(centres);
        long[] sizes = ClusteredPoints.Of(_points, nearest, centres.Length).Sizes;
        float[] distances = _lloyd.Distances;
        double inertia = Enumerable
            .Range(0, _points.Count)
            .Sum(point => (double)_points.Weights[point] * distances[point]);
        return point =>
        {
            double byInertia = inertia > 0 ? distances[point] / inertia : 0;
            double byCluster = 1.0 / centres.Length / sizes[nearest[point]];
            return _points.Weights[point] * ((1.0 / _points.TotalWeight) + byInertia + byCluster) / 3;
        };
    }

    private PointPanels Draw(long size, Func<int, double> importance, Random random)
    {
        List<int> chosen = [];
        List<double> standsFor = [];
        for (int point = 0; point < _points.Count; point++)
        {
            double chance = Math.Min(1, size * importance(point));
            if (random.NextDouble() < chance)
            {
                chosen.Add(point);
                standsFor.Add(_points.Weights[point] / chance);
            }
        }

        return new PointPanels(_points.Take([.. chosen], Points.WeightsLike(standsFor)), parallelism);
    }
}
