using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

public class TrainingTests
{
    private readonly MLContext _ml = new(seed: 1);
    private readonly IDataView _blobs = new MLContext().Data.LoadFromEnumerable(Rows.Blobs(4));

    [Fact]
    public void The_labelled_sweep_finds_the_true_k_in_ten_sets_of_blobs()
    {
        foreach ((int k, IDataView data) in TenSets(_ml))
        {
            _ml.Clustering.SweepKMeans(data, Enumerable.Range(2, 9)).Best.NumberOfClusters.Should().Be(k);
        }
    }

    [Fact]
    public void The_same_seed_gives_the_same_ranking()
    {
        string Sweep(int seed) =>
            _ml.Clustering.SweepKMeans(_blobs, [6, 7, 9], numberOfRestarts: 3, seed: seed).ToString();
        Sweep(5).Should().Be(Sweep(5)).And.NotBe(Sweep(6));
    }

    [Fact]
    public void Restarts_keep_the_tightest_run_whatever_the_labels()
    {
        List<Point> points = Rows.Blobs(8),
            relabelled =
            [.. points.Select((point, row) => new Point { Label = $"{row % 3}", Features = point.Features })];
        IDataView Score(List<Point> rows, int restarts) =>
            _ml
                .Clustering.SweepKMeans(_ml.Data.LoadFromEnumerable(rows), [12], numberOfRestarts: restarts, seed: 2)
                .Best.Model!.Transform(_ml.Data.LoadFromEnumerable(points));
        Score(points, 10)
            .GetColumn<uint>("PredictedLabel")
            .Should()
            .Equal(Score(relabelled, 10).GetColumn<uint>("PredictedLabel"));
        double[] distances =
        [
            .. Enumerable
                .Range(1, 10)
                .Select(restarts => _ml.Clustering.Evaluate(Score(points, restarts)).AverageDistance),
        ];
        distances.Should().BeInDescendingOrder();
    }

    [Fact]
    public void A_sweep_returns_models_with_their_featurizer_and_judges_on_the_validation_data()
    {
        IDataView validation = _ml.Data.TakeRows(_blobs, 50);
        AgreementRanking sweep = _ml.Clustering.SweepKMeans(
            _blobs,
            [2, 3],
            featureColumnName: "Scaled",
            featurizer: _ml.Transforms.NormalizeMinMax("Scaled", "Features"),
            validationData: validation
        );
        sweep.Best.Metrics.Table.ShouldCount(
            validation.GetColumn<string>("Label"),
            sweep.Best.Model!.Transform(validation).GetColumn<uint>("PredictedLabel")
        );
        sweep.OwnWarnings().Should().ContainSingle().Which.Code.Should().Be(AgreementWarningCode.BestAtEdgeOfRange);
        using var saved = new MemoryStream();
        _ml.Model.Save(sweep.Best.Model, _blobs.Schema, saved);
        _ml.Clustering.EvaluateAgreement(_ml.Model.Load(saved, out _).Transform(validation))
            .AdjustedRand.Should()
            .Be(sweep.Best.Value);
    }

    [SkippableFact]
    public void On_E_coli_a_k_with_too_few_examples_is_listed_and_the_others_finish()
    {
        AgreementRanking sweep = _ml.Clustering.SweepKMeans(Rows.Ecoli(_ml), [2, 4, 8, 400]);
        sweep.Best.NumberOfClusters.Should().Be(4);
        sweep.Failures.Should().ContainSingle().Which.ToString().Should().Match("*k = 400*too few examples*");
    }

    [Fact]
    public void If_every_k_fails_the_first_cause_is_thrown() =>
        _ml
            .Clustering.Invoking(c => c.SweepKMeans(_blobs, [900, 901], numberOfRestarts: 1))
            .Should()
            .Throw<InvalidOperationException>()
            .WithMessage("*k = 900*too few examples*");

    [Fact]
    public void Cancelling_stops_a_sweep_after_the_current_k()
    {
        using var source = new CancellationTokenSource();
        int done = 0;
        var progress = new Listener<SelectionProgress>(_ =>
        {
            done++;
            source.Cancel();
        });
        _ml.Clustering.Invoking(c =>
                c.SweepKMeans(_blobs, [2, 3, 4], progress: progress, cancellationToken: source.Token)
            )
            .Should()
            .Throw<OperationCanceledException>();
        done.Should().Be(1);
    }

    [Fact]
    public void Cross_validation_judges_every_row_once_and_sums_up_any_index()
    {
        CrossValidatedAgreement result = _ml.Clustering.CrossValidateAgreement(
            _blobs,
            Rows.KMeans(3),
            numberOfFolds: 4,
            seed: 2
        );
        result.Folds.Should().HaveCount(4);
        MatchingTable
            .Merge(result.Folds.Select(fold => fold.Metrics.Table))
            .ReferenceClusterSizes.Should()
            .Equal(_blobs.ToMatchingTable("Label", "Label").ReferenceClusterSizes);
        double[] values = [.. result.Folds.Select(fold => fold.Metrics.Purity)];
        result.GetMean(AgreementIndex.Purity).ShouldBeNear(values.Sum() / 4);
        result
            .GetStandardDeviation(AgreementIndex.Purity)
            .ShouldBeNear(Math.Sqrt(values.Sum(value => Math.Pow(value - values.Average(), 2)) / 3));
        _ml.Clustering.CrossValidateAgreement(_blobs, Rows.KMeans(3), numberOfFolds: 4, seed: 2)
            .ToString()
            .Should()
            .Be(result.ToString());
    }

    [Fact]
    public void A_sampling_key_keeps_its_rows_in_one_fold() =>
        _ml
            .Clustering.CrossValidateAgreement(
                _ml.Data.LoadFromEnumerable(Rows.Blobs(8)),
                Rows.KMeans(2),
                numberOfFolds: 2,
                samplingKeyColumnName: "Label",
                seed: 1
            )
            .Folds.SelectMany(fold => fold.Metrics.Table.ReferenceLabels)
            .Should()
            .HaveCount(8)
            .And.OnlyHaveUniqueItems();

    [Fact]
    public void More_folds_than_rows_are_an_argument_error() =>
        _ml
            .Clustering.Invoking(c => c.CrossValidateAgreement(_ml.Data.TakeRows(_blobs, 3), Rows.KMeans(2)))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*more folds than the 3 rows*");

    internal static IEnumerable<(int K, IDataView Data)> TenSets(MLContext ml) =>
        Enumerable
            .Range(0, 10)
            .Select(seed => (3 + (seed % 6), ml.Data.LoadFromEnumerable(Rows.Blobs(3 + (seed % 6), seed))));
}
