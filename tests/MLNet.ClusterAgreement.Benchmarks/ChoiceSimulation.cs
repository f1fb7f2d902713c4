using Microsoft.ML;
using Microsoft.ML.Data;
using MLNet.ClusterAgreement.Tests;
using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>How often the sweeps pick the true k from three on either side of it.</summary>
internal static class ChoiceSimulation
{
    private const int Seeds = 20;

    private static readonly MLContext ML = new();

    internal static void Run()
    {
        foreach (int k in new[] { 30, 50, 100 })
        {
            foreach (bool areEqual in new[] { true, false })
            {
                Sweep($"{k} touching clusters of {(areEqual ? "equal" : "unequal")} size", k, seed =>
                    Clouds.Touching(k, areEqual, seed).View()
                );
            }
        }

        string path = Path.Combine("..", "shared", "data", "a1.csv");
        if (!File.Exists(path))
        {
            Console.WriteLine($"Skipped A1: {path} is absent.");
            return;
        }

        IDataView a1 = ML.Data.Cache(
            ML.Data.LoadFromTextFile(
                path,
                [new("Features", DataKind.Single, 0, 1), new("Label", DataKind.String, 2)],
                ',',
                hasHeader: true
            )
        );
        double worst = Sweep("A1", 20, _ => a1);
        Console.WriteLine(
            $"  the worst inertia is above the best known by {AtMost(100 * ((worst / 1.2146e10) - 1), 0.5, "%")}"
        );
        IEnumerable<int?> stable = Enumerable
            .Range(0, 5)
            .Select(seed =>
                ML.Clustering.SweepKMeansStability(
                    a1,
                    Enumerable.Range(2, 22),
                    options: new() { Seed = seed }
                ).Best.NumberOfClusters
            );
        Console.WriteLine($"  from 2 to 23, stability picks {string.Join(", ", stable)}");
    }

    /// <summary>Gives the highest inertia at the true k.</summary>
    private static double Sweep(string name, int k, Func<int, IDataView> dataOf)
    {
        int[] values = [.. Enumerable.Range(k - 3, 7)];
        (int labelled, int unlabelled, double worst) = (0, 0, 0);
        for (int seed = 0; seed < Seeds; seed++)
        {
            IDataView data = dataOf(seed);
            GeometrySweep sweep = ML.Clustering.SweepKMeansGeometry(data, values, new() { Seed = seed });
            labelled += ML.Clustering.SweepKMeans(data, values, seed: seed).Best.NumberOfClusters == k ? 1 : 0;
            unlabelled += sweep.Best.NumberOfClusters == k ? 1 : 0;
            worst = Math.Max(worst, sweep.Candidates[3].Metrics.Inertia);
        }

        Console.WriteLine(
            $"{name}, right in {Seeds} runs: with labels {AtLeast(labelled, 19, "")}, without {AtLeast(unlabelled, 19, "")}"
        );
        return worst;
    }
}
