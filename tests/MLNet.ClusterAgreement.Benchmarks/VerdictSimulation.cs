using Microsoft.ML;
using MLNet.ClusterAgreement.Tests;
using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>How often verdicts, corrected values and flags on slices are right, and what they cost.</summary>
internal static class VerdictSimulation
{
    internal static void Run()
    {
        Costs();
        Verdicts();
        Corrections();
    }

    internal static void Slices()
    {
        (int Slices, int Size)[] shapes =
        [
            (2, 2),
            (2, 2000),
            (10, 10),
            (10, 2000),
            (50, 200),
            (500, 2),
            (500, 20),
            (500, 200),
        ];
        var settings =
            from shape in shapes
            from accuracy in (double[])[0.7, 0.9, 0.99]
            from mixesDiffer in (bool[])[false, true]
            select (shape.Slices, shape.Size, accuracy, mixesDiffer);

        // The worst of many settings is too high by luck, so those over 5% are run again, ten times as often.
        double Alarms((int Slices, int Size, double Accuracy, bool MixesDiffer) setting, int runs) =>
            Guesses.Flagged(setting.Slices, setting.Size, setting.Accuracy, runs, mixesDiffer: setting.MixesDiffer).Any;
        var results = settings
            .AsParallel()
            .Select(setting => (setting, Any: Alarms(setting, 1000)))
            .Select(result => result.Any > 0.05 ? result with { Any = Alarms(result.setting, 10_000) } : result)
            .ToArray();
        var worst = results.MaxBy(result => result.Any);
        Console.WriteLine(
            $"equal slices, {results.Length} settings: some slice is flagged in {100 * results.Average(result => result.Any):F1}%, at worst {AtMost(100 * worst.Any, 6, "%")} for {worst.setting}"
        );
        Console.WriteLine(
            $"200 rows, 15 points below 0.8, among 20 slices: flagged in {AtLeast(100 * Guesses.Flagged(20, 200, 0.8, runs: 2000, drop: 0.15).First, 90, "%")}"
        );
    }

    private static void Verdicts()
    {
        foreach (
            (int groups, int rowsEach, bool namesKey) in new[]
            {
                (200, 1, true),
                (200, 3, true),
                (200, 10, true),
                (20, 10, true),
                (1000, 3, true),
                (200, 10, false),
            }
        )
        {
            (double tied, _, double covered) = Guesses.Verdicts(groups, rowsEach, lead: 0, namesKey, runs: 2000);
            Console.WriteLine(
                $"{groups} groups of {rowsEach}, key {(namesKey ? "named" : "not named")}: equal models tied {AtLeast(100 * tied, namesKey ? 93 : null, "%")}, coverage {AtLeast(100 * covered, namesKey ? 90 : null, "%")}"
            );
        }

        Console.WriteLine(
            $"0.1 better on 2,000 rows: called better {AtLeast(100 * Guesses.Verdicts(2000, 1, lead: 0.1, namesKey: false, runs: 2000).Better, 90, "%")}"
        );
    }

    private static void Corrections()
    {
        (string Name, Func<int, int, double> Truth, double Shared)[] kinds =
        [
            ("equal", (_, _) => 0.5, 0),
            ("equal, sharing 80%", (_, _) => 0.5, 0.8),
            ("from 0.3 to 0.6", (place, count) => 0.3 + (0.3 * place / (count - 1)), 0),
            ("one leads by 0.2", (place, _) => place == 0 ? 0.7 : 0.5, 0),
        ];
        foreach ((string name, Func<int, int, double> truth, double shared) in kinds)
        {
            foreach (int rows in new[] { 60, 200, 2000 })
            {
                (double Plain, double Corrected)[] errors =
                [
                    .. ((int[])[3, 15, 60])
                        .AsParallel()
                        .Select(count =>
                            Guesses.Flattery(
                                [.. Enumerable.Range(0, count).Select(place => truth(place, count))],
                                shared,
                                rows,
                                runs: rows < 2000 ? 600 : 200
                            )
                        ),
                ];
                Console.WriteLine(
                    $"{name}, {rows} rows, 3 to 60 candidates: the winner is up to {errors.Max(error => error.Plain):F3} too high; "
                        + $"corrected {errors.Min(error => error.Corrected):F3} to {errors.Max(error => error.Corrected):F3}"
                );
            }
        }
    }

    private static void Costs()
    {
        var ml = new MLContext();
        var random = new Random(1);
        int[] labels = random.GetItems([0, 1, 2, 3], 100_000);
        Dictionary<string, int[]> candidates = Enumerable
            .Range(0, 200)
            .ToDictionary(
                place => $"{place}",
                _ => Array.ConvertAll(labels, label => Guesses.Cluster(label, 0.5, random))
            );

        // Purity has no jackknife, so that ranking does all but the intervals and the correction.
        double[] times = Medians(
            5,
            () => ml.Clustering.RankByAgreement(labels, candidates, AgreementIndex.Purity),
            () => _ = ml.Clustering.RankByAgreement(labels, candidates).CorrectedValue
        );
        Console.WriteLine(
            $"200 candidates on 100,000 rows: {times[0]:F0} ms, and with CorrectedValue {AtMost(times[1] / times[0], 2)}"
        );

        IDataView rows = ml.Data.Cache(
            Guesses.View(Guesses.InGroups(100_000, 10, 0.5, 0.5, random)),
            "Label",
            "First",
            "Second",
            "Key"
        );
        Action Models(string? key) =>
            () =>
                ml.Clustering.CompareModels(
                    rows,
                    Guesses.Model("First"),
                    Guesses.Model("Second"),
                    new() { SamplingKeyColumnName = key }
                );
        Action Columns(string? key) =>
            () =>
                ml.Clustering.CompareAgreement(rows, "First", "Second", options: new() { SamplingKeyColumnName = key });
        times = Medians(7, Models(null), Models("Key"), Columns(null), Columns("Key"));
        Console.WriteLine(
            $"a million rows in 100,000 groups: CompareModels {times[0]:F0} ms, with the key {AtMost(times[1] / times[0], 3)}; CompareAgreement {times[2]:F0} ms, {AtMost(times[3] / times[2], 3)}"
        );
    }

    internal static void Uneven()
    {
        Console.WriteLine("| Groups | Some slice is flagged | Equal models are Tied |");
        foreach (
            string line in UnevenGroups
                .All.AsParallel()
                .AsOrdered()
                .Select(groups =>
                    $"| {groups} | {100 * groups.Flagged(1000).Any:F1}% | {100 * groups.Share(ComparisonVerdict.Tied, 1000):F1}% |"
                )
        )
        {
            Console.WriteLine(line);
        }

        UnevenGroups even = UnevenGroups.All[0];
        Console.WriteLine(
            $"{even}: a slice that is 10 points worse is flagged in {even.Flagged(2000, drop: 0.1).First:P1}; a model with a quarter fewer errors is better in {even.Share(ComparisonVerdict.Better, 2000, lead: 0.25):P1}"
        );
        foreach ((int rows, double drop) in new[] { (150, 0), (2000, 0), (2000, 0.1) })
        {
            double Failed(bool allows) =>
                Guesses.Failed(
                    new()
                    {
                        MaximumDrop = 0.02,
                        MaximumClassDrop = allows ? 0.02 : null,
                        AllowForLuck = allows,
                    },
                    rows,
                    drop,
                    runs: 2000
                );
            Console.WriteLine(
                $"a gate on {rows} rows with a true drop of {drop}: fails in {Failed(false):P1}, and allowing for luck in {Failed(true):P1}"
            );
        }
    }
}
