using Microsoft.ML;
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
}
