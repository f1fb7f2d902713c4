using Microsoft.ML;
using Microsoft.ML.Data;
using MLNet.ClusterAgreement.Tests;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>
/// FindClusters on real tables with labels, searching on one half and scoring on the other. The variable TABLES
/// names their folder.
/// </summary>
internal static class RealTableRun
{
    internal static void Run()
    {
        if (Environment.GetEnvironmentVariable("TABLES") is not string folder)
        {
            Console.WriteLine("Skipped: set TABLES to a folder of .tsv files with a column Label.");
            return;
        }

        var ml = new MLContext(0);
        Console.WriteLine(
            "| Table | Kept aside | CorrectedValue | ClassifierValue | Without labels | Warnings without labels |"
        );
        foreach (string path in Directory.GetFiles(folder, "*.tsv").Order())
        {
            IDataView data = RealTables.Load(path);
            HalfResult[] halves = [.. Enumerable.Range(0, 3).Select(seed => RealTables.SearchOnHalf(data, seed))];
            FoundClusters blind = ml.Clustering.FindClusters(data, new() { LabelColumnName = null });
            Console.WriteLine(
                $"| {Path.GetFileNameWithoutExtension(path)} | {halves.Average(half => half.KeptAside):F2} | {halves.Average(half => half.Corrected):F2} | "
                    + $"{halves.Average(half => half.Classifier):F2} | {halves.Average(half => half.WithoutLabels):F2} | {string.Join(", ", blind.Warnings.Select(warning => warning.Code))} |"
            );
        }
    }

    /// <summary>Subsets of the embedded questions in the folder DATA: the first topics, and random ones.</summary>
    internal static void Topics()
    {
        const int SubsetCount = 20;
        IDataView questions = RealTables.Embeddings(EstimateSimulation.PathOf("banking-embeddings.tsv"));
        string[] topics = [.. questions.GetColumn<string>("Label").Distinct()];
        double ScoreOfRandom(int count, int seed)
        {
            string[] shuffled = [.. topics];
            new Random(seed).Shuffle(shuffled);
            return RealTables.ScoreOnTopics(questions, shuffled[..count]);
        }

        Console.WriteLine("| Topics | The first ones | Random ones, on average | Their worst |");
        foreach (int count in (int[])[5, 10, 20])
        {
            double first = RealTables.ScoreOnTopics(questions, topics[..count]);
            double[] scores = [.. Enumerable.Range(0, SubsetCount).Select(seed => ScoreOfRandom(count, seed))];
            Console.WriteLine($"| {count} | {first:F2} | {scores.Average():F2} | {scores.Min():F2} |");
        }

        Console.WriteLine($"All {topics.Length} topics: {RealTables.ScoreOnTopics(questions, topics):F2}");
    }
}
