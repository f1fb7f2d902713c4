using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

public sealed class EveryResultTests
{
    private readonly MLContext _ml = new(1);

    [Fact]
    public void Every_result_with_a_report_has_JSON_and_a_page()
    {
        static IEnumerable<Type> Receivers(string name, params Type[] classes) =>
            from method in classes.SelectMany(type =>
                type.GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            )
            where method.Name == name
            select method.GetParameters()[0].ParameterType;

        // A trial's score is two numbers for a tuner, and one mistake is three sentences.
        Type[] results =
        [
            .. Receivers("Of", typeof(ResultText)).Except([typeof(AgreementScore), typeof(MistakeProfile)]),
        ];

        Receivers("ToJson", typeof(ExportExtensions), typeof(AgreementFormatExtensions)).Should().Contain(results);
        Receivers("ToHtml", typeof(HtmlReportExtensions)).Should().Contain(results);
    }

    [Fact]
    public void The_JSON_of_results_without_labels_holds_their_figures()
    {
        IDataView rows = EveryKind.View(90, seed: 1);
        FoundClusters found = _ml.Clustering.FindClusters(
            rows,
            new() { LabelColumnName = null, NumbersOfClusters = [2, 3, 4] }
        );
        IDataView scored = found.Model.Transform(rows);

        JsonNode json = JsonNode.Parse(found.ToJson())!;
        ((int)json["numberOfClusters"]!, (int)json["sweep"]!["advised"]!, json["ranking"]).Should().Be((3, 3, null));
        json["profiles"]!["clusters"]!.AsArray().Select(cluster => (int)cluster!["size"]!).Should().Equal(30, 30, 30);
        ((string?)json["plan"]!["columns"]![0]!["kind"]).Should().Be("LeftOut");
        (
            (double)
                JsonNode.Parse(_ml.Clustering.EvaluateChanges(rows, found.Model, found.Model).ToJson())!["movedShare"]!
        )
            .Should()
            .Be(0);
        JsonNode.Parse(_ml.Clustering.EvaluateGeometry(scored).ToJson())!["clusters"]!.AsArray().Should().HaveCount(3);
        ((double)JsonNode.Parse(_ml.Clustering.SweepKMeansStability(scored, [3]).ToJson())!["candidates"]![0]!["mean"]!)
            .Should()
            .Be(1);
    }

    [Fact]
    public void A_failed_gate_has_JSON() =>
        new AgreementGate { Minimum = 0.9 }
            .Check(Examples.Ecoli)
            .ToJson()
            .Should()
            .Match("*\"passed\": false*must be at least 0.9*");

    [Fact]
    public void The_page_of_a_cross_validation_has_a_line_for_each_fold() =>
        _ml
            .Clustering.CrossValidateAgreement(_ml.Data.LoadFromEnumerable(Rows.Blobs(2)), Rows.KMeans(2), 3)
            .ToHtml()
            .Split("<td class=r>1.0000<")
            .Should()
            .HaveCount(4);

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
            _ml.Clustering.DescribeMistakes(Rows.KMeans(2).Fit(blobs).Transform(blobs), ["Features"]),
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
}
