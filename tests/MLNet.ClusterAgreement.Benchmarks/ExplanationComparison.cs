using Microsoft.ML;
using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>What explanations and slices cost.</summary>
internal static class ExplanationComparison
{
    internal static void Run()
    {
        foreach (int k in new[] { 1000, 100_000, 1_000_000 })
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

            double[] times = Medians(
                5,
                FindingsAndClasses,
                Explain(AgreementIndex.Jaccard),
                Explain(AgreementIndex.SokalSneathGeometric)
            );
            Console.WriteLine(
                $"k = {k:N0}, {table.CellCount:N0} cells: Findings and Classes {times[0]:F1} ms; all of Explain {AtMost(times[1..].Max() / times[0], 2)}, "
                    + $"{AllocatedMegabytes(Explain(AgreementIndex.Jaccard)):F0} MB"
            );
        }

        Slices();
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
        IDataView cached = ml.Data.Cache(rows, "Label", "PredictedLabel", "Slice");

        double mean = 0;
        double[] times = Medians(
            9,
            () => _ = ml.Clustering.EvaluateAgreement(cached).AdjustedRand,
            () => mean = ml.Clustering.EvaluateAgreementBySlice(cached, "Slice").GetMean()
        );
        (double pandas, double theirs) = Peer.WithFile([labels, clusters, slices], path => Peer.Run("slices", path));
        Agree(mean, theirs);
        Console.WriteLine(
            $"{Rows:N0} rows in 1,000 slices: {times[1]:F0} ms, {AtMost(times[1] / times[0], 3)} EvaluateAgreement; pandas {pandas:F0} ms, {AtLeast(pandas / times[1], 20)}"
        );
    }

    private sealed record SlicedRow(int Label, int PredictedLabel, int Slice);
}
