using System.Text.Json;
using CsCheck;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>
/// Inputs that led to a wrong decision without a word. These tests use only what release 0.3.0 had.
/// </summary>
public sealed class FalseCertaintyTests
{
    private readonly MLContext _ml = new(1);

    private enum Found
    {
        Noise = 0,
        A = 1,
        B = 2,
    }

    [Fact]
    public void A_class_that_training_never_saw_is_named_and_counts_as_lost()
    {
        IDataView rows = Rows.Of(["a", "a", "b", "b", "new", "new", ""], [1, 1, 2, 2, 2, 2, 1]);
        var keys = _ml.Transforms.Conversion.MapValueToKey("Label").Fit(Rows.Of(["a", "b"], [1, 2]));
        foreach (
            ClusterAgreementMetrics metrics in new[]
            {
                _ml.Clustering.EvaluateAgreement(keys.Transform(rows)),
                _ml.Clustering.RankByAgreement(keys.Transform(rows), ["PredictedLabel"]).Best.Metrics,
            }
        )
        {
            metrics
                .Warnings.Should()
                .Contain(warning =>
                    warning.Message.Contains("never saw 'new'") && warning.Message.Contains("another column")
                );
            metrics.ToString().Should().Contain("66.7% of the labelled rows");
        }
    }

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

    [Fact]
    public void No_result_makes_the_serializer_throw()
    {
        ClusterAgreementMetrics metrics = Examples.Of("aabbc".ToCharArray(), [1, 1, 1, 1, 1]);
        IDataView blobs = _ml.Data.LoadFromEnumerable(Rows.Blobs(2));
        var trials = new AgreementTrials(blobs);
        AgreementRanking sweep = _ml.Clustering.SweepKMeans(blobs, [1, 2, 1000]);
        object[] results =
        [
            metrics,
            metrics.Decompose(AgreementIndex.Fleiss),
            sweep,
            trials.Run(Rows.KMeans(1000)),
            _ml.Clustering.SweepKMeansGeometry(blobs, [2, 1000]),
            _ml.Clustering.CrossValidateAgreement(blobs, Rows.KMeans(2), 2),
            _ml.Clustering.SweepKMeansStability(blobs, [2], numberOfRestarts: 1),
            _ml.Clustering.EvaluateChanges(blobs, sweep.Best.Model!, sweep.Best.Model!),
            _ml.Clustering.DescribeClusters(sweep.Best.Model!.Transform(blobs), ["Features"]),
        ];
        foreach (
            JsonSerializerOptions options in new[] { JsonSerializerOptions.Default, new(JsonSerializerDefaults.Web) }
        )
        {
            results
                .Select(result => JsonSerializer.Serialize(result, options))
                .Should()
                .OnlyContain(json => json.Length > 50 && !json.Contains("RowToRowMapper"));
        }

        JsonSerializer.Serialize(metrics).Should().Contain("\"AdjustedRand\":0,").And.Contain("\"Wallace\":\"NaN\"");
    }

    [Fact]
    public void No_figure_depends_on_the_names_of_classes_or_clusters() =>
        Generators
            .Labels(maxRows: 20)
            .Always(labels =>
            {
                ClusterAgreementMetrics plain = Examples.Of(labels.Reference, labels.Predicted);
                ClusterAgreementMetrics renamed = Examples.Of(
                    [.. labels.Reference.Select(label => -label)],
                    [.. labels.Predicted.Select(cluster => -cluster)]
                );
                renamed
                    .Classes.Reverse()
                    .Select(scores => (scores.F1, scores.Status))
                    .Should()
                    .Equal(plain.Classes.Select(scores => (scores.F1, scores.Status)));
                (ConfidenceInterval one, ConfidenceInterval other) = (
                    plain.GetConfidenceInterval(AgreementIndex.AdjustedRand),
                    renamed.GetConfidenceInterval(AgreementIndex.AdjustedRand)
                );
                other.Lower.ShouldBeNear(one.Lower);
                other.Upper.ShouldBeNear(one.Upper);
            });

    [Fact]
    public void A_class_without_any_cluster_is_named_first() =>
        Examples
            .Of(["a", "a", "b", "b", "c"], ["x", "x", "y", "y", ""])
            .ToString()
            .Should()
            .StartWith("This clustering was judged on only 80.0% of the labelled rows. Rows are left out of c (all 1).")
            .And.NotContain("identical");

    [Fact]
    public void One_class_in_one_cluster_proves_nothing() =>
        Examples
            .Of([1, 1, 1], [2, 2, 2])
            .Warnings.Should()
            .ContainSingle(warning => warning.Message.Contains("proves nothing"));

    [Fact]
    public void An_enum_without_a_name_is_noise_in_any_culture()
    {
        Found[] clusters = [Found.A, Found.A, Found.B, Found.B, (Found)(-1), (Found)(-1)];
        var options = new MatchingTableOptions { NoisePrediction = "-1" };
        Expect
            .InCulture("sv-SE", () => MatchingTable.FromLabels([1, 1, 2, 2, 1, 2], clusters, options).SkippedRowCount)
            .Should()
            .Be(2);
        Expect
            .InCulture("sv-SE", () =>
                MatchingTable.FromLabels([1, 1, 2, 2, 1, 2], [.. clusters.Cast<object>()], options).SkippedRowCount
            )
            .Should()
            .Be(2);
    }

    [Fact]
    public void Times_under_a_second_apart_stay_apart_in_merged_shards()
    {
        MatchingTable Shard(params int[] tenths)
        {
            IDataView rows = Rows.Of(
                tenths.Select(tenth => new DateTime(2024, 1, 1).AddMilliseconds(100 * tenth)),
                tenths
            );
            return _ml.Transforms.Conversion.MapValueToKey("Label").Fit(rows).Transform(rows).ToMatchingTable();
        }

        new ClusterAgreementMetrics(MatchingTable.Merge(Shard(1, 1, 2, 2), Shard(2, 2, 1, 1)))
            .AdjustedRand.Should()
            .Be(1);
    }

    [Fact]
    public void A_sweep_with_labels_warns_of_scale_and_skew()
    {
        var random = new Random(1);
        string Warnings(Func<float> noise) =>
            string.Concat(
                _ml.Clustering.SweepKMeans(
                    _ml.Data.LoadFromEnumerable(
                        Enumerable
                            .Range(0, 200)
                            .Select(row => new Point { Label = $"{row % 2}", Features = [row % 2, noise()] })
                            .ToList()
                    ),
                    [2, 3]
                ).Warnings
            );
        Warnings(() => 100 * random.NextSingle()).Should().Contain("Features[1] holds").And.NotContain("skewed");
        Warnings(() => MathF.Exp(6 * random.NextSingle() * random.NextSingle()))
            .Should()
            .Contain("Features[1] is strongly skewed");
        Warnings(() => random.NextSingle() / 10).Should().BeEmpty();
    }

    [Fact]
    public void A_model_that_scores_at_random_is_warned_of()
    {
        IDataView documents = Documents.View(Documents.Of(60, 3));
        IEstimator<ITransformer> Topics(bool resets) =>
            _ml
                .Transforms.Text.ProduceWordBags("Words", "Text", ngramLength: 1)
                .Append(
                    _ml.Transforms.Text.LatentDirichletAllocation(
                        "Features",
                        "Words",
                        numberOfTopics: 3,
                        maximumNumberOfIterations: 5,
                        numberOfThreads: 1,
                        resetRandomGenerator: resets
                    )
                );
        string Warnings(bool resets) =>
            string.Concat(_ml.Clustering.SweepKMeans(documents, [3], featurizer: Topics(resets)).Warnings);
        Warnings(resets: false).Should().Contain("resetRandomGenerator");
        Warnings(resets: true).Should().NotContain("resetRandomGenerator");
        string.Concat(new AgreementTrials(documents).Run(Topics(false).Append(Rows.KMeans(3))).Warnings)
            .Should()
            .Contain("resetRandomGenerator");
    }

    [Fact]
    public void Rows_that_are_scored_anew_and_differently_get_no_agreement_from_the_old_table()
    {
        var random = new Random(1);
        IDataView rows = _ml.Clustering.EvaluateAgreementByRow(
            Rows.Of(
                Enumerable.Range(0, 400).Select(row => row % 2),
                Enumerable.Range(0, 400).Select(_ => random.Next(3))
            )
        );
        rows.Invoking(view => view.GetColumn<double>("Agreement").ToArray())
            .Should()
            .Throw<InvalidOperationException>()
            .WithMessage("*scores at random*cache*");
    }

    [Fact]
    public void Rows_that_are_shuffled_within_their_class_leave_ties_unknown()
    {
        var random = new Random(1);
        List<Point> points = Rows.Blobs(4);
        IDataView shuffled = _ml.Data.LoadFromEnumerable(
            points.OrderBy(point => point.Label).ThenBy(_ => random.Next())
        );
        Dictionary<string, ITransformer> models = new[] { 5, 6 }.ToDictionary(
            k => $"{k}",
            k => Rows.KMeans(k).Fit(_ml.Data.LoadFromEnumerable(points))
        );
        AgreementRanking ranking = _ml.Clustering.RankByAgreement(shuffled, models);
        ranking.Warnings.Should().Contain(warning => warning.Code == AgreementWarningCode.UnstableRowOrder);
        ranking.Candidates[1].DifferenceFromBest!.Lower.Should().Be(double.NaN);
    }

    [Fact]
    public void Candidates_with_the_same_clusters_are_called_the_same()
    {
        AgreementRanking ranking = _ml.Clustering.RankByAgreement(
            [1, 1, 2, 2, 3],
            new Dictionary<string, int[]> { ["a"] = [1, 1, 1, 2, 2], ["b"] = [7, 7, 7, 4, 4] }
        );
        (ranking.Candidates[1].DifferenceFromBest!.Lower, ranking.Candidates[1].DifferenceFromBest!.Upper)
            .Should()
            .Be((0, 0));
        ranking.ToString().Should().Contain("'a' and 'b' make the same clusters");
    }

    [Fact]
    public void A_ranking_by_the_balanced_index_has_ties() =>
        _ml
            .Clustering.RankByAgreement(
                Guesses.View(Guesses.InGroups(200, 1, 0.5, 0.5, new Random(1))),
                ["First", "Second"],
                AgreementIndex.BalancedAdjustedRand
            )
            .Candidates[1]
            .IsTiedWithBest.Should()
            .BeTrue();

    [Fact]
    public void Data_that_can_be_read_only_once_is_called_so()
    {
        IDataView Once()
        {
            var queue = new Queue<Point>(Rows.Blobs(2));
            IEnumerable<Point> Drain()
            {
                while (queue.TryDequeue(out Point? point))
                {
                    yield return point;
                }
            }
            return _ml.Data.LoadFromEnumerable(Drain());
        }

        Action[] calls =
        [
            () => _ml.Clustering.EvaluateStability(Once(), Rows.KMeans(2)),
            () => _ml.Clustering.CrossValidateAgreement(Once(), Rows.KMeans(2)),
            () => _ml.Clustering.SweepKMeans(Once(), [2], featurizer: _ml.Transforms.NormalizeMinMax("Features")),
        ];
        Assert.All(calls, call =>
            call.Should().Throw<Exception>().Which.GetBaseException().Message.Should().Match("*read only once*ToList*")
        );
    }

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
