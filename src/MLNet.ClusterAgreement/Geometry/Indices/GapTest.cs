using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Whether the rows thin out anywhere between neighbouring clusters. If not, the clusters only cut up one cloud.
/// </summary>
/// <remarks>
/// The silhouette can't tell: pieces of a skewed cloud score 0.7, and clear clusters in 100 dimensions 0.15. So the
/// rows of two neighbours are projected on the line through their centres, and those near the middle are counted
/// against those at either end. docs/simulations.md has how often that is right.
/// </remarks>
internal sealed class GapTest(ClusteredPoints clustering, Centroids centroids)
{
    // In units of the distance between the two clusters' medians.
    private const double WindowWidth = 0.25;
    private const double MaxValleyAgainstPeak = 0.4;
    private const double MinStandardErrors = 3;
    private const double MinDeviationsApart = 4.2;
    private const double MaxDeepValleyAgainstPeak = 0.1;
    private const double MinStandardErrorsOfDeepValley = 5;
    private const int MinSizeToStandApart = 5;
    private const int MinDistinctToSeeRepeats = 10;

    private static readonly double[] Valleys = [0.35, 0.5, 0.65];

    private readonly int[][] _members = clustering.Members();
    private readonly Centroids.Probe _probe = centroids.CreateProbe();

    internal enum Gap
    {
        None,

        /// <summary>The rows thin out, but are too few to rule out chance.</summary>
        Unsure,
        Shallow,
        Deep,
    }

    /// <summary>
    /// Among many neighbours a few have a shallow gap by chance. So it takes one deep gap, or shallow ones between
    /// most.
    /// </summary>
    internal Gap Find(CancellationToken cancellationToken)
    {
        List<Gap> gaps = [];
        foreach ((int first, int second) in Neighbours(cancellationToken))
        {
            Projection[] left = Project(first, second);
            Projection[] right = [.. Project(second, first).Select(row => row with { Position = 1 - row.Position })];
            double repeats = Repeats([.. left, .. right]);
            Projection[] Once(Projection[] rows) =>
                Array.ConvertAll(rows, row => row with { Weight = row.Weight / repeats });
            gaps.Add(GapBetween(Once(left), Once(right)));
            if (gaps[^1] == Gap.Deep)
            {
                return Gap.Deep;
            }
        }

        bool MostReach(Gap level) => 2 * gaps.Count(gap => gap >= level) > gaps.Count;
        return MostReach(Gap.Shallow) ? Gap.Shallow
            : MostReach(Gap.Unsure) ? Gap.Unsure
            : Gap.None;
    }

    /// <summary>How often a typical row is repeated. Copies of a row are no further evidence of a gap.</summary>
    private static double Repeats(Projection[] rows)
    {
        Dictionary<double, double> weightAt = new(rows.Length);
        foreach (Projection row in rows)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(weightAt, row.Position, out _) += row.Weight;
        }

        double[] weights = [.. weightAt.Values];
        Array.Sort(weights);
        return weights.Length < MinDistinctToSeeRepeats ? 1 : weights[weights.Length / 2];
    }

    private static Gap GapBetween(Projection[] left, Projection[] right)
    {
        (double start, double end) = (Median(left), Median(right));
        double CountAround(double place)
        {
            double middle = start + (place * (end - start));
            return left.Concat(right)
                .Where(row => Math.Abs(row.Position - middle) <= WindowWidth / 2 * (end - start))
                .Sum(row => row.Weight);
        }

        double peak = Math.Min(CountAround(0), CountAround(1));
        double valley = Valleys.Min(CountAround);
        double standardErrors = (peak - valley) / Math.Sqrt(peak + valley);
        bool isDeep = valley <= MaxDeepValleyAgainstPeak * peak && standardErrors > MinStandardErrorsOfDeepValley;
        if (isDeep || StandApart(left, right))
        {
            return Gap.Deep;
        }

        // k-means itself thins the rows at its borders a little, most of all in many dimensions.
        bool areFarApart = end - start >= MinDeviationsApart * (Deviation(left, start) + Deviation(right, end)) / 2;
        if (!areFarApart || valley > MaxValleyAgainstPeak * peak)
        {
            return Gap.None;
        }

        return standardErrors > MinStandardErrors ? Gap.Shallow : Gap.Unsure;
    }

    /// <summary>
    /// The standard deviation as the median distance from the middle tells it, which a few outliers can't inflate.
    /// </summary>
    private static double Deviation(Projection[] rows, double middle) =>
        1.4826 * Median(Array.ConvertAll(rows, row => row with { Position = Math.Abs(row.Position - middle) }));

    /// <summary>
    /// For clusters too small for counting: whether the empty space between them is wider than either.
    /// </summary>
    private static bool StandApart(Projection[] left, Projection[] right)
    {
        static double Width(Projection[] rows) => rows.Max(row => row.Position) - rows.Min(row => row.Position);
        double space = right.Min(row => row.Position) - left.Max(row => row.Position);
        double smaller = Math.Min(left.Sum(row => row.Weight), right.Sum(row => row.Weight));
        return smaller >= MinSizeToStandApart && space > Math.Max(Width(left), Width(right));
    }

    private static double Median(Projection[] rows)
    {
        double rest = rows.Sum(row => row.Weight) / 2;
        foreach (Projection row in rows.OrderBy(row => row.Position))
        {
            rest -= row.Weight;
            if (rest <= 0)
            {
                return row.Position;
            }
        }

        return double.NaN;
    }

    /// <summary>The edges of the shortest tree through the centres (Prim's method), tiny clusters aside.</summary>
    private IEnumerable<(int First, int Second)> Neighbours(CancellationToken cancellationToken)
    {
        double minSize = clustering.TinySize;
        List<(int Cluster, int Nearest, double Distance)> outside =
        [
            .. Enumerable
                .Range(0, _members.Length)
                .Where(cluster => clustering.Sizes[cluster] >= minSize)
                .Select(cluster => (cluster, cluster, double.PositiveInfinity)),
        ];
        while (outside.Count > 0)
        {
            cancellationToken.ThrowIfCancellationRequested();
            (int Cluster, int Nearest, double Distance) next = outside.MinBy(candidate => candidate.Distance);
            outside.Remove(next);
            if (next.Cluster != next.Nearest)
            {
                yield return (next.Cluster, next.Nearest);
            }

            for (int i = 0; i < outside.Count; i++)
            {
                double distance = Centroids.SquaredDistance(
                    centroids.Means[next.Cluster],
                    centroids.Means[outside[i].Cluster]
                );
                outside[i] = distance < outside[i].Distance ? (outside[i].Cluster, next.Cluster, distance) : outside[i];
            }
        }
    }

    /// <summary>The position of each row of a cluster, from 0 at its centre to 1 at the other's.</summary>
    private Projection[] Project(int own, int other)
    {
        double between = Centroids.SquaredDistance(centroids.Means[own], centroids.Means[other]);

        // A row pulls its own centre towards itself, which in many dimensions would open a gap. So the centre is taken
        // without it.
        double pull = 1.0 / (clustering.Sizes[own] - 1);
        return Array.ConvertAll(_members[own], point =>
        {
            double toOwn = _probe.MoveTo(point).SquaredDistanceTo(own);
            double along = (toOwn + between - _probe.SquaredDistanceTo(other)) / 2;
            double position =
                (1 + pull) * (along + (pull * toOwn)) / (between + (2 * pull * along) + (pull * pull * toOwn));
            return new Projection(position, clustering.Points.Weights[point]);
        });
    }

    private readonly record struct Projection(double Position, double Weight);
}
