using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using MLNet.ClusterAgreement.Tests;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>
/// Runs scikit-learn and genieclust on the same data. The variable PYTHON names the interpreter, by default the
/// system's.
/// </summary>
internal static class Peer
{
    internal static (double Milliseconds, double Value) Score<T>(
        string function,
        T[] reference,
        T[] predicted,
        int runs = 3
    )
        where T : struct =>
        WithFile([reference, predicted], path =>
            Run("labels", function, typeof(T) == typeof(long) ? "int64" : "int32", $"{runs}", path)
        );

    internal static (double Milliseconds, double Value) OnPoints(Clouds clouds, params string[] arguments) =>
        WithFile(clouds.Points.Zip(clouds.Labels, (point, label) => (float[])[label, .. point]), path =>
            Run([.. arguments, $"{clouds.Points[0].Length}", path])
        );

    internal static (double Milliseconds, double Value) Genieclust(int[] reference, int[] predicted) =>
        WithFile([reference, predicted], path =>
            Answer("Rscript", [Path.Combine(AppContext.BaseDirectory, "peer.R"), path])
        );

    /// <summary>Gives the peer some arrays, one after the other in a file.</summary>
    internal static (double Milliseconds, double Value) WithFile<T>(
        IEnumerable<T[]> arrays,
        Func<string, (double, double)> run
    )
        where T : struct
    {
        string path = Path.GetTempFileName();
        try
        {
            using (FileStream file = File.Create(path))
            {
                foreach (T[] array in arrays)
                {
                    file.Write(MemoryMarshal.AsBytes(array.AsSpan()));
                }
            }

            return run(path);
        }
        finally
        {
            File.Delete(path);
        }
    }

    internal static (double Milliseconds, double Value) Run(params string[] arguments)
    {
        string python = Environment.GetEnvironmentVariable("PYTHON")
            ?? (File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3");
        return Answer(python, ["-W", "ignore", Path.Combine(AppContext.BaseDirectory, "peer.py"), .. arguments]);
    }

    private static (double Milliseconds, double Value) Answer(string program, string[] arguments)
    {
        double[] answer =
        [
            .. Output(program, arguments)
                .Split(' ')
                .Select(number => double.Parse(number, CultureInfo.InvariantCulture)),
        ];
        return (answer[0], answer[1]);
    }

    internal static string Output(string program, IEnumerable<string> arguments, Action<Process>? watch = null)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true }
        )!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        watch?.Invoke(process);
        process.WaitForExit();
        return process.ExitCode == 0
            ? output.Result
            : throw new InvalidOperationException(
                $"{program} ended with code {process.ExitCode}. The comparisons need what docs/performance.md lists."
            );
    }
}
