using System.Diagnostics;
using System.Globalization;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>The command against pandas and scikit-learn on one CSV, both as whole processes.</summary>
internal static class CommandComparison
{
    private const int Rows = 10_000_000;

    internal static void Run()
    {
        string path = Path.GetTempFileName();
        try
        {
            foreach ((string kind, string prefix) in new[] { ("integer", ""), ("text", "category-") })
            {
                Write(path, prefix, copies: 1);
                double ours = 0, theirs = 0;
                double[] times = Measure.Medians(5, () => ours = AdjustedRand(path), () => theirs = Peer.Run("csv", path).Value);
                Measure.Agree(ours, theirs);
                Console.WriteLine($"{Rows:N0} rows, {kind} labels: {times[0]:N0} ms; pandas and scikit-learn {times[1]:N0} ms; {Measure.AtLeast(times[1] / times[0], 4)}");
            }

            foreach (int copies in new[] { 1, 10 })
            {
                Write(path, "", copies);
                Console.WriteLine($"peak memory on {(long)copies * Rows:N0} rows: {PeakBytes(path) / 1e6:N0} MB");
            }
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static void Write(string path, string labelPrefix, int copies)
    {
        (int[] reference, int[] predicted) = Workloads.Labels(Rows, 20);
        string[] lines = [.. Enumerable.Range(0, 400).Select(cell => $"{labelPrefix}{cell / 20},{cell % 20}")];
        File.WriteAllLines(path, Enumerable.Range(0, copies * Rows).Select(row => lines[(20 * reference[row % Rows]) + predicted[row % Rows]]).Prepend("label,cluster"));
    }

    private static double AdjustedRand(string path, Action<Process>? watch = null) => double.Parse(
        Peer.Output("dotnet", [Path.Combine(AppContext.BaseDirectory, "cluster-agreement.dll"), "compare", path, "--reference", "label", "--predicted", "cluster", "--format", "csv", "--index", "ARI"], watch).Split(',')[^1],
        CultureInfo.InvariantCulture);

    // The peak can be read only while the process lives.
    private static long PeakBytes(string path)
    {
        long peak = 0;
        AdjustedRand(path, process =>
        {
            try
            {
                while (!process.WaitForExit(5))
                {
                    process.Refresh();
                    peak = Math.Max(peak, process.PeakWorkingSet64);
                }
            }
            catch (InvalidOperationException) when (process.HasExited)
            {
                // It ended between the two calls.
            }
        });
        return peak;
    }
}
