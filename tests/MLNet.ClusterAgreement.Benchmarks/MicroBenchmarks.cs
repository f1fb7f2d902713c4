using BenchmarkDotNet.Attributes;
using Microsoft.ML;

namespace MLNet.ClusterAgreement.Benchmarks;

[MemoryDiagnoser]
public class LabelBenchmarks
{
    private int[] _reference = [];
    private int[] _predicted = [];

    [Params(100, 10_000_000)]
    public int Rows { get; set; }

    [Params(20, 1_000, 1_000_000)]
    public int Clusters { get; set; }

    [GlobalSetup]
    public void MakeLabels() => (_reference, _predicted) = Workloads.Labels(Rows, Clusters);

    [Benchmark]
    public double AdjustedRand() => Workloads.AdjustedRand(_reference, _predicted);
}

[MemoryDiagnoser]
public class DataViewBenchmarks
{
    private readonly MLContext _ml = new(seed: 1);
    private IDataView _scored = null!;

    [GlobalSetup]
    public void Score()
    {
        IDataView points = Workloads.Points(_ml, 2_000_000, 20);
        _scored = _ml.Data.Cache(
            Workloads.KMeans(_ml, points, 20).Transform(points),
            "Label",
            "Name",
            "PredictedLabel",
            "Score"
        );
    }

    [Benchmark(Baseline = true)]
    public double MLNetEvaluate() => _ml.Clustering.Evaluate(_scored, "Label").NormalizedMutualInformation;

    [Benchmark]
    public double KeyLabels() => _ml.Clustering.EvaluateAgreement(_scored).AdjustedRand;

    [Benchmark]
    public double TextLabels() => _ml.Clustering.EvaluateAgreement(_scored, "Name").AdjustedRand;
}
