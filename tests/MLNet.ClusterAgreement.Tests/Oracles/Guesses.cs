using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>A labelled row with the clusters of two models, its slice and its sampling key.</summary>
internal sealed record Guess(int Label, int First, int Second, int Key = 0, int Slice = 0);

/// <summary>Simulations of verdicts whose truth is known. The benchmarks run them at length.</summary>
internal static class Guesses
{
    private const int Classes = 4;
    private static readonly MLContext Ml = new();

    internal static IDataView View(IEnumerable<Guess> rows) => Ml.Data.LoadFromEnumerable(rows);

    /// <summary>A model that takes its clusters from a column.</summary>
    internal static ITransformer Model(string column) =>
        Ml.Transforms.CopyColumns("PredictedLabel", column).Fit(View([]));

    /// <summary>
    /// A model that keeps the class with some chance and else guesses has the square of that as its AdjustedRand.
    /// </summary>
    internal static int Cluster(int label, double adjustedRand, Random random) =>
        random.NextDouble() < Math.Sqrt(adjustedRand) ? label : random.Next(Classes);

    /// <summary>All rows of a group have one class and the same two clusters.</summary>
    internal static Guess[] InGroups(int groups, int rowsEach, double first, double second, Random random) =>
        [
            .. from key in Enumerable.Range(0, groups)
            let label = random.Next(Classes)
            let guess = new Guess(label, Cluster(label, first, random), Cluster(label, second, random), key)
            from row in Enumerable.Repeat(guess, rowsEach)
            select row,
        ];

    /// <summary>
    /// The shares of runs that are called tied and better, and in which the first model's interval holds its true
    /// value.
    /// </summary>
    internal static (double Tied, double Better, double Covered) Verdicts(
        int groups,
        int rowsEach,
        double lead,
        bool namesKey,
        int runs
    )
    {
        var random = new Random(1);
        (ITransformer first, ITransformer second) = (Model("First"), Model("Second"));
        var options = new ModelComparisonOptions { SamplingKeyColumnName = namesKey ? "Key" : null };
        ModelComparison[] results =
        [
            .. Enumerable
                .Range(0, runs)
                .Select(_ =>
                    Ml.Clustering.CompareModels(
                        View(InGroups(groups, rowsEach, 0.5, 0.5 + lead, random)),
                        first,
                        second,
                        options
                    )
                ),
        ];
        double Share(Func<ModelComparison, bool> test) => (double)results.Count(test) / runs;
        return (
            Share(result => result.Verdict == ComparisonVerdict.Tied),
            Share(result => result.Verdict == ComparisonVerdict.Better),
            Share(result =>
                result.Current.GetConfidenceInterval(AgreementIndex.AdjustedRand) is { Lower: <= 0.5, Upper: >= 0.5 }
            )
        );
    }

    /// <summary>By how much the winner's value and its corrected value are above its true one, on average.</summary>
    /// <param name="truths">The true AdjustedRand of each candidate.</param>
    /// <param name="shared">The share of rows on which all candidates draw the same luck.</param>
    /// <param name="rows">The rows of a run.</param>
    /// <param name="runs">The number of runs.</param>
    internal static (double Plain, double Corrected) Flattery(double[] truths, double shared, int rows, int runs)
    {
        var random = new Random(1);
        (double plain, double corrected) = (0, 0);
        for (int run = 0; run < runs; run++)
        {
            (int Label, bool IsShared, double Luck, int Guess)[] sample =
            [
                .. Enumerable
                    .Range(0, rows)
                    .Select(_ =>
                        (random.Next(Classes), random.NextDouble() < shared, random.NextDouble(), random.Next(Classes))
                    ),
            ];
            int[] Clusters(double truth) => Array.ConvertAll(sample, row => !row.IsShared
                        ? Cluster(row.Label, truth, random)
                    : row.Luck < Math.Sqrt(truth) ? row.Label
                    : row.Guess);
            AgreementRanking ranking = Ml.Clustering.RankByAgreement(
                sample.Select(row => row.Label),
                truths.Select((truth, place) => ($"{place}", Clusters(truth))).ToDictionary()
            );
            double ofWinner = truths[int.Parse(ranking.Best.Name, System.Globalization.CultureInfo.InvariantCulture)];
            plain += (ranking.Best.Value - ofWinner) / runs;
            corrected += (ranking.CorrectedValue - ofWinner) / runs;
        }

        return (plain, corrected);
    }

    /// <summary>The shares of runs in which any slice is flagged, and in which the first is.</summary>
    /// <param name="slices">The number of slices.</param>
    /// <param name="size">The rows of each.</param>
    /// <param name="accuracy">The chance of a row to be right.</param>
    /// <param name="runs">The number of runs.</param>
    /// <param name="drop">By how much that is lower in the first slice.</param>
    /// <param name="mixesDiffer">Whether some slices hold mostly one class, which has three times the errors.</param>
    internal static (double Any, double First) Flagged(
        int slices,
        int size,
        double accuracy,
        int runs,
        double drop = 0,
        bool mixesDiffer = false
    )
    {
        var random = new Random(1);
        Guess Draw(int slice)
        {
            int label = mixesDiffer && slice % 3 == 0 && random.Next(5) > 0 ? 0 : random.Next(Classes);
            double error = ((1 - accuracy) * (mixesDiffer && label == 0 ? 3 : 1)) + (slice == 0 ? drop : 0);
            return new Guess(
                label,
                random.NextDouble() < error ? (label + random.Next(1, Classes)) % Classes : label,
                0,
                Slice: slice
            );
        }

        (double any, double first) = (0, 0);
        for (int run = 0; run < runs; run++)
        {
            IDataView rows = View([.. Enumerable.Range(0, slices * size).Select(row => Draw(row / size))]);
            AgreementSlice[] worse =
            [
                .. Ml
                    .Clustering.EvaluateAgreementBySlice(rows, "Slice", new() { PredictedLabelColumnName = "First" })
                    .Slices.Where(slice => slice.IsWorse),
            ];
            any += worse.Length > 0 ? 1.0 / runs : 0;
            first += worse.Any(slice => slice.Name == "0") ? 1.0 / runs : 0;
        }

        return (any, first);
    }

    /// <summary>The share of runs in which a gate fails, where the baseline and the model are judged on other rows.</summary>
    internal static double Failed(AgreementGate gate, int rows, double drop, int runs)
    {
        var random = new Random(1);
        ClusterAgreementMetrics Sample(double adjustedRand)
        {
            Guess[] sample = InGroups(rows, 1, adjustedRand, 0, random);
            return new(MatchingTable.FromLabels(sample.Select(row => row.Label), sample.Select(row => row.First)));
        }

        return Enumerable
            .Range(0, runs)
            .Average(_ =>
            {
                gate.Baseline = Sample(0.7);
                return gate.Check(Sample(0.7 - drop)).Passed ? 0 : 1;
            });
    }
}
