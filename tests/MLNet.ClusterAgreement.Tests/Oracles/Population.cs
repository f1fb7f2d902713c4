using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>
/// Rows whose true indices are known. A row keeps its class, or with the chance of an error gets a cluster that is
/// drawn from the shares of the classes. The benchmarks run the full simulation on it.
/// </summary>
internal sealed class Population
{
    private readonly string _name;
    private readonly int[] _classes;
    private readonly double _error;
    private readonly double _wallace;
    private readonly double _balanced;

    private Population(string name, int[] sizes, double adjustedRand)
    {
        double[] shares = [.. sizes.Select(size => (double)size / sizes.Sum())];
        double joined = shares.Sum(share => share * share);
        double JoinedInBoth(double error) =>
            shares.Sum(s =>
                s * s * (((1 - error) * (1 - error)) + (2 * (1 - error) * error * s) + (error * error * joined))
            );

        double joinedInBoth = (joined * joined) + (adjustedRand * joined * (1 - joined));
        for (double step = 0.5; step > 1e-15; step /= 2)
        {
            _error += JoinedInBoth(_error + step) >= joinedInBoth ? step : 0;
        }

        _name = name;
        _classes = [.. sizes.SelectMany((size, label) => Enumerable.Repeat(label, size))];
        _wallace = joinedInBoth / joined;
        AdjustedRand = adjustedRand;

        // With equal classes, the rates at which pairs are joined within a class and between two.
        double Joined(int one, int other) =>
            shares
                .Select(
                    (share, cluster) =>
                        (
                            ((cluster == one ? 1 - _error : 0) + (_error * share))
                            * ((cluster == other ? 1 - _error : 0) + (_error * share))
                        )
                )
                .Sum();
        int[] classes = [.. Enumerable.Range(0, sizes.Length)];
        double within = classes.Average(one => Joined(one, one));
        double between = classes.SelectMany(one => classes.Except([one]).Select(other => Joined(one, other))).Average();
        double p = 1.0 / sizes.Length;
        double q = (p * within) + ((1 - p) * between);
        _balanced = 2 * p * (within - q) / ((p * (1 - q)) + (q * (1 - p)));
    }

    internal static int[] SampleSizes { get; } = [30, 100, 300, 3000];

    internal static AgreementIndex[] Indices { get; } =
    [
        AgreementIndex.AdjustedRand,
        AgreementIndex.WallaceRecall,
        AgreementIndex.WallacePrecision,
        AgreementIndex.BalancedAdjustedRand,
    ];

    internal static Population[] All { get; } =
    [
        .. new[] { 0, 0.02, 0.5, 0.9, 0.98 }.SelectMany(adjustedRand =>
            new Population[]
            {
                new("equal", [1, 1, 1, 1], adjustedRand),
                new("90/7/2/1", [90, 7, 2, 1], adjustedRand),
                new("Zoo", [41, 20, 5, 13, 4, 8, 10], adjustedRand),
            }
        ),
    ];

    internal double AdjustedRand { get; }

    public override string ToString() => $"{_name} at {AdjustedRand}";

    internal ConfidenceInterval[] Intervals(AgreementIndex index, int rows, int samples)
    {
        var random = new Random(1);
        return
        [
            .. Enumerable
                .Range(0, samples)
                .Select(_ => random.GetItems(_classes, rows))
                .Select(labels =>
                    new ClusterAgreementMetrics(
                        MatchingTable.FromLabels(labels, Cluster(labels, random))
                    ).GetConfidenceInterval(index)
                ),
        ];
    }

    /// <summary>The share of samples whose interval holds the true value. An undefined interval does not.</summary>
    internal double Coverage(AgreementIndex index, int rows, int samples)
    {
        double truth =
            index == AgreementIndex.AdjustedRand ? AdjustedRand
            : index == AgreementIndex.BalancedAdjustedRand ? _balanced
            : _wallace;
        return Intervals(index, rows, samples)
            .Average(interval => interval.Lower <= truth && truth <= interval.Upper ? 1 : 0);
    }

    /// <summary>The share of equally good candidates, the best aside, that a ranking calls worse.</summary>
    internal double CalledWorse(int candidates, int rows, int samples)
    {
        var random = new Random(1);
        ClusteringCatalog catalog = new MLContext().Clustering;
        return Enumerable
            .Range(0, samples)
            .Select(_ => random.GetItems(_classes, rows))
            .Select(labels =>
                catalog.RankByAgreement(
                    labels,
                    Enumerable.Range(0, candidates).ToDictionary(number => $"{number}", _ => Cluster(labels, random))
                )
            )
            .SelectMany(ranking => ranking.Candidates.Skip(1))
            .Average(candidate => candidate.IsTiedWithBest ? 0 : 1);
    }

    private int[] Cluster(int[] labels, Random random) =>
        Array.ConvertAll(labels, label =>
            random.NextDouble() < _error ? _classes[random.Next(_classes.Length)] : label
        );
}
