using Microsoft.ML;
using Microsoft.ML.Data;
using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>What explanations and slices cost.</summary>
internal static class ExplanationComparison
{
    internal static void Run()
    {
        foreach (int k in new[] { 1000, 100_000, 1_000_000 })
        {
            Explanations(k);
        }

        Slices();
    }

    private static void Explanations(int k)
    {
        (int[] reference, int[] predicted) = Workloads.Labels(Math.Max(1_000_000, 10 * k), k);
        MatchingTable table = MatchingTable.FromLabels(reference, predicted);

        void FindingsAndClasses()
        {
            var metrics = new ClusterAgreementMetrics(table);
            _ = metrics.Findings.Count + metrics.Classes.Count;
        }

        Action Explain(AgreementIndex index) =>
            () =>
            {
                IndexExplanation why = new ClusterAgreementMetrics(table).Explain(index);
                _ = why.Findings.Count + why.Classes.Concat(why.Clusters).Sum(cost => cost.GainIfFixed);
            };

        Action[] jobs =
        [
            Explain(AgreementIndex.Jaccard),
            Explain(AgreementIndex.SokalSneathGeometric),
            FindingsAndClasses,
        ];
        double[] times = Medians(9, jobs);
        double slower = times[..2].Max();
        Console.WriteLine(
            $"k = {k:N0}, {table.CellCount:N0} cells: all of Explain {slower:F1} ms, {AllocatedMegabytes(jobs[0]):F0} MB; "
                + $"{AtMost(slower / times[2], null)} Findings and Classes"
        );
    }

    private static void Slices()
    {
        const int Rows = 10_000_000;
        (int[] labels, int[] clusters) = Workloads.Labels(Rows, 20);
        int[] slices = new Random(2).GetItems([.. Enumerable.Range(0, 1000)], Rows);
        var ml = new MLContext();
        IDataView rows = ml.Data.LoadFromEnumerable(
            Enumerable.Range(0, Rows).Select(row => new SlicedRow(labels[row], clusters[row], slices[row]))
        );
        IDataView cached = Workloads.Cached(ml, rows, "Label", "PredictedLabel", "Slice");

        // The machine's speed drifts, so we and pandas take turns.
        var rounds = new (double Overall, double Sliced, double Pandas)[5];
        foreach (ref var round in rounds.AsSpan())
        {
            double mean = 0;

            double[] times = Medians(
                9,
                () => _ = ml.Clustering.EvaluateAgreement(cached).AdjustedRand,
                () => mean = ml.Clustering.EvaluateAgreementBySlice(cached, "Slice").GetMean()
            );
            (double pandas, double theirs) = Peer.WithFile([labels, clusters, slices], path =>
                Peer.Run("slices", path)
            );
            Agree(mean, theirs);

            round = (times[0], times[1], pandas);
        }

        double overall = Median(rounds.Select(round => round.Overall));
        double sliced = Median(rounds.Select(round => round.Sliced));
        double peer = Median(rounds.Select(round => round.Pandas));
        Console.WriteLine(
            $"{Rows:N0} rows in 1,000 slices: {sliced:F0} ms, {AtMost(sliced / overall, 3)} EvaluateAgreement; pandas {peer:F0} ms, {AtLeast(peer / sliced, 12)}"
        );
    }

    private sealed record SlicedRow(int Label, int PredictedLabel, int Slice);
}
