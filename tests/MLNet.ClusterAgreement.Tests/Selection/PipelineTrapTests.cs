using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Ordinary pipelines and data that can make a selection loop wrong without a sign.</summary>
public class PipelineTrapTests
{
    private readonly MLContext _ml = new(seed: 1);
    private readonly List<Point> _points = Rows.Blobs(6);

    private IDataView All => View(_points);

    private IDataView TwoClasses => View(_points.Where(point => point.Label is "0" or "1"));

    private IDataView HalfNaN =>
        View(
            _points.Select(
                (point, row) => row % 2 == 0 ? point : new Point { Label = point.Label, Features = [float.NaN, 0] }
            )
        );

    private IDataView Shuffling
    {
        get
        {
            var random = new Random(1);
            return View(_points.OrderBy(_ => random.Next()));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Keys_for_the_labels_lose_no_class_that_training_never_saw(bool selectsColumns)
    {
        IEstimator<ITransformer> keys = _ml.Transforms.Conversion.MapValueToKey("Label");
        keys = selectsColumns ? keys.Append(_ml.Transforms.SelectColumns("Label", "Features")) : keys;
        ITransformer plain = Rows.KMeans(2).Fit(TwoClasses),
            keyed = keys.Append(Rows.KMeans(2)).Fit(TwoClasses);
        string expected = _ml.Clustering.EvaluateAgreement(plain.Transform(All)).ToJson();

        new AgreementObjective(All).Evaluate(keyed).Metrics.ToJson().Should().Be(expected);
        Rank(All, keyed).Best.Metrics.ToJson().Should().Be(expected);
        _ml.Clustering.SweepKMeans(TwoClasses, [2, 3], featurizer: keys, validationData: All)
            .ToString()
            .Should()
            .Be(_ml.Clustering.SweepKMeans(TwoClasses, [2, 3], validationData: All).ToString());
        _ml.Clustering.CrossValidateAgreement(
                All,
                keys.Append(Rows.KMeans(2)),
                3,
                samplingKeyColumnName: "Label",
                seed: 2
            )
            .ToString()
            .Should()
            .Be(
                _ml.Clustering.CrossValidateAgreement(All, Rows.KMeans(2), 3, samplingKeyColumnName: "Label", seed: 2)
                    .ToString()
            );
    }

    [Fact]
    public void Every_kind_of_result_warns_of_rows_with_NaN_features()
    {
        ITransformer model = Rows.KMeans(3).Fit(All);
        AgreementRanking ranking = Rank(HalfNaN, model, Rows.KMeans(4).Fit(All));
        AgreementRanking sweep = _ml.Clustering.SweepKMeans(HalfNaN, [2, 3]);
        CrossValidatedAgreement folds = _ml.Clustering.CrossValidateAgreement(HalfNaN, Rows.KMeans(3));
        StabilitySweep stability = _ml.Clustering.SweepKMeansStability(
            HalfNaN,
            [2],
            options: new() { NumberOfSubsamples = 2 }
        );
        AgreementScore score = new AgreementObjective(HalfNaN).Evaluate(model);
        AgreementTrial trial = new AgreementTrials(HalfNaN).Run(Rows.KMeans(3));
        ConfidenceInterval lead = _ml.Clustering.CompareAgreement(
            model.Transform(HalfNaN),
            "PredictedLabel",
            "PredictedLabel"
        );

        (object Result, IReadOnlyList<AgreementWarning> Warnings)[] results =
        [
            (ranking, ranking.Warnings),
            (sweep, sweep.Warnings),
            (folds, folds.Warnings),
            (stability, stability.Warnings),
            (score, score.Warnings),
            (trial, trial.Warnings),
            (lead, lead.Warnings),
        ];
        Assert.All(results, result =>
            ShouldWarn(result.Result, result.Warnings, AgreementWarningCode.SkippedRows, $"{_points.Count / 2} rows")
        );
    }

    [Fact]
    public void Rows_whose_sampling_key_is_NaN_are_warned_of()
    {
        IDataView data = _ml.Data.LoadFromEnumerable(
            _points.Select((point, row) => new Counted(point) { Group = row % 2 == 0 ? row : float.NaN })
        );
        CrossValidatedAgreement result = _ml.Clustering.CrossValidateAgreement(
            data,
            Rows.KMeans(3),
            3,
            samplingKeyColumnName: "Group"
        );
        long judged = result.Folds.Sum(fold => fold.Metrics.Table.ObjectCount);
        ShouldWarn(result, result.Warnings, AgreementWarningCode.SkippedRows, $"{_points.Count - judged} rows*'Group'");
    }

    [Fact]
    public void Rows_that_every_model_drops_are_warned_of()
    {
        AgreementRanking ranking = Rank(All, new FirstRows(Rows.KMeans(3).Fit(All), 100));
        ShouldWarn(ranking, ranking.Warnings, AgreementWarningCode.SkippedRows, $"dropped {_points.Count - 100} rows");
    }

    [Theory]
    [InlineData("overwrites")]
    [InlineData("drops first")]
    [InlineData("selects")]
    public void A_model_that_writes_its_own_labels_is_warned_of(string how)
    {
        IEstimator<ITransformer> cheat =
            how == "drops first" ? Rows.KMeans(2).Append(_ml.Transforms.DropColumns("Label")) : Rows.KMeans(2);
        cheat = cheat.Append(_ml.Transforms.CopyColumns("Label", "PredictedLabel"));
        cheat = how == "selects" ? cheat.Append(_ml.Transforms.SelectColumns("Label", "PredictedLabel")) : cheat;

        AgreementRanking ranking = Rank(All, Rows.KMeans(4).Fit(All), cheat.Fit(All));
        ranking.Warnings.Should().ContainSingle();
        ShouldWarn(ranking, ranking.Warnings, AgreementWarningCode.OtherLabels, "'model 1': *other labels");
        CrossValidatedAgreement folds = _ml.Clustering.CrossValidateAgreement(All, cheat);
        ShouldWarn(folds, folds.Warnings, AgreementWarningCode.OtherLabels, "overwrites 'Label'");
    }

    [Fact]
    public void Selecting_columns_or_renaming_classes_is_no_cause_for_a_warning()
    {
        var renaming = _ml.Transforms.Conversion.MapValue(
            "Label",
            Enumerable.Range(0, 6).Select(number => KeyValuePair.Create($"{number}", $"class {number}"))
        );
        Rank(
                All,
                Rows.KMeans(2).Append(_ml.Transforms.SelectColumns("Label", "PredictedLabel")).Fit(All),
                renaming.Append(Rows.KMeans(3)).Fit(All)
            )
            .OwnWarnings()
            .Should()
            .BeEmpty();
    }

    [Fact]
    public void Folds_and_subsamples_of_rows_in_a_changing_order_are_refused()
    {
        Action[] calls =
        [
            () => _ml.Clustering.CrossValidateAgreement(Shuffling, Rows.KMeans(2)),
            () => _ml.Clustering.EvaluateStability(Shuffling, Rows.KMeans(2)),
            () => _ml.Clustering.SweepKMeansStability(Shuffling, [2, 3]),
            () => _ml.Clustering.EvaluateStability(All, Rows.KMeans(2), options: new() { ValidationData = Shuffling }),
        ];
        Assert.All(calls, call => call.Should().Throw<ArgumentException>().WithMessage("*another order on each read*"));
    }

    [Fact]
    public void A_seeded_shuffle_and_a_column_of_random_numbers_are_no_changing_order()
    {
        var random = new Random(1);
        IDataView noisy = _ml.Data.LoadFromEnumerable(
            _points.Select(point => new Counted(point) { Group = random.NextSingle() })
        );
        _ml.Clustering.CrossValidateAgreement(noisy, Rows.KMeans(2)).Folds.Should().HaveCount(5);
        _ml.Clustering.CrossValidateAgreement(_ml.Data.ShuffleRows(All), Rows.KMeans(2)).Folds.Should().HaveCount(5);
    }

    [Fact]
    public void Models_on_rows_in_a_changing_order_get_their_values_and_the_true_cause_of_unknown_ties()
    {
        ITransformer[] models = [Rows.KMeans(2).Fit(All), Rows.KMeans(4).Fit(All)];
        AgreementRanking ranking = Rank(Shuffling, models);
        ranking
            .Candidates.Select(candidate => candidate.Value)
            .Should()
            .Equal(Rank(All, models).Candidates.Select(candidate => candidate.Value));
        ranking.OwnWarnings().Should().ContainSingle();
        ShouldWarn(ranking, ranking.Warnings, AgreementWarningCode.UnstableRowOrder, "another order on each read");
    }

    [Fact]
    public void A_column_of_the_input_in_place_of_the_models_is_warned_of()
    {
        IDataView data = _ml.Transforms.CopyColumns("Old", "Label").Fit(All).Transform(All);
        var models = new Dictionary<string, ITransformer> { ["two"] = Rows.KMeans(2).Fit(data) };
        AgreementRanking ranking = _ml.Clustering.RankByAgreement(
            data,
            models,
            options: new() { PredictedLabelColumnName = "Old" }
        );
        ClusteringStability stability = _ml.Clustering.EvaluateStability(
            data,
            Rows.KMeans(2),
            options: new() { PredictedLabelColumnName = "Old" }
        );

        ShouldWarn(ranking, ranking.Warnings, AgreementWarningCode.ClustersFromInput, "'Old'");
        ShouldWarn(stability, stability.Warnings, AgreementWarningCode.ClustersFromInput, "'Old'");
        Rank(models["two"].Transform(data), Rows.KMeans(3).Fit(data)).OwnWarnings().Should().BeEmpty();
    }

    [Fact]
    public void Counts_that_an_estimator_may_not_see_are_warned_of()
    {
        IDataView data = _ml.Data.LoadFromEnumerable(_points.Select(point => new Counted(point)));
        CrossValidatedAgreement result = _ml.Clustering.CrossValidateAgreement(
            data,
            Rows.KMeans(3),
            options: new() { CountColumnName = "Count" }
        );
        ShouldWarn(result, result.Warnings, AgreementWarningCode.UnweightedTraining, "'Count'");
    }

    [Fact]
    public void The_progress_of_the_options_adds_up_the_rows_of_all_candidates()
    {
        long last = 0;
        var options = new ClusterAgreementEvaluator.Options { Progress = new Listener<long>(rows => last = rows) };
        _ml.Clustering.SweepKMeans(All, [2, 3], options: options);
        last.Should().Be(2 * _points.Count);
        _ml.Clustering.CrossValidateAgreement(All, Rows.KMeans(2), options: options);
        last.Should().Be(_points.Count);
    }

    [Fact]
    public void Unnamed_keys_that_meet_their_own_text_are_warned_of_also_through_JSON()
    {
        using var scratch = new Scratch();
        IDataView scored = _ml
            .Transforms.SelectColumns("Label", "PredictedLabel")
            .Fit(Rows.KMeans(6).Fit(All).Transform(All))
            .Transform(Rows.KMeans(6).Fit(All).Transform(All));
        using (FileStream file = File.Create(scratch.PathOf("shard.tsv")))
        {
            _ml.Data.SaveAsText(scored, file, headerRow: false, schema: false);
        }

        MatchingTable Loaded(TextLoader.Column clusters) =>
            _ml
                .Data.LoadFromTextFile(scratch.PathOf("shard.tsv"), [new("Label", DataKind.String, 0), clusters])
                .ToMatchingTable();
        static IEnumerable<AgreementWarningCode> Codes(MatchingTable table) =>
            new ClusterAgreementMetrics(table).Warnings.Select(warning => warning.Code);
        MatchingTable here = scored.ToMatchingTable(),
            asNumbers = Loaded(new("PredictedLabel", DataKind.Int32, 1));
        MatchingTable asKeys = Loaded(
            new("PredictedLabel", DataKind.UInt32, [new TextLoader.Range(1)], new KeyCount(6))
        );

        Codes(MatchingTable.Merge(here, asNumbers)).Should().Contain(AgreementWarningCode.MixedKeys);
        Codes(MatchingTable.FromJson(MatchingTable.Merge(MatchingTable.FromJson(here.ToJson()), asNumbers).ToJson()))
            .Should()
            .Contain(AgreementWarningCode.MixedKeys);
        Codes(MatchingTable.Merge(here, MatchingTable.FromJson(asKeys.ToJson())))
            .Should()
            .NotContain(AgreementWarningCode.MixedKeys);
    }

    [Fact]
    public void A_vector_of_one_item_is_a_label_as_from_an_ONNX_model()
    {
        IDataView scored = _ml.Data.LoadFromEnumerable(
            new uint[] { 3, 3, 0, 0 }.Select(
                (cluster, row) => new OnnxRow { Label = [$"{row / 3}"], PredictedLabel = [cluster] }
            )
        );
        scored.ToMatchingTable().Entries().Should().Equal("0/0=1", "0/3=2", "1/0=1");
    }

    [SkippableFact]
    public void Cross_validating_a_shuffled_file_leaves_it_closed()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Open files are listed in /proc.");
        using var scratch = new Scratch();
        string path = scratch.Write(
            "points.tsv",
            string.Concat(Enumerable.Range(0, 20_000).Select(row => $"{row % 2}\t{row % 2 * 100}\t{row % 7}\n"))
        );
        IDataView shuffled = _ml.Data.ShuffleRows(
            _ml.Data.LoadFromTextFile(path, [new("Label", DataKind.String, 0), new("Features", DataKind.Single, 1, 2)]),
            seed: 1
        );

        _ml.Clustering.CrossValidateAgreement(
            shuffled,
            _ml.Transforms.CopyColumns("PredictedLabel", "Label"),
            numberOfFolds: 2
        );
        static string? TargetOf(FileSystemInfo link) =>
            Record.Exception(() => link.LinkTarget) is null ? link.LinkTarget : null;
        new DirectoryInfo("/proc/self/fd").GetFileSystemInfos().Select(TargetOf).Should().NotContain(path);
    }

    private static void ShouldWarn(
        object result,
        IReadOnlyList<AgreementWarning> warnings,
        AgreementWarningCode code,
        string words
    )
    {
        warnings
            .Where(warning => warning.Code == code)
            .Select(warning => warning.Message)
            .Should()
            .ContainMatch($"*{words}*");
        result.ToString().Should().Match($"*{words}*");
    }

    private IDataView View(IEnumerable<Point> points) => _ml.Data.LoadFromEnumerable(points);

    private AgreementRanking Rank(IDataView data, params ITransformer[] models) =>
        _ml.Clustering.RankByAgreement(
            data,
            models.Select((model, number) => ($"model {number}", model)).ToDictionary()
        );

    private sealed class Counted(Point point)
    {
        public string Label { get; set; } = point.Label;

        [VectorType(2)]
        public float[] Features { get; set; } = point.Features;

        public float Group { get; set; }

        public long Count { get; set; } = 1;
    }

    private sealed class OnnxRow
    {
        [VectorType(1, 1)]
        public string[] Label { get; set; } = [];

        [VectorType(1, 1)]
        public uint[] PredictedLabel { get; set; } = [];
    }

    private sealed class FirstRows(ITransformer model, int count) : ITransformer
    {
        public bool IsRowToRowMapper => false;

        public IDataView Transform(IDataView input) => new MLContext().Data.TakeRows(model.Transform(input), count);

        public DataViewSchema GetOutputSchema(DataViewSchema inputSchema) => model.GetOutputSchema(inputSchema);

        public IRowToRowMapper GetRowToRowMapper(DataViewSchema inputSchema) => throw new NotSupportedException();

        public void Save(ModelSaveContext ctx) => throw new NotSupportedException();
    }
}
