using System.Diagnostics;
using System.Globalization;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>The command's default report against pandas and scikit-learn on one CSV, both as whole processes.</summary>
internal static class CommandComparison
{
    private const int Rows = 10_000_000;

    internal static string Tool { get; } = Path.Combine(AppContext.BaseDirectory, "cluster-agreement.dll");

    internal static void Run()
    {
        string path = Path.GetTempFileName();
        try
        {
            Compare(path, k: 20, labelPrefix: "", target: 9);
            Compare(path, k: 20, labelPrefix: "category-", target: 9);
            Compare(path, k: 1_000_000, labelPrefix: "", target: 3);

            Write(path, k: 20, labelPrefix: "", copies: 1);
            double once = Measure.Medians(3, () => Report(path))[0];
            Write(path, k: 20, labelPrefix: "", copies: 10);
            double tenfold = Measure.Medians(3, () => Report(path))[0];
            Console.WriteLine(
                $"ten times the rows: {tenfold / once:F1} times the time, peak memory {PeakBytes(path) / 1e6:N0} MB"
            );
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static void Compare(string path, int k, string labelPrefix, double target)
    {
        Write(path, k, labelPrefix, copies: 1);
        double theirs = 0;
        double[] times = Measure.Medians(5, () => Report(path), () => theirs = Peer.Run("csv", path).Value);
        Measure.Agree(
            double.Parse(
                Report(path, null, "--format", "csv", "--index", "ARI").Split(',')[^1],
                CultureInfo.InvariantCulture
            ),
            theirs
        );
        Console.WriteLine(
            $"k = {k:N0}, {(labelPrefix.Length == 0 ? "integer" : "text")} labels: {times[0]:N0} ms; pandas and scikit-learn {times[1]:N0} ms; "
                + $"{Measure.AtLeast(times[1] / times[0], target)}; peak memory {PeakBytes(path) / 1e6:N0} MB"
        );
    }

    private static void Write(string path, int k, string labelPrefix, int copies)
    {
        (int[] reference, int[] predicted) = Workloads.Labels(Rows, k);
        IEnumerable<string> lines = Enumerable
            .Range(0, copies * Rows)
            .Select(row => $"{labelPrefix}{reference[row % Rows]},{predicted[row % Rows]}");
        File.WriteAllLines(path, lines.Prepend("label,cluster"));
    }

    private static string Report(string path, Action<Process>? watch = null, params string[] options)
    {
        return Peer.Output(
            "dotnet",
            [Tool, "compare", path, "--reference", "label", "--predicted", "cluster", .. options],
            watch
        );
    }

    // The peak can be read only while the process lives.
    internal static long PeakBytes(string path)
    {
        long peak = 0;
        Report(path, process =>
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
