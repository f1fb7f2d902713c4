namespace MLNet.ClusterAgreement;

/// <summary>
/// The points whose silhouettes are worked out, and the means that follow from them. A sample takes some points of
/// every cluster. It is a priority sample (Duffield, Lund and Thorup, 2007), which takes heavy points for certain. The
/// priorities depend on the seed alone, so the clusterings of a sweep are measured on much the same points.
/// </summary>
internal sealed class SilhouetteSample
{
    internal const int MaxPointsForExact = 20_000;

    private const int MinOfCluster = 30;
    private const int PartsOfShape = 50;

    private readonly ClusteredPoints _clustering;
    private readonly List<Stratum> _strata;

    private SilhouetteSample(ClusteredPoints clustering, List<Stratum> strata)
    {
        (_clustering, _strata) = (clustering, strata);
        Chosen = [.. strata.SelectMany(stratum => stratum.Points)];
    }

    internal int[] Chosen { get; }

    internal static SilhouetteSample All(ClusteredPoints clustering) =>
        new(
            clustering,
            [new Stratum([.. Enumerable.Range(0, clustering.Points.Count)], clustering.Points.TotalWeight, 0)]
        );

    internal static SilhouetteSample Draw(ClusteredPoints clustering, int seed)
    {
        Points points = clustering.Points;
        int size = Math.Clamp(200_000_000 / points.Count, 1000, 10_000);
        var random = new Random(seed);
        double[] priorities = Array.ConvertAll(points.Weights, weight => weight / (1 - random.NextDouble()));

        // With very many clusters, some points of each would be nearly all points.
        bool byCluster = clustering.Sizes.Length * MinOfCluster <= 10 * size;
        List<Stratum> strata = [];
        int StratumOf(int point) => byCluster ? clustering.ClusterOf[point] : 0;
        foreach (int[] members in Enumerable.Range(0, points.Count).GroupBy(StratumOf, (_, group) => group.ToArray()))
        {
            long weight = members.Sum(point => points.Weights[point]);
            int quota = Math.Max(MinOfCluster, (int)Math.Ceiling((double)size * weight / points.TotalWeight));
            int[] first = Array.ConvertAll(
                TopK.Lowest(members.Length, quota + 1, member => -priorities[members[member]]),
                member => members[member]
            );
            strata.Add(
                first.Length > quota
                    ? new Stratum(first[..quota], weight, priorities[first[quota]])
                    : new Stratum(first, weight, 0)
            );
        }

        return new SilhouetteSample(clustering, strata);
    }

    /// <summary>The same clusters, in which the chosen points stand for the others, which weigh 0.</summary>
    internal ClusteredPoints AsStandIns()
    {
        (Points points, int[] clusterOf, long[] sizes) = _clustering;
        long[] weights = new long[points.Count];
        foreach ((int[] chosen, _, double threshold) in _strata)
        {
            Array.ForEach(chosen, point =>
                weights[point] = Math.Max(points.Weights[point], (long)Math.Round(threshold))
            );
        }

        foreach (int[] members in _clustering.Members().Where(members => members.All(point => weights[point] == 0)))
        {
            Array.ForEach([.. members.Take(MinOfCluster)], point => weights[point] = points.Weights[point]);
        }

        return ClusteredPoints.Of(points.Take(Positions.Identity(points.Count), weights), clusterOf, sizes.Length);
    }

    /// <summary>
    /// Gives for a cluster the silhouettes of equal parts of its chosen points, best first. It does not keep the
    /// points in memory.
    /// </summary>
    internal Func<int, double[]> Shapes(double[] values) =>
        Shapes(
            values,
            Array.ConvertAll(Chosen, point => _clustering.ClusterOf[point]),
            Array.ConvertAll(Chosen, point => _clustering.Points.Weights[point])
        );

    private static Func<int, double[]> Shapes(double[] values, int[] clusters, long[] weights) =>
        cluster =>
        {
            var own = new NumberSummary(
                values,
                [.. weights.Select((weight, place) => clusters[place] == cluster ? weight : 0.0)]
            );
            return own.Count == 0
                ? []
                :
                [
                    .. Enumerable
                        .Range(0, PartsOfShape)
                        .Select(part => own.Quantile(1 - ((part + 0.5) / PartsOfShape))),
                ];
        };

    /// <summary>
    /// The mean of the values of <see cref="Chosen"/>, overall and by cluster. A cluster without a chosen point gets
    /// NaN.
    /// </summary>
    internal (double Mean, double StandardError, double[] ByCluster) Summarize(double[] values)
    {
        long[] weights = _clustering.Points.Weights;
        double[] sums = new double[_clustering.Sizes.Length],
            totals = new double[sums.Length];
        double mean = 0,
            variance = 0;
        int start = 0;
        foreach ((int[] points, long weight, double threshold) in _strata)
        {
            double StandsFor(int i) => Math.Max(weights[points[i]], threshold);
            IEnumerable<int> places = Enumerable.Range(0, points.Length);
            double total = places.Sum(StandsFor);
            double meanHere = places.Sum(i => StandsFor(i) * values[start + i]) / total;
            double squares = places.Sum(i =>
                StandsFor(i) * (StandsFor(i) - weights[points[i]]) * Math.Pow(values[start + i] - meanHere, 2)
            );
            foreach (int i in places)
            {
                sums[_clustering.ClusterOf[points[i]]] += StandsFor(i) * values[start + i];
                totals[_clustering.ClusterOf[points[i]]] += StandsFor(i);
            }

            double share = (double)weight / _clustering.Points.TotalWeight;
            mean += share * meanHere;
            variance += share * share * squares / (total * total) * points.Length / Math.Max(1, points.Length - 1);
            start += points.Length;
        }

        return (mean, Math.Sqrt(variance), [.. sums.Zip(totals, (sum, total) => sum / total)]);
    }

    /// <summary>A chosen point stands for its own weight or for the threshold, whichever is larger.</summary>
    private sealed record Stratum(int[] Points, long Weight, double Threshold);
}
