using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

public sealed class FeaturePlanTests : IDisposable
{
    private readonly MLContext _ml = new(1);
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Each_column_gets_its_kind()
    {
        FeaturePlan plan = _ml.Transforms.PlanFeatures(View(Shoppers()));

        plan.Columns.Select(column => $"{column.Name} {column.Kind}")
            .Should()
            .BeEquivalentTo(
                "CustomerId LeftOut",
                "Income Number",
                "Age Number",
                "IsMember Flag",
                "City Category",
                "Joined Date",
                "Comment Text",
                "Embedding Vector",
                "Sizes Vector",
                "Country LeftOut",
                "Written LeftOut",
                "Answer Flag",
                "Shop Category"
            );
        plan.ToString().Should().Contain("Income: 10 missing values take the median; logarithm");
        plan.Warnings.Should()
            .ContainSingle()
            .Which.Message.Should()
            .StartWith("Written is left out, since it holds dates written as text");
    }

    [Fact]
    public void A_number_is_filled_logged_and_standardized()
    {
        double[] incomes = [1, 2, 3, 4, 5, 6, 1000, double.NaN, double.PositiveInfinity];
        double[] logged = [.. incomes.Select(income => Math.Log(1 + (double.IsFinite(income) ? income : 4)))];
        double deviation = Math.Sqrt(logged.Average(value => Math.Pow(value - logged.Average(), 2)));
        IDataView data = _ml.Data.LoadFromEnumerable(incomes.Select(income => new One<double>(income)));
        ITransformer model = _ml.Transforms.PlanFeatures(data).Fit(data);

        FeaturesOf(model, data)
            .Select(row => (double)row.Single())
            .Should()
            .Equal(logged.Select(value => (value - logged.Average()) / deviation), (x, y) => Math.Abs(x - y) < 1e-6);
        FeaturesOf(model, _ml.Data.LoadFromEnumerable([new One<double>(-5)]))[0]
            [0]
            .Should()
            .BeApproximately((float)(-logged.Average() / deviation), 1e-6f);
    }

    [Fact]
    public void Dates_seconds_apart_stay_apart_and_year_1_is_missing()
    {
        var noon = new DateTimeOffset(2026, 1, 1, 12, 0, 0, TimeSpan.FromHours(2));
        IDataView data = _ml.Data.LoadFromEnumerable(
            ((DateTimeOffset[])[noon.AddSeconds(-1), noon, noon.AddSeconds(1), default]).Select(
                time => new One<DateTimeOffset>(time)
            )
        );

        FeaturesOf(_ml.Transforms.PlanFeatures(data).Fit(data), data)
            .Select(row => row[0])
            .Should()
            .Equal([-MathF.Sqrt(2), 0, MathF.Sqrt(2), 0], (x, y) => Math.Abs(x - y) < 1e-3);
    }

    [Fact]
    public void A_word_counts_as_present_times_its_inverse_document_frequency()
    {
        string filler = string.Concat(Enumerable.Repeat(" the", 30));
        IDataView data = _ml.Data.LoadFromEnumerable(
            ((string[])["Dog,fox dog", "dog fox once", "dog", "cat"]).Select(text => new One<string>(text + filler))
        );
        double[] weights = [Math.Log(4 / 3.0), Math.Log(4 / 2.0)];

        FeaturesOf(_ml.Transforms.PlanFeatures(data).Fit(data), data)[0]
            .Where(value => value != 0)
            .Should()
            .Equal(weights.Select(weight => (float)(weight / double.Hypot(weights[0], weights[1]))), (x, y) =>
                Math.Abs(x - y) < 1e-6
            );
    }

    [Theory]
    [InlineData("Comment")]
    [InlineData("Embedding")]
    public void A_text_or_an_embedding_has_half_of_the_variance(string wide)
    {
        IDataView data = View(Shoppers());
        float[][] rows = FeaturesOf(_ml.Transforms.PlanFeatures(data, ["Age", "Income", wide]).Fit(data), data);
        double VarianceOf(int slot) =>
            rows.Average(row => (double)row[slot] * row[slot]) - Math.Pow(rows.Average(row => row[slot]), 2);

        Enumerable.Range(0, rows[0].Length).Sum(VarianceOf).Should().BeApproximately(4, 0.01);
    }

    [Fact]
    public void A_saved_model_of_every_kind_needs_only_MLNet_and_scores_what_it_never_saw()
    {
        IDataView data = View(Shoppers());
        var model = _ml
            .Transforms.PlanFeatures(data)
            .Append(_ml.Clustering.Trainers.KMeansSearch(numberOfClusters: 2))
            .Fit(data);
        string path = _scratch.PathOf("model.zip");
        _ml.Model.Save(model, data.Schema, path);
        var app = new MLContext();
        using var engine = app.Model.CreatePredictionEngine<Shopper, Prediction>(app.Model.Load(path, out _));
        Shopper stranger = Shoppers()[0];
        (stranger.City, stranger.Income, stranger.Comment, stranger.Joined) = ("Atlantis", float.NaN, "", default);

        Steps(model)
            .Should()
            .OnlyContain(step =>
                step.GetType().Assembly.GetName().Name!.StartsWith("Microsoft.ML", StringComparison.Ordinal)
            );
        Shoppers()
            .Select(row => engine.Predict(row).PredictedLabel)
            .Should()
            .Equal(model.Transform(data).GetColumn<uint>("PredictedLabel"));
        engine.Predict(stranger).Score.Should().OnlyContain(distance => float.IsFinite(distance));
        model
            .Transform(data)
            .Schema.Select(column => column.Name)
            .Should()
            .Equal([.. data.Schema.Select(column => column.Name), "Features", "PredictedLabel", "Score"]);
    }

    [Theory]
    [InlineData(true, "Income Age IsMember City Answer Sizes Embedding")]
    [InlineData(false, "City Answer")]
    [InlineData(false, "Shop")]
    [InlineData(true, "Age Shop")]
    [InlineData(false, "Income City")]
    [InlineData(false, "Age")]
    [InlineData(false, "Embedding")]
    [InlineData(false, "Comment")]
    public void A_plan_exports_rightly_or_throws(bool forOnnx, string columns)
    {
        IDataView data = View(Shoppers());
        data = _ml.Data.Cache(_ml.Transforms.SelectColumns(columns.Split(' ')).Fit(data).Transform(data));
        FeaturePlan plan = _ml.Transforms.PlanFeatures(data, new FeaturePlanOptions { ForOnnx = forOnnx });
        var model = plan.Append(_ml.Clustering.Trainers.KMeansSearch(numberOfClusters: 3)).Fit(data);
        string path = _scratch.PathOf("model.onnx");

        Exception? refusal = Record.Exception(() =>
        {
            using FileStream file = File.Create(path);
            _ml.Model.ConvertToOnnx(model, data, file);
        });

        if (forOnnx || refusal is null)
        {
            refusal.Should().BeNull();
            _ml.Transforms.ApplyOnnxModel(path)
                .Fit(data)
                .Transform(data)
                .GetColumn<uint[]>("PredictedLabel")
                .Select(cluster => cluster[0] + 1)
                .Should()
                .Equal(model.Transform(data).GetColumn<uint>("PredictedLabel"));
        }
    }

    [Fact]
    public void Kinds_overrides_a_guess_and_a_named_id_is_used_with_a_warning()
    {
        IDataView data = View(Shoppers());
        FeaturePlan plan = _ml.Transforms.PlanFeatures(
            data,
            ["CustomerId", "Age", "Country"],
            new() { Kinds = { ["Age"] = FeatureKind.Category } }
        );

        plan.Columns.Select(column => column.Kind)
            .Should()
            .Equal(FeatureKind.Number, FeatureKind.Category, FeatureKind.LeftOut);
        plan.Warnings.Select(warning => warning.Message)
            .Should()
            .SatisfyRespectively(
                id => id.Should().StartWith("CustomerId looks like an id"),
                constant => constant.Should().Contain("Country")
            );
        FeaturesOf(plan.Fit(data), data)[0].Should().HaveCount(1 + Shoppers().DistinctBy(row => row.Age).Count());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_key_is_a_category_with_or_without_names(bool hasNames)
    {
        IDataView data = View(Shoppers());
        if (hasNames)
        {
            data = _ml.Transforms.Conversion.MapValueToKey("Shop", "City").Fit(data).Transform(data);
        }

        float[][] rows = FeaturesOf(_ml.Transforms.PlanFeatures(data, ["Shop"]).Fit(data), data);

        rows.Should().OnlyContain(row => row.Sum() == 1);
        new ClusterAgreementMetrics(
            MatchingTable.FromLabels(data.GetColumn<uint>("Shop"), rows.Select(row => Array.IndexOf(row, 1)))
        )
            .AdjustedRand.Should()
            .Be(1);
    }

    [Fact]
    public void Stored_ids_of_clusters_are_no_features_and_no_column_is_lost_to_a_name()
    {
        IDataView data = View(Shoppers());
        data = _ml
            .Transforms.CopyColumns("ClusterId", "Shop")
            .Append(_ml.Transforms.CopyColumns("FeaturePlan.0", "City"))
            .Fit(data)
            .Transform(data);

        FeaturePlan plan = _ml.Transforms.PlanFeatures(data);

        plan.Columns.Should().NotContain(column => column.Name == "ClusterId");
        plan.Fit(data)
            .Transform(data)
            .GetColumn<string>("FeaturePlan.0")
            .Should()
            .Equal(Shoppers().Select(row => row.City));
    }

    [Fact]
    public void An_unused_column_is_not_lost_to_a_name()
    {
        IDataView data = View(Shoppers());
        data = _ml.Transforms.CopyColumns("FeaturePlan.0", "City").Fit(data).Transform(data);

        IDataView planned = _ml.Transforms.PlanFeatures(data, ["Age"]).Fit(data).Transform(data);

        planned.GetColumn<string>("FeaturePlan.0").Should().Equal(Shoppers().Select(row => row.City));
    }

    [Fact]
    public void A_mark_or_a_blank_may_be_set_to_be_a_flag()
    {
        IDataView data = _ml.Data.LoadFromEnumerable(
            ((string[])["x", "", "x", ""]).Select(mark => new One<string>(mark))
        );

        FeaturePlan plan = _ml.Transforms.PlanFeatures(
            data,
            new FeaturePlanOptions { Kinds = { ["Value"] = FeatureKind.Flag } }
        );

        FeaturesOf(plan.Fit(data), data).Select(row => row.Single()).Should().Equal(1, 0, 1, 0);
    }

    [Fact]
    public void A_plan_serves_cross_validation()
    {
        IDataView data = View(Shoppers());
        var pipeline = _ml
            .Transforms.PlanFeatures(data)
            .Append(_ml.Clustering.Trainers.KMeansSearch(numberOfClusters: 2));

        _ml.Clustering.CrossValidateAgreement(data, pipeline).GetMean().Should().BeGreaterThan(0.9);
    }

    internal static Shopper[] Shoppers()
    {
        var random = new Random(1);
        float Noise() => (float)Clouds.Normal(random);
        Shopper Make(int row, int group) =>
            new()
            {
                CustomerId = 1000 + (7 * row % 200),
                Income = row % 20 == 3 ? float.NaN : MathF.Exp(8 + (2 * group) + Noise()),
                Age = 20 + (30 * group) + (row / 2 % 10),
                IsMember = row % 9 == 0,
                Answer = row % 3 == 0 ? "yes" : "no",
                City = ((string[])["Oslo", "Bern", "Rome", "Riga"])[(2 * group) + random.Next(2)],
                Joined = DateTime.UnixEpoch.AddYears(40 + (10 * group)).AddDays(random.Next(300)),
                Written = $"2020-01-{1 + (row % 28):00}",
                Comment = string.Join(
                    ' ',
                    Enumerable.Range(0, 6).Select(_ => $"{(group == 0 ? "tea" : "gin")}{(char)('a' + random.Next(20))}")
                ),
                Embedding = [.. Enumerable.Range(0, 32).Select(slot => Noise() + (slot % 2 == group ? 1 : -1))],
                Sizes = [150 + (30 * group) + Noise(), MathF.Exp(2 * Noise())],
                Label = group,
                Shop = (uint)(1 + (row % 3)),
            };
        return [.. Enumerable.Range(0, 200).Select(row => Make(row, row % 2))];
    }

    private static IEnumerable<ITransformer> Steps(ITransformer model) =>
        model is IEnumerable<ITransformer> chain ? chain.SelectMany(Steps) : [model];

    private static float[][] FeaturesOf(ITransformer model, IDataView data) =>
        [.. model.Transform(data).GetColumn<float[]>("Features")];

    private IDataView View(Shopper[] rows) => _ml.Data.LoadFromEnumerable(rows);

    internal sealed class Shopper
    {
        public int CustomerId { get; set; }
        public float Income { get; set; }
        public int Age { get; set; }
        public bool IsMember { get; set; }
        public string Answer { get; set; } = "";
        public string City { get; set; } = "";
        public DateTime Joined { get; set; }
        public string Comment { get; set; } = "";
        public string Country { get; set; } = "NO";
        public string Written { get; set; } = "";
        public int Label { get; set; }

        [KeyType(4)]
        public uint Shop { get; set; }

        [VectorType(32)]
        public float[] Embedding { get; set; } = [];

        [VectorType(2)]
        public float[] Sizes { get; set; } = [];
    }

    private sealed record One<T>(T Value);

    private sealed class Prediction
    {
        public uint PredictedLabel { get; set; }
        public float[] Score { get; set; } = [];
    }
}
