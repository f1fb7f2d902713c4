using Microsoft.ML;
using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>
/// Many clusters with real ids. Every ratio is against scikit-learn's adjusted_rand_score on dense Int32 with the same
/// k.
/// </summary>
internal sealed class ManyClusterComparison
{
    private const int Rows = 10_000_000;

    private readonly int _k;
    private readonly int[] _reference;
    private readonly int[] _predicted;
    private readonly (double Milliseconds, double Value) _peer;

    private ManyClusterComparison(int k)
    {
        _k = k;
        (_reference, _predicted) = Workloads.Labels(Rows, k);
        _peer = Peer.Score("adjusted_rand_score", _reference, _predicted);
        Console.WriteLine($"k = {k:N0}: scikit-learn {_peer.Milliseconds:N0} ms");
    }

    internal static void Run()
    {
        var thousand = new ManyClusterComparison(1_000);
        thousand.AgainstGenieclust(target: 2);
        thousand.RealIds(numbers: 30, guids: 15, texts: 12);

        var million = new ManyClusterComparison(1_000_000);
        million.Labels("dense Int32", label => label, 30);
        million.RealIds(numbers: 10, guids: 5, texts: 3);
        million.View(target: 5);
        million.Reports(target: 4);
    }

    private static long Scatter(int label) => unchecked((label + 1) * 0x2545F4914F6CDD1D);

    private static Guid GuidOf(int label) =>
        new(System.Security.Cryptography.SHA256.HashData(BitConverter.GetBytes(label)).AsSpan(0, 16));

    private void AgainstGenieclust(double target)
    {
        double ours = Labels("dense Int32", label => label, null, rounds: 31);
        (double theirs, double expected) = Peer.Genieclust(_reference, _predicted);
        Agree(_peer.Value, expected);
        Console.WriteLine($"  genieclust: {theirs:N0} ms, against which that is {AtLeast(theirs / ours, target)}");
    }

    private void RealIds(double numbers, double guids, double texts)
    {
        Labels("sparse Int64", Scatter, numbers);
        Labels("Single", label => (float)label, numbers);
        Labels("nullable Int32", label => (int?)label, numbers);
        Labels("Guid", GuidOf, guids);
        Labels("text such as entity-123", label => $"entity-{label}", texts);
        Labels("text of 32 hex digits", label => GuidOf(label).ToString("N"), texts);
    }

    private double Labels<T>(string name, Func<int, T> toId, double? target, int rounds = 7)
    {
        T[] ids = [.. Enumerable.Range(0, _k).Select(toId)];
        (T[] reference, T[] predicted) = (
            Array.ConvertAll(_reference, label => ids[label]),
            Array.ConvertAll(_predicted, label => ids[label])
        );
        return Report(name, () => Agree(Workloads.AdjustedRand(reference, predicted), _peer.Value), target, rounds);
    }

    private void View(double target)
    {
        var ml = new MLContext();
        IDataView rows = ml.Data.LoadFromEnumerable(
            _reference.Zip(_predicted, (label, cluster) => new Row { Label = label, PredictedLabel = cluster })
        );
        IDataView cached = ml.Data.Cache(rows, nameof(Row.Label), nameof(Row.PredictedLabel));
        Report(
            "a cached IDataView of Int32",
            () => Agree(ml.Clustering.EvaluateAgreement(cached).AdjustedRand, _peer.Value),
            target,
            rounds: 7
        );
    }

    private void Reports(double target)
    {
        // A table keeps what one report has worked out, so each run counts anew, and that time is included.
        ClusterAgreementMetrics Fresh() => new(MatchingTable.FromLabels(_reference, _predicted));
        Report("counting and the text report", () => Fresh().GetFormattedReport(), target, rounds: 5);
        Report("counting and the HTML report", () => Fresh().ToHtml(), target, rounds: 5);
    }

    private double Report(string name, Action job, double? target, int rounds)
    {
        double ours = Medians(rounds, job)[0];
        Console.WriteLine($"  {name}: {ours:N0} ms, {AtLeast(_peer.Milliseconds / ours, target)}");
        return ours;
    }

    private sealed class Row
    {
        public int Label { get; set; }

        public int PredictedLabel { get; set; }
    }
}
