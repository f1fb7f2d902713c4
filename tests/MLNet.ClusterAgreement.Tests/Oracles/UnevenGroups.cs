using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Simulations in which the groups of a sampling key are of uneven size. The benchmarks run them at length.</summary>
/// <param name="Name">What the table of results calls it.</param>
/// <param name="Sizes">Draws the sizes of the groups.</param>
/// <param name="ErrorRate">Draws the share of a group's rows that a model gets wrong.</param>
/// <param name="HasClassesOfTwo">Whether each class has two rows, which may be in any groups. Otherwise there are four classes.</param>
internal sealed record UnevenGroups(
    string Name,
    Func<Random, IEnumerable<int>> Sizes,
    Func<Random, double> ErrorRate,
    bool HasClassesOfTwo = false
)
{
    private static readonly MLContext Ml = new();

    internal static UnevenGroups[] All { get; } =
    [
        new("300 groups of 5", _ => Enumerable.Repeat(5, 300), Varying),
        new("lognormal sizes", Lognormal, Varying),
        new("Pareto sizes", Pareto, Varying),
        new("Pareto sizes, each group all right or all wrong", Pareto, WhollyWrong(0.2)),
        new("300 groups of 5, and one of 1,000", _ => [1000, .. Enumerable.Repeat(5, 300)], Varying),
        new("the same, each group all right or all wrong", _ => [1000, .. Enumerable.Repeat(5, 300)], WhollyWrong(0.1)),
        new("300 single rows, and two groups of 500", _ => [500, 500, .. Enumerable.Repeat(1, 300)], Varying),
        new("a few wholly wrong groups of 10", _ => Enumerable.Repeat(10, 200), WhollyWrong(0.02)),
        new("a few wholly wrong groups of lognormal size", Lognormal, WhollyWrong(0.02)),
        new("classes of two rows, in groups of lognormal size", Lognormal, Varying, HasClassesOfTwo: true),
    ];

    public override string ToString() => Name;

    /// <summary>The shares of runs in which any of five slices is flagged, and in which the first is.</summary>
    internal (double Any, double First) Flagged(int runs, double drop = 0)
    {
        var random = new Random(1);
        var options = new ClusterAgreementEvaluator.Options
        {
            PredictedLabelColumnName = "First",
            SamplingKeyColumnName = "Key",
        };
        string[][] flagged =
        [
            .. Enumerable
                .Range(0, runs)
                .Select(_ =>
                    Ml.Clustering.EvaluateAgreementBySlice(Guesses.View(Draw(random, drop, lead: 0)), "Slice", options)
                        .Slices.Where(slice => slice.IsWorse)
                        .Select(slice => slice.Name)
                        .ToArray()
                ),
        ];
        return (
            flagged.Average(names => Math.Sign(names.Length)),
            flagged.Average(names => names.Contains("0") ? 1 : 0)
        );
    }

    /// <summary>The share of runs with a verdict, where the second model's error rate is lower by this share.</summary>
    internal double Share(ComparisonVerdict verdict, int runs, double lead = 0)
    {
        var random = new Random(1);
        (ITransformer first, ITransformer second) = (Guesses.Model("First"), Guesses.Model("Second"));
        return Enumerable
            .Range(0, runs)
            .Average(_ =>
                Ml.Clustering.CompareModels(
                    Guesses.View(Draw(random, drop: 0, lead)),
                    first,
                    second,
                    new() { SamplingKeyColumnName = "Key" }
                ).Verdict == verdict
                    ? 1
                    : 0
            );
    }

    private static double Varying(Random random) => 0.4 * random.NextDouble();

    private static Func<Random, double> WhollyWrong(double share) => random => random.NextDouble() < share ? 1 : 0;

    private static IEnumerable<int> Lognormal(Random random) =>
        Enumerable.Range(0, 300).Select(_ => (int)Math.Ceiling(Math.Exp(1 + (1.2 * Clouds.Normal(random)))));

    private static IEnumerable<int> Pareto(Random random) =>
        Enumerable.Range(0, 300).Select(_ => (int)Math.Min(5000, 2 * Math.Pow(1 - random.NextDouble(), -1 / 1.2)));

    private List<Guess> Draw(Random random, double drop, double lead)
    {
        int[] sizes = [.. Sizes(random)];
        int classes = HasClassesOfTwo ? (sizes.Sum() + 1) / 2 : 4;
        int[] labels = [.. Enumerable.Range(0, sizes.Sum()).Select(row => row % classes)];
        random.Shuffle(labels);
        int Cluster(int label, double error) =>
            random.NextDouble() < error ? (label + random.Next(1, classes)) % classes : label;

        List<Guess> rows = [];
        for (int key = 0; key < sizes.Length; key++)
        {
            (double first, double second) = (
                ErrorRate(random) + (key % 5 == 0 ? drop : 0),
                ErrorRate(random) * (1 - lead)
            );
            foreach (int label in labels[rows.Count..(rows.Count + sizes[key])])
            {
                rows.Add(new Guess(label, Cluster(label, first), Cluster(label, second), key, key % 5));
            }
        }

        return rows;
    }
}
