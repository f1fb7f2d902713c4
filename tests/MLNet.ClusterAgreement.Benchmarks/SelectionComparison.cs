using Microsoft.ML;
using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>What an interval costs for each cell, and how often a ranking scores a row.</summary>
internal static class SelectionComparison
{
    internal static void Run()
    {
        foreach ((int side, long scale) in new[] { (100, 1L), (100, 1_000_000_000L), (316, 1L), (1_000, 1L) })
        {
            var random = new Random(1);
            long[,] counts = new long[side, side];
            for (int cell = 0; cell < counts.Length; cell++)
            {
                counts[cell / side, cell % side] = scale * random.Next(1, 20);
            }

            var metrics = new ClusterAgreementMetrics(MatchingTable.FromCounts(counts));
            double time = Medians(11, () => metrics.GetConfidenceInterval(AgreementIndex.AdjustedRand))[0];
            Console.WriteLine(
                $"interval, {counts.Length:N0} cells, {metrics.Table.ObjectCount:G2} objects: {time:F2} ms, {1e6 * time / counts.Length:F0} ns a cell"
            );
        }

        const int Rows = 1_000_000;
        var ml = new MLContext(seed: 1);
        IDataView points = Workloads.Points(ml, Rows, 20);
        Dictionary<string, ITransformer> plain = Enumerable
            .Range(18, 4)
            .ToDictionary(k => $"k = {k}", k => Workloads.KMeans(ml, points, k));
        long scored = 0;
        Dictionary<string, ITransformer> counted = plain.ToDictionary(
            model => model.Key,
            model =>
                (ITransformer)
                    model.Value.Append(
                        ml.Transforms.CustomMapping<Scored, Copy>(
                                (row, copy) =>
                                {
                                    Interlocked.Increment(ref scored);
                                    copy.Cluster = row.PredictedLabel;
                                },
                                contractName: null
                            )
                            .Fit(model.Value.Transform(points))
                    )
        );
        ml.Clustering.RankByAgreement(
            points,
            counted,
            options: new() { PredictedLabelColumnName = nameof(Copy.Cluster) }
        );
        Console.WriteLine(
            $"ranking {plain.Count} models on {Rows:N0} rows: {scored:N0} rows scored, for each model and row {AtMost((double)scored / plain.Count / Rows, 1)}"
        );
        double[] times = Medians(
            5,
            () => ml.Clustering.RankByAgreement(points, plain),
            () => plain.Values.ToList().ForEach(model => ml.Clustering.EvaluateAgreement(model.Transform(points)))
        );
        Console.WriteLine(
            $"the ranking: {times[0]:F0} ms, {AtMost(times[0] / times[1], null)} the {times[1]:F0} ms of evaluating each model alone"
        );
    }

    private sealed class Scored
    {
        public uint PredictedLabel { get; set; }
    }

    private sealed class Copy
    {
        public uint Cluster { get; set; }
    }
}
