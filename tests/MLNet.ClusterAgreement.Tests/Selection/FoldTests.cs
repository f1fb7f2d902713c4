using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Which rows and steps each fold gets.</summary>
public sealed class FoldTests
{
    private readonly MLContext _ml = new(1);

    [Fact]
    public void A_step_for_training_and_testing_runs_when_a_model_is_judged()
    {
        IDataView rows = _ml.Data.LoadFromEnumerable(Rows.Blobs(3));
        IDataView unlabelled = _ml
            .Transforms.CopyColumns("Kind", "Label")
            .Append(_ml.Transforms.DropColumns("Label"))
            .Fit(rows)
            .Transform(rows);
        var labelling = new EstimatorChain<ITransformer>().Append(
            _ml.Transforms.CopyColumns("Label", "Kind"),
            TransformerScope.TrainTest
        );
        _ml.Clustering.CrossValidateAgreement(unlabelled, labelling.Append(Rows.KMeans(3)), 3, seed: 1)
            .GetMean()
            .Should()
            .Be(1);
        AgreementRanking sweep = _ml.Clustering.SweepKMeans(unlabelled, [3], featurizer: labelling);
        new AgreementObjective(unlabelled).Evaluate(sweep.Best.Model!).Metric.Should().Be(1);
    }

    [Fact]
    public void A_key_gives_the_folds_of_its_text()
    {
        IDataView texts = Keyed(200, row => $"customer {row / 2}");
        IDataView keys = _ml.Transforms.Conversion.MapValueToKey("Key").Fit(texts).Transform(texts);
        Assert.Equal(Folds(texts), Folds(keys));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Every_fold_has_rows_where_there_are_enough_keys(int seed)
    {
        Folds(Keyed(100, row => $"k{row % 10}"), seed)
            .Should()
            .HaveCount(5)
            .And.OnlyContain(fold => fold.Length % 10 == 0);
        IDataView training = _ml.Data.TrainTestSplit(Keyed(400, row => $"k{row / 2}"), 0.3, "Key", seed).TrainSet;
        int[][] folds = Folds(training, seed);
        folds.Should().HaveCount(5);
        folds.SelectMany(fold => fold).Should().BeEquivalentTo(training.GetColumn<int>("Row"));
    }

    [Fact]
    public void Folds_by_the_label_are_warned_of() =>
        _ml
            .Clustering.CrossValidateAgreement(
                Keyed(200, row => $"{row}"),
                Copying,
                2,
                samplingKeyColumnName: "Label",
                seed: 1
            )
            .Warnings.Should()
            .Contain(warning => warning.Message.Contains("no fold is tested on a class"));

    private IEstimator<ITransformer> Copying => _ml.Transforms.CopyColumns("PredictedLabel", "Label");

    private IDataView Keyed(int rows, Func<int, string> key) =>
        _ml.Data.LoadFromEnumerable(
            Enumerable.Range(0, rows).Select(row => new KeyedRow(row, row / 20, key(row))).ToList()
        );

    private int[][] Folds(IDataView rows, int seed = 1) =>
        [
            .. _ml
                .Clustering.CrossValidateAgreement(rows, Copying, 5, samplingKeyColumnName: "Key", seed: seed)
                .Folds.Select(fold => fold.ScoredHoldOutSet.GetColumn<int>("Row").ToArray()),
        ];

    private sealed record KeyedRow(int Row, int Label, string Key);
}
