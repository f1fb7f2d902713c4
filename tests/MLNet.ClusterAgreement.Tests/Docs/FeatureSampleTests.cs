using System.Diagnostics.CodeAnalysis;
using System.Globalization;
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

    private readonly SampleTests.Screen Console = new(CultureInfo.InvariantCulture);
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
    [SuppressMessage("Performance", "CA1869", Justification = "The manual shows these two lines.")]
    public void Undefined_indices_and_a_matching_past_its_limit_can_be_logged()
    {
        MatchingTable table = MatchingTable.FromLabels("aabbcc", "xyxyxy");
        var metrics = new ClusterAgreementMetrics(table) { SetMatching = new SetMatchingIndices(table, maxSteps: 0) };

        var options = new JsonSerializerOptions { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };
        string logged = JsonSerializer.Serialize(metrics.ToDictionary(), options);

        logged.Should().Contain("\"Accuracy\":\"NaN\"");
        metrics.ToJson().Should().Contain("AdjustedRand");
    }

    [Fact]
    public void Numbers_and_dates_written_as_text_are_parsed()
    {
        (string Amount, string Discount, string Day)[] written = [("$14,230.50 ", "45%", "21/08/2013")];

        IEnumerable<Sale> sales = written.Select(row => new Sale(
            float.Parse(row.Amount, NumberStyles.Currency, CultureInfo.GetCultureInfo("en-US")),
            float.Parse(row.Discount.TrimEnd('%'), CultureInfo.InvariantCulture),
            DateTime.ParseExact(row.Day, "dd/MM/yyyy", CultureInfo.InvariantCulture)
        ));
        IDataView parsed = ml.Data.LoadFromEnumerable(sales);

        ml.Data.CreateEnumerable<Sale>(parsed, reuseRowObject: false)
            .Should()
            .Equal(new Sale(14_230.5f, 45, new DateTime(2013, 8, 21)));
    }

    [Fact]
    public void A_released_model_with_a_date_loads_where_the_decimal_sign_is_a_comma()
    {
        string path = Directory
            .GetFiles(Path.Combine(AppContext.BaseDirectory, "Formats", "Released"), "*0.4.0*.zip")
            .Single();
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");

        CultureInfo usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        ITransformer model = ml.Model.Load(path, out _);
        CultureInfo.CurrentCulture = usual;

        model.Transform(EveryKind.View(30, seed: 1)).GetColumn<uint>("PredictedLabel").Distinct().Should().HaveCount(3);
    }

    [Fact]
    public void The_trainer_writes_the_columns_that_it_declares_and_its_centres_can_be_read()
    {
        IDataView far = ml.Data.LoadFromEnumerable(
            Enumerable.Range(0, 60).Select(row => new Point { Features = [1e6f + (row < 40 ? 0 : 10), row % 2] })
        );
        IDataView scored = ml.Clustering.Trainers.KMeansSearch(numberOfClusters: 2).Fit(far).Transform(far);

        ClusterProfiles profiles = ml.Clustering.DescribeClusters(scored, ["Features"]);
        Dictionary<string, IReadOnlyList<double>> centres = profiles.Clusters.ToDictionary(
            cluster => cluster.Label,
            cluster => cluster.Centroid
        );

        scored.Schema.Select(column => column.Name).Should().Equal("Label", "Features", "PredictedLabel", "Score");
        centres["2"].Should().Equal([1_000_010, 0.5], (x, y) => Math.Abs(x - y) < 1e-6);
    }

    private sealed record Sale(float Amount, float Discount, DateTime Day)
    {
        public Sale()
            : this(0, 0, default) { }
    }
}
