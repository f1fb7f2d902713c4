using System.Numerics;
using System.Runtime.InteropServices;
using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>Arrays of labels to AdjustedRand, against scikit-learn's adjusted_rand_score.</summary>
internal static class LabelComparison
{
    private const int Rows = 10_000_000;

    internal static void Run()
    {
        (int[] reference, int[] predicted) = Workloads.Labels(Rows, 20);
        double[] times = Medians(
            21,
            () => Workloads.AdjustedRand(reference, predicted),
            () => OnlyRead(reference, predicted)
        );
        Console.WriteLine(
            $"k = 20: {times[0]:F2} ms, {AtMost(times[0] / times[1], null)} the {times[1]:F2} ms of only reading the arrays"
        );
        Compare("k = 20", (reference, predicted), 250);

        Array.Sort(reference, predicted);
        Compare("k = 20, sorted", (reference, predicted));
        (reference, predicted) = Workloads.Labels(Rows, 2_000);
        Compare(
            "k = 20, one cluster with 99%",
            (Array.ConvertAll(reference, Dominant), Array.ConvertAll(predicted, Dominant))
        );
        Compare("k = 5, 100 rows", Workloads.Labels(100, 5), rounds: 1001);
        foreach (int k in new[] { 20, 1_000, 1_000_000 })
        {
            var (small, large) = (Workloads.Labels(Rows, k), Workloads.Labels(10 * Rows, k));
            times = Medians(
                9,
                () => Workloads.AdjustedRand(small.Reference, small.Predicted),
                () => Workloads.AdjustedRand(large.Reference, large.Predicted)
            );
            Console.WriteLine(
                $"k = {k:N0}, ten times the rows: {times[0]:F2} ms to {times[1]:F1} ms, {AtMost(times[1] / times[0], 12)}"
            );
        }
    }

    private static int Dominant(int label) => label < 20 ? label : 0;

    private static void Compare<T>(
        string name,
        (T[] Reference, T[] Predicted) labels,
        double? target = null,
        int rounds = 15
    )
        where T : struct
    {
        double value = 0;
        void Ours() => value = Workloads.AdjustedRand(labels.Reference, labels.Predicted);
        double ours = Medians(rounds, Ours)[0];
        (double theirs, double expected) = Peer.Score(
            "adjusted_rand_score",
            labels.Reference,
            labels.Predicted,
            Math.Max(3, rounds / 10)
        );
        Agree(value, expected);
        Console.WriteLine(
            $"{name}: {ours:G4} ms, scikit-learn {theirs:G4} ms, {AtLeast(theirs / ours, target)}; allocated {AtMost(AllocatedMegabytes(Ours), null, " MB")}"
        );
    }

    private static void OnlyRead(int[] reference, int[] predicted)
    {
        int threads = Environment.ProcessorCount,
            share = reference.Length / threads;
        var sums = new Vector<int>[threads];
        Parallel.For(0, threads, thread =>
        {
            Span<Vector<int>> first = MemoryMarshal.Cast<int, Vector<int>>(reference.AsSpan(thread * share, share));
            Span<Vector<int>> second = MemoryMarshal.Cast<int, Vector<int>>(predicted.AsSpan(thread * share, share));
            Vector<int> sum = default;
            for (int i = 0; i < first.Length; i++)
            {
                sum += first[i] + second[i];
            }

            sums[thread] = sum;
        });
    }
}
