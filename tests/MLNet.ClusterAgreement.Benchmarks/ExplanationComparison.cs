using Microsoft.ML;
using Microsoft.ML.Data;
using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>What explanations and slices cost.</summary>
internal static class ExplanationComparison
{
    internal static void Run()
    {
        Release? release = Release.Find("0.3.0");
        foreach (int k in new[] { 1000, 100_000, 1_000_000 })
        {
            Explanations(k, release);
        }

        if (release is null)
        {
            Console.WriteLine("The target of Explain was not checked: it needs RELEASED_COMMANDS.");
        }

        Slices();
    }

    private static void Explanations(int k, Release? release)
    {
        (int[] reference, int[] predicted) = Workloads.Labels(Math.Max(1_000_000, 10 * k), k);
        MatchingTable table = MatchingTable.FromLabels(reference, predicted);

        Action FindingsAndClasses(Func<dynamic> evaluate) =>
            () =>
            {
                dynamic metrics = evaluate();
                _ = metrics.Findings.Count + metrics.Classes.Count;
            };

        Action Explain(AgreementIndex index) =>
            () =>
            {
                IndexExplanation why = new ClusterAgreementMetrics(table).Explain(index);
                _ = why.Findings.Count + why.Classes.Concat(why.Clusters).Sum(cost => cost.GainIfFixed);
            };

        List<Action> jobs =
        [
            Explain(AgreementIndex.Jaccard),
            Explain(AgreementIndex.SokalSneathGeometric),
            FindingsAndClasses(() => new ClusterAgreementMetrics(table)),
        ];
        if (release is not null)
        {
            jobs.Add(FindingsAndClasses(release.MetricsOf(reference, predicted)));
        }

        double[] times = Medians(9, [.. jobs]);
        double slower = times[..2].Max();
        Console.WriteLine(
            $"k = {k:N0}, {table.CellCount:N0} cells: all of Explain {slower:F1} ms, {AllocatedMegabytes(jobs[0]):F0} MB; "
                + $"{AtMost(slower / times[2], null)} Findings and Classes"
                + (release is null ? "" : $", {AtMost(slower / times[3], 2)} those of 0.3.0")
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
        IDataView converted = ml
            .Transforms.Conversion.ConvertType("OtherType", "Slice", DataKind.Int16)
            .Fit(rows)
            .Transform(rows);
        IDataView cached = ml.Data.Cache(converted, "Label", "PredictedLabel", "Slice", "OtherType");

        // The machine's speed drifts, so we and pandas take turns.
        var rounds = new (double Overall, double Alike, double Mixed, double Pandas)[5];
        foreach (ref var round in rounds.AsSpan())
        {
            double mean = 0;
            double meanOfMixed = 0;
            double[] times = Medians(
                9,
                () => _ = ml.Clustering.EvaluateAgreement(cached).AdjustedRand,
                () => mean = ml.Clustering.EvaluateAgreementBySlice(cached, "Slice").GetMean(),
                () => meanOfMixed = ml.Clustering.EvaluateAgreementBySlice(cached, "OtherType").GetMean()
            );
            (double pandas, double theirs) = Peer.WithFile([labels, clusters, slices], path =>
                Peer.Run("slices", path)
            );
            Agree(mean, theirs);
            Agree(meanOfMixed, theirs);
            round = (times[0], times[1], times[2], pandas);
        }

        double overall = Median(rounds.Select(round => round.Overall));
        double alike = Median(rounds.Select(round => round.Alike));
        double mixed = Median(rounds.Select(round => round.Mixed));
        double peer = Median(rounds.Select(round => round.Pandas));
        Console.WriteLine(
            $"{Rows:N0} rows in 1,000 slices: {alike:F0} ms, {AtMost(alike / overall, 3)} EvaluateAgreement; pandas {peer:F0} ms, {AtLeast(peer / alike, 20)}"
        );
        Console.WriteLine(
            $"The same where the columns differ in type: {mixed:F0} ms, {AtMost(mixed / overall, null)} EvaluateAgreement; {AtLeast(peer / mixed, null)} pandas"
        );
    }

    private sealed record SlicedRow(int Label, int PredictedLabel, int Slice);
}
