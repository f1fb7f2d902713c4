using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>Adjusted mutual information and the matching, from the labels to the value.</summary>
internal static class FamilyComparison
{
    internal static void Run()
    {
        var labels = Workloads.Labels(100_000, 1_000);
        (double ours, double value) = Time(labels, AgreementIndex.AdjustedMutualInformation);
        (double theirs, double expected) = Peer.Score(
            "adjusted_mutual_info_score",
            labels.Reference,
            labels.Predicted,
            runs: 1
        );
        Agree(value, expected);
        Console.WriteLine(
            $"AMI, 100,000 rows, k = 1,000: {ours:F2} ms, scikit-learn {theirs:F0} ms, {AtLeast(theirs / ours, 100)}"
        );
        Report(
            "AMI, 1,000,000 rows, 8,000 and 7,000 clusters",
            Workloads.Labels(1_000_000, 8_000, predictedK: 7_000),
            AgreementIndex.AdjustedMutualInformation,
            1000
        );
        foreach (
            (int rows, double agreeing) in new[] { (1_000_000, 0.8), (300_000, 0.5), (300_000, 0), (1_000_000, 0) }
        )
        {
            labels = Workloads.Labels(rows, 100_000, agreeing);
            foreach (
                AgreementIndex index in new[]
                {
                    AgreementIndex.Accuracy,
                    AgreementIndex.NormalizedClusteringAccuracy,
                    AgreementIndex.PairSetsIndex,
                }
            )
            {
                Report(
                    $"{index}, 100,000 clusters a side, {rows:N0} rows, {agreeing:P0} agreeing",
                    labels,
                    index,
                    1000
                );
            }
        }

        labels = Workloads.Labels(1_000_000, 100_000);
        int[] withNoise = [.. labels.Predicted.Select((label, row) => row % 5 < 3 ? -1 : label)];
        Report(
            "Accuracy, 100,000 clusters a side, 60 % of the rows in one predicted cluster",
            (labels.Reference, withNoise),
            AgreementIndex.Accuracy,
            1000
        );
        Report(
            "PairSetsIndex, 100,000 clusters a side, 60 % of the rows in one reference cluster",
            (withNoise, labels.Reference),
            AgreementIndex.PairSetsIndex,
            1000
        );
        Report(
            "PairSetsIndex, 2,000 clusters a side, 10,000,000 rows, 0 % agreeing",
            Workloads.Labels(10_000_000, 2_000, 0),
            AgreementIndex.PairSetsIndex,
            null
        );
        Report(
            "PairSetsIndex, 1,000,000 clusters a side, 10,000,000 rows, 80 % agreeing",
            Workloads.Labels(10_000_000, 1_000_000),
            AgreementIndex.PairSetsIndex,
            null
        );
        Report(
            "PairSetsIndex, 1,000,000 clusters a side, 10,000,000 rows, 0 % agreeing",
            Workloads.Labels(10_000_000, 1_000_000, 0),
            AgreementIndex.PairSetsIndex,
            null
        );
    }

    private static void Report(string name, (int[], int[]) labels, AgreementIndex index, double? target)
    {
        (double time, double value) = Time(labels, index);
        Console.WriteLine($"{name}: {(double.IsNaN(value) ? "refused after " : "")}{AtMost(time, target, " ms")}");
    }

    private static (double Milliseconds, double Value) Time(
        (int[] Reference, int[] Predicted) labels,
        AgreementIndex index
    )
    {
        double value = 0;
        double time = Medians(3, () =>
        {
            try
            {
                value = new ClusterAgreementMetrics(MatchingTable.FromLabels(labels.Reference, labels.Predicted))[
                    index
                ];
            }
            catch (NotSupportedException)
            {
                value = double.NaN;
            }
        })[0];
        return (time, value);
    }
}
