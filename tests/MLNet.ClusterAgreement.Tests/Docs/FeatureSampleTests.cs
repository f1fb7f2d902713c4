using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.Data.Analysis;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>
/// The samples of the manual on features, word for word. <see cref="ManualTests"/> keeps the two in step.
/// </summary>
public sealed class FeatureSampleTests : IDisposable
{
    private static readonly MLContext ml = new(seed: 1);

    private readonly SampleTests.Screen Console = new(System.Globalization.CultureInfo.InvariantCulture);
    private readonly Scratch _scratch = new();
    private readonly IDataView data = ml.Data.LoadFromEnumerable(FeaturePlanTests.Shoppers());

    public void Dispose()
    {
        Console.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void A_plan_is_an_estimator()
    {
        FeaturePlan plan = ml.Transforms.PlanFeatures(data, ["Income", "City", "Joined", "Comment"]);
        Console.WriteLine(plan);
        var model = plan.Append(ml.Clustering.Trainers.KMeansSearch(numberOfClusters: 2)).Fit(data);

        ml.Clustering.EvaluateAgreement(model.Transform(data)).AdjustedRand.Should().Be(1);
    }

    [Fact]
    public void A_guess_is_overridden()
    {
        var options = new FeaturePlanOptions { Kinds = { ["Age"] = FeatureKind.Category } };
        FeaturePlan plan = ml.Transforms.PlanFeatures(data, options);

        plan.ToString().Should().Contain("Age: a category");
    }

    [Fact]
    public void Blanks_are_loaded_as_NaN()
    {
        string path = _scratch.Write("people.csv", "Income,City\n10,a\n,a\n20,b\n35,b\n");

        var options = new TextLoader.Options
        {
            Columns = [new("Income", DataKind.Single, 0), new("City", DataKind.String, 1)],
            Separators = [','],
            HasHeader = true,
            MissingRealsAsNaNs = true,
        };
        IDataView people = ml.Data.LoadFromTextFile(path, options);

        DataFrame frame = DataFrame.LoadCsv(path);
        frame["Income"].FillNulls(float.NaN, inPlace: true);

        ((IDataView[])[people, frame])
            .Should()
            .AllSatisfy(view =>
                ml.Transforms.PlanFeatures(view).ToString().Should().Contain("1 missing value takes the median")
            );
    }

    [Fact]
    public void A_plan_is_exported()
    {
        string path = _scratch.PathOf("clusters.onnx");

        string[] used = ["Income", "Age", "City"];
        FeaturePlan plan = ml.Transforms.PlanFeatures(data, used, new FeaturePlanOptions { ForOnnx = true });
        IDataView inputs = ml.Data.Cache(ml.Transforms.SelectColumns(used).Fit(data).Transform(data));
        var model = plan.Append(ml.Clustering.Trainers.KMeansSearch(numberOfClusters: 2)).Fit(inputs);
        using (FileStream file = File.Create(path))
        {
            ml.Model.ConvertToOnnx(model, inputs, file);
        }

        ml.Transforms.ApplyOnnxModel(path)
            .Fit(data)
            .Transform(data)
            .GetColumn<uint[]>("PredictedLabel")
            .Select(cluster => cluster[0] + 1)
            .Should()
            .Equal(model.Transform(data).GetColumn<uint>("PredictedLabel"));
    }

    [Fact]
    public void Rows_are_kept_aside()
    {
        var split = ml.Data.TrainTestSplit(data, testFraction: 0.3, seed: 1);
        FoundClusters found = ml.Clustering.FindClusters(split.TrainSet);
        Console.WriteLine(found);
        Console.WriteLine(ml.Clustering.EvaluateAgreement(found.Model.Transform(split.TestSet)).Explain());

        Console.ToString().Should().ContainAll("On new rows, expect AdjustedRand", "AdjustedRand is 1.000");
    }

    [Fact]
    public void Rows_between_clusters_are_found()
    {
        IDataView scored = new Clouds(
            [
                [0],
                [1],
                [5],
                [9],
                [10],
            ],
            [0, 0, 0, 1, 1]
        ).View();

        IDataView rows = ml.Clustering.EvaluateGeometryByRow(scored);
        IDataView between = ml.Data.FilterRowsByColumn(rows, "Silhouette", upperBound: 0.1);

        between.GetColumn<float[]>("Features").Should().ContainSingle().Which.Should().Equal(5);
    }

    [Fact]
    public void Undefined_indices_and_a_matching_past_its_limit_can_be_logged()
    {
        MatchingTable table = MatchingTable.FromLabels("aabbcc", "xyxyxy");
        var metrics = new ClusterAgreementMetrics(table) { SetMatching = new SetMatchingIndices(table, maxSteps: 0) };

        var options = new JsonSerializerOptions { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };
        string logged = JsonSerializer.Serialize(metrics.ToDictionary(), options);

        logged.Should().Contain("\"Accuracy\":\"NaN\"");
        metrics.ToJson().Should().Contain("AdjustedRand");
    }
}
