using Microsoft.Data.Analysis;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

public sealed class PipelineTests : IDisposable
{
    private readonly MLContext _ml = new(seed: 1);
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(DataKind.String)]
    [InlineData(DataKind.SByte)]
    [InlineData(DataKind.Byte)]
    [InlineData(DataKind.Int16)]
    [InlineData(DataKind.UInt16)]
    [InlineData(DataKind.Int32)]
    [InlineData(DataKind.UInt32)]
    [InlineData(DataKind.Int64)]
    [InlineData(DataKind.UInt64)]
    [InlineData(DataKind.Single)]
    [InlineData(DataKind.Double)]
    public void TextLoader_columns_of_any_type_are_labels_and_counts(DataKind kind)
    {
        IDataView data = _ml.Data.LoadFromTextFile(
            _scratch.Write("rows.tsv", "7\ttrue\t2\n0\tfalse\t3\n7\ttrue\t4\n5\ttrue\t0\n"),
            [new("Label", kind, 0), new("PredictedLabel", DataKind.Boolean, 1), new("N", kind, 2)]
        );
        data.ToMatchingTable().Entries().Should().Equal("0/False=1", "5/True=1", "7/True=2");
        data.ToMatchingTable(new ClusterAgreementEvaluator.Options { CountColumnName = "N" })
            .Entries()
            .Should()
            .Equal("0/False=3", "7/True=6");
    }

    [Fact]
    public void Keys_show_their_names_in_key_order_and_unused_ones_are_no_clusters()
    {
        var keys = _ml
            .Transforms.Conversion.MapValueToKey("Label")
            .Fit(Rows.Of(["pear", "unused", "apple"], [0, 0, 0]));
        MatchingTable table = keys.Transform(Rows.Of(["apple", "pear", "unknown", "apple"], [1, 2, 2, 1]))
            .ToMatchingTable();
        table.Entries().Should().Equal("pear/2=1", "apple/1=2");
        table.SkippedRowCount.Should().Be(1);
    }

    [Theory]
    [InlineData("en-US")]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void Text_key_and_float_labels_give_one_result_in_any_culture(string culture)
    {
        List<Point> points = Rows.Blobs(4);
        IDataView data = _ml.Data.LoadFromEnumerable(points);
        IDataView scored = _ml
            .Transforms.Conversion.MapValueToKey(
                "Key",
                "Label",
                keyOrdinality: Microsoft.ML.Transforms.ValueToKeyMappingEstimator.KeyOrdinality.ByValue
            )
            .Append(_ml.Transforms.Conversion.ConvertType("Float", "Label"))
            .Append(Rows.KMeans(3))
            .Fit(data)
            .Transform(data);
        string report = Expect.InCulture("", () => _ml.Clustering.EvaluateAgreement(scored).GetFormattedReport());
        foreach (string column in new[] { "Label", "Key", "Float" })
        {
            ClusterAgreementMetrics metrics = Expect.InCulture(culture, () =>
                _ml.Clustering.EvaluateAgreement(scored, column)
            );
            Expect.InCulture(culture, () => metrics.GetFormattedReport()).Should().Be(report);
            Expect
                .InCulture(culture, () => MatchingTable.FromJson(metrics.ToJson()))
                .ShouldCount(points.Select(point => point.Label), scored.GetColumn<uint>("PredictedLabel"));
        }
    }

    [Fact]
    public void A_row_with_a_NaN_feature_is_skipped_and_warned_of()
    {
        List<Point> points = Rows.Blobs(3);
        ITransformer model = Rows.KMeans(3).Fit(_ml.Data.LoadFromEnumerable(points));
        points[5].Features[0] = float.NaN;
        IDataView scored = model.Transform(_ml.Data.LoadFromEnumerable(points));
        ClusterAgreementMetrics metrics = _ml.Clustering.EvaluateAgreement(scored);
        (metrics.SkippedRowCount, metrics.Table.ObjectCount).Should().Be((1, points.Count - 1));
        metrics.Warnings.Should().ContainSingle().Which.Code.Should().Be(AgreementWarningCode.SkippedRows);
        _ml.Clustering.EvaluateAgreement(
                scored,
                new ClusterAgreementEvaluator.Options { MissingPredictions = MissingLabelPolicy.Group }
            )
            .Table.PredictedLabels.Should()
            .Equal("1", "2", "3", "(missing)");
        _ml.Clustering.Invoking(c =>
                c.EvaluateAgreement(
                    scored,
                    new ClusterAgreementEvaluator.Options { MissingPredictions = MissingLabelPolicy.Throw }
                )
            )
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*key 0*");
    }

    [Fact]
    public void A_model_saved_and_loaded_keeps_its_key_names_and_its_result()
    {
        List<Point> points = Rows.Blobs(4);
        points.ForEach(point => point.Label = "class " + point.Label);
        IDataView data = _ml.Data.LoadFromEnumerable(points);
        var model = _ml.Transforms.Conversion.MapValueToKey("Label").Append(Rows.KMeans(5)).Fit(data);
        _ml.Model.Save(model, data.Schema, _scratch.PathOf("model.zip"));
        _ml.Model.Load(_scratch.PathOf("model.zip"), out _)
            .Transform(data)
            .ToMatchingTable()
            .Entries()
            .Should()
            .BeEquivalentTo(
                Expect.PlainEntries(
                    points.Select(point => point.Label),
                    model.Transform(data).GetColumn<uint>("PredictedLabel")
                )
            );
    }

    [Fact]
    public void A_null_integer_of_a_DataFrame_is_0_to_a_cursor_but_missing_to_FromLabels()
    {
        var labels = new Int32DataFrameColumn("Label", new int?[] { 0, null, 1, 1 });
        var frame = new DataFrame(labels, new StringDataFrameColumn("PredictedLabel", ["x", "x", "y", null]));
        frame.ToMatchingTable().Entries().Should().Equal("0/x=2", "1/y=1");
        MatchingTable.FromLabels(frame["Label"], frame["PredictedLabel"]).Entries().Should().Equal("0/x=1", "1/y=1");
        MatchingTable.FromLabels(labels, (StringDataFrameColumn)frame["PredictedLabel"]).SkippedRowCount.Should().Be(2);
    }

    [Fact]
    public void An_empty_number_is_0_to_TextLoader_but_missing_as_text()
    {
        string path = _scratch.Write("rows.tsv", "0\tx\n\tx\n");
        MatchingTable Load(DataKind kind) =>
            _ml
                .Data.LoadFromTextFile(path, [new("Label", kind, 0), new("PredictedLabel", DataKind.String, 1)])
                .ToMatchingTable();
        Load(DataKind.Single).Entries().Should().Equal("0/x=2");
        Load(DataKind.String).Entries().Should().Equal("0/x=1");
    }

    [Fact]
    public void Singles_past_2_to_the_24_are_warned_of_also_as_keys()
    {
        IDataView data = Rows.Of([16_777_217f, 16_777_216f, 1, 1], [1, 1, 2, 2]);
        foreach (
            IDataView view in new[] { data, _ml.Transforms.Conversion.MapValueToKey("Label").Fit(data).Transform(data) }
        )
        {
            _ml.Clustering.EvaluateAgreement(view)
                .Warnings.Should()
                .ContainSingle()
                .Which.Code.Should()
                .Be(AgreementWarningCode.RoundedIds);
        }
    }

    [Fact]
    public void Homogeneity_is_what_MLNET_calls_normalized_mutual_information()
    {
        IDataView data = _ml.Data.LoadFromEnumerable(Rows.Blobs(6));
        IDataView scored = _ml
            .Transforms.Conversion.MapValueToKey("Label")
            .Append(Rows.KMeans(4))
            .Fit(data)
            .Transform(data);
        double theirs = _ml.Clustering.Evaluate(scored, "Label").NormalizedMutualInformation;
        theirs.Should().BeInRange(0.3, 0.95);
        _ml.Clustering.EvaluateAgreement(scored).Homogeneity.ShouldBeNear(theirs);
    }

    [SkippableFact]
    public void KMeans_on_E_coli_equals_counting_its_pairs()
    {
        IDataView data = Rows.Ecoli(_ml),
            scored = Rows.KMeans(4).Fit(data).Transform(data);
        ClusterAgreementMetrics metrics = _ml.Clustering.EvaluateAgreement(scored);
        metrics.Table.ReferenceLabels.Should().Equal(Examples.Sites);
        metrics.Table.ReferenceClusterSizes.Should().Equal(143, 77, 2, 2, 35, 20, 5, 52);
        var pairs = ExactIndices.PairsOneByOne(
            [.. scored.GetColumn<string>("Label").Select(site => Array.IndexOf(Examples.Sites, site))],
            [.. scored.GetColumn<uint>("PredictedLabel").Select(key => (int)key)]
        );
        Assert.All(AgreementIndex.PairCounting, index =>
            metrics[index].ShouldBeNear(ExactIndices.Value(index.Name, pairs).ToDouble(), index)
        );
    }

    [Theory]
    [InlineData(
        "Score",
        "Column 'Score' is Vector<Single, 3>, but a label must be a key, text, boolean or number. Did you mean 'PredictedLabel'?*'Features'*"
    )]
    [InlineData(
        "predictedlabel",
        "There is no column 'predictedlabel'*Did you mean 'PredictedLabel'? The columns are 'Label', 'Features', 'PredictedLabel', 'Score'."
    )]
    public void A_wrong_column_is_refused_with_what_is_there(string column, string message)
    {
        IDataView data = _ml.Data.LoadFromEnumerable(Rows.Blobs(3));
        _ml.Clustering.Invoking(c => c.EvaluateAgreement(Rows.KMeans(3).Fit(data).Transform(data), "Label", column))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage(message);
    }

    [Theory]
    [InlineData(-1, "*-1 is negative*")]
    [InlineData(0.5, "*0.5 is fractional*")]
    [InlineData(double.NaN, "*NaN is missing*")]
    public void A_bad_count_is_named(double count, string message) =>
        Rows.Of(["a"], [count])
            .Invoking(data =>
                data.ToMatchingTable(
                    new ClusterAgreementEvaluator.Options
                    {
                        PredictedLabelColumnName = "Label",
                        CountColumnName = "PredictedLabel",
                    }
                )
            )
            .Should()
            .Throw<ArgumentException>()
            .WithMessage(message);
}
