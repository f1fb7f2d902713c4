using Microsoft.ML;
using MLNet.ClusterAgreement.Tests;
using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>How right the estimates from a few labels are, and what they cost. The variable DATA names the folder of real data.</summary>
internal static class EstimateSimulation
{
    private const int RunCount = 500;

    internal static string PathOf(string name) =>
        Path.Combine(Environment.GetEnvironmentVariable("DATA") ?? "../shared/data", name);

    internal static People LoadPeople() => People.Load(PathOf("people-rows.csv"), PathOf("people-links.csv"));

    internal static void ByRows()
    {
        Console.WriteLine(
            "| Data | True | Bias | Bias, other model | Coverage | Coverage of the lead | Width | Worth | Halved to |"
        );
        foreach (
            string line in Labelling
                .MadeUp.Concat(RealTables.Large(PathOf))
                .ToArray()
                .AsParallel()
                .AsOrdered()
                .Select(Line)
        )
        {
            Console.WriteLine(line);
        }
    }

    internal static void ByClasses()
    {
        People people = LoadPeople();
        foreach (
            var (threshold, (precision, recall, warned)) in ((double[])[0.1, 0.3, 0.5, 0.7, 0.9])
                .AsParallel()
                .AsOrdered()
                .Select(threshold => (threshold, people.Simulate(threshold, 300)))
        )
        {
            Console.WriteLine(
                $"| {threshold} | {Math.Sqrt(precision.SquaredError):F3} | {precision.Coverage:P0} | {Math.Sqrt(recall.SquaredError):F3} | {recall.Coverage:P0} | {warned:P0} |"
            );
        }

        (string Name, int[] Clusters)[] clusterings =
        [
            ("people at 0.1", people.ClustersAt(0.1)),
            ("people at 0.5", people.ClustersAt(0.5)),
            ("people at 0.99", people.ClustersAt(0.99)),
            ("5,000 pairs", [.. Enumerable.Range(0, 10_000).Select(row => row / 2)]),
            ("singletons and 100 pairs", [.. Enumerable.Range(0, 10_000).Select(row => row < 200 ? row / 2 : row)]),
            ("halving sizes", [.. Enumerable.Range(1, 10_000).Select(int.Log2)]),
        ];
        foreach ((string name, int[] clusters) in clusterings)
        {
            IEnumerable<string> shares = ((int[])[50, 200, 2000])
                .AsParallel()
                .AsOrdered()
                .Select(count => $"{People.CalledUneven(clusters, rows => rows[..count], 400):P1}");
            Console.WriteLine($"UnevenLabels for 50, 200 and 2,000 random rows, {name}: {string.Join(", ", shares)}");
        }
    }

    internal static void Costs()
    {
        const int Rows = 10_000_000;
        var ml = new MLContext();
        (int[] labels, int[] clusters) = Workloads.Labels(Rows, 20);
        float Shown(int row, int count) => row % (Rows / count) == 0 ? labels[row] + 1 : float.NaN;
        IDataView rows = ml.Data.LoadFromEnumerable(
            Enumerable
                .Range(0, Rows)
                .Select(row => new Partly(Shown(row, 1000), Shown(row, 100_000), Shown(row, 1_000_000), clusters[row]))
        );
        rows = Workloads.Cached(ml, rows, "Label", "More", "Most", "PredictedLabel");
        Action Estimate(string column) =>
            () =>
                ml
                    .Clustering.EstimateAgreement(rows, new EstimateOptions { LabelColumnName = column })
                    .GetConfidenceInterval(AgreementIndex.AdjustedRand);

        double[] times = Medians(
            11,
            () => _ = ml.Clustering.EvaluateAgreement(rows).AdjustedRand,
            Estimate("Label"),
            Estimate("More"),
            Estimate("Most")
        );
        Console.WriteLine(
            $"1,000 labels among {Rows:N0} rows: {times[1]:F0} ms, against EvaluateAgreement {AtMost(times[1] / times[0], 1.5)}"
        );
        Console.WriteLine($"a million labels: {times[3]:F0} ms, against 100,000 {AtMost(times[3] / times[2], 10)}");
    }

    /// <summary>The worst of all ways to pick 100 and 200 rows, and then the figures for 200 picked ones.</summary>
    private static string Line(Labelling data)
    {
        var results = (
            from count in (int[])[100, 200]
            from picking in Enum.GetValues<Picking>()
            select (picking, count)
        ).ToDictionary(setting => setting, setting => data.Simulate(setting.picking, setting.count, RunCount));
        Runs picked = results[(Picking.ByPickRows, 200)].Own;
        double bias = results.Values.Max(runs => Math.Abs(runs.Own.Bias));
        double ofOther = results
            .Where(result => result.Key.picking == Picking.ByPickRows)
            .Max(result => Math.Abs(result.Value.Other.Bias));
        double worth = results[(Picking.AtRandom, 200)].Plain.SquaredError / picked.SquaredError;
        return $"| {data} | {data.AdjustedRand:F2} | {bias:F3} | {ofOther:F3} | {results.Values.Min(runs => Math.Min(runs.Own.Coverage, runs.Other.Coverage)):P0} "
            + $"| {results.Values.Min(runs => runs.Lead.Coverage):P0} | {picked.Excess:F2} | {worth:F2} | {data.WidthAfterAdvice(50):F2} |";
    }

    private sealed record Partly(float Label, float More, float Most, int PredictedLabel);
}
