using System.Globalization;
using System.Runtime.InteropServices;
using DuckDB.NET.Data;
using MLNet.ClusterAgreement.Tests;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>The command's default report against DuckDB's adjusted Rand alone, both as whole processes.</summary>
internal static class FileComparison
{
    private const int Rows = 10_000_000;

    internal static void Run()
    {
        string folder = Directory.CreateTempSubdirectory().FullName;
        try
        {
            Compare(folder, k: 20, csvTarget: 1, parquetTarget: 2.5, npyTarget: 2, megabytes: 100);
            Compare(folder, k: 1_000_000, csvTarget: 1, parquetTarget: 1.3, npyTarget: 1.1, megabytes: 600);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    internal static double AdjustedRandInDuckDb(string path) =>
        (double)
            Query(
                $"""
WITH cells AS MATERIALIZED (SELECT label, cluster, count(*) AS n FROM '{path}' GROUP BY ALL),
     sums AS (SELECT
         (SELECT sum(n * (n - 1) / 2) FROM cells) AS a,
         (SELECT sum(n * (n - 1) / 2) FROM (SELECT sum(n) AS n FROM cells GROUP BY label)) AS p,
         (SELECT sum(n * (n - 1) / 2) FROM (SELECT sum(n) AS n FROM cells GROUP BY cluster)) AS q,
         (SELECT sum(n) * (sum(n) - 1) / 2 FROM cells) AS pairs)
SELECT (a - p * q / pairs) / ((p + q) / 2 - p * q / pairs) FROM sums
"""
            )!;

    private static object? Query(string sql)
    {
        using var connection = new DuckDBConnection("Data Source=:memory:");
        connection.Open();
        using DuckDBCommand command = connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }

    private static void Compare(
        string folder,
        int k,
        double csvTarget,
        double parquetTarget,
        double npyTarget,
        int megabytes
    )
    {
        (int[] reference, int[] predicted) = Workloads.Labels(Rows, k);
        string csv = Path.Combine(folder, "rows.csv");
        string parquet = Path.Combine(folder, "rows.parquet");
        File.WriteAllLines(
            csv,
            reference.Zip(predicted, (label, cluster) => $"{label},{cluster}").Prepend("label,cluster")
        );
        Query($"COPY (FROM '{csv}') TO '{parquet}'");
        string Npy(string name, int[] labels)
        {
            long[] numbers = [.. labels.Select(label => (long)label)];
            File.WriteAllBytes(
                Path.Combine(folder, name),
                Writers.Npy("<i8", $"{Rows},", MemoryMarshal.AsBytes(numbers.AsSpan()).ToArray())
            );
            return Path.Combine(folder, name);
        }

        string[] columns = ["--reference", "label", "--predicted", "cluster"];
        // A process of a fraction of a second varies the most, and is cheap to repeat.
        int runs = k > 1000 ? 5 : 21;
        Compare($"k = {k:N0}, CSV", [csv, .. columns], csv, csvTarget, runs);
        Compare($"k = {k:N0}, Parquet", [parquet, .. columns], parquet, parquetTarget, runs);
        Compare($"k = {k:N0}, .npy", [Npy("a.npy", reference), Npy("b.npy", predicted)], parquet, npyTarget, runs);
        Console.WriteLine(
            $"k = {k:N0}, CSV: peak memory {Measure.AtMost(CommandComparison.PeakBytes(csv) / 1e6, megabytes, " MB")}"
        );
    }

    private static void Compare(string name, string[] arguments, string table, double target, int runs)
    {
        string Ours(params string[] options) =>
            Peer.Output("dotnet", [CommandComparison.Tool, "compare", .. arguments, .. options]);
        string Theirs() => Peer.Output("dotnet", [typeof(FileComparison).Assembly.Location, "duckdb", table]);
        static double Number(string text) => double.Parse(text.Split(',')[^1], CultureInfo.InvariantCulture);

        Measure.Agree(Number(Ours("--format", "csv", "--index", "ARI")), Number(Theirs()));
        double[] times = Measure.Medians(runs, () => Ours(), () => Theirs());
        Console.WriteLine(
            $"{name}: {times[0]:N0} ms; DuckDB {times[1]:N0} ms; {Measure.AtMost(times[0] / times[1], target)}"
        );
    }
}
