using System.Diagnostics;

namespace MLNet.ClusterAgreement.Benchmarks;

internal static class Measure
{
    /// <summary>
    /// The median milliseconds of each job. After a warm-up they take turns, so that a slow spell of the machine hits
    /// all alike.
    /// </summary>
    internal static double[] Medians(int rounds, params Action[] jobs)
    {
        foreach (Action job in jobs)
        {
            for (var clock = Stopwatch.StartNew(); clock.ElapsedMilliseconds < 700; )
            {
                job();
            }
        }

        double[][] times = [.. Enumerable.Range(0, rounds).Select(_ => jobs.Select(Once).ToArray())];
        return [.. jobs.Select((_, job) => Median(times.Select(round => round[job])))];
    }

    internal static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    internal static double Once(Action job)
    {
        long start = Stopwatch.GetTimestamp();
        job();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    /// <summary>The most memory that a job takes in a process of its own.</summary>
    internal static double PeakMegabytes(string job) =>
        double.Parse(
            Peer.Output("dotnet", [typeof(Measure).Assembly.Location, "peak", job]),
            System.Globalization.CultureInfo.InvariantCulture
        );

    internal static double AllocatedMegabytes(Action job)
    {
        long before = GC.GetTotalAllocatedBytes(precise: true);
        job();
        return (GC.GetTotalAllocatedBytes(precise: true) - before) / 1e6;
    }

    internal static string AtLeast(double value, double? target, string unit = "x") =>
        $"{value:N1}{unit}"
        + (target is null ? "" : $" (target {target}{unit} or more: {(value >= target ? "met" : "MISSED")})");

    internal static string AtMost(double value, double? target, string unit = "x") =>
        $"{value:N2}{unit}"
        + (target is null ? "" : $" (target {target}{unit} or less: {(value <= target ? "met" : "MISSED")})");

    /// <summary>A time means nothing if the answer is wrong.</summary>
    internal static void Agree(double ours, double theirs, double tolerance = 1e-9)
    {
        if (!(Math.Abs(ours - theirs) <= tolerance))
        {
            throw new InvalidOperationException($"The results differ: {ours:R} here and {theirs:R} from the peer.");
        }
    }
}
