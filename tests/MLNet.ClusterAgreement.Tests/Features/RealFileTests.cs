using System.Globalization;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Tables as people have them.</summary>
public sealed class RealFileTests : IDisposable
{
    private static readonly string[] Firsts =
    [
        "Ann",
        "Bo",
        "Carl",
        "Dina",
        "Emil",
        "Fay",
        "Gus",
        "Hana",
        "Ivo",
        "Jo",
        "Kai",
        "Lea",
        "Max",
    ];
    private static readonly string[] Lasts =
    [
        "Lee",
        "Novak",
        "Smith",
        "Okafor",
        "Rossi",
        "Meyer",
        "Silva",
        "Kim",
        "Berg",
        "Diaz",
        "Roy",
        "Chen",
        "Ali",
        "Fox",
        "Hill",
        "Ito",
        "Nagy",
    ];

    private readonly MLContext _ml = new(1);
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("de-DE")]
    [InlineData("fr-FR")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void Every_expression_works_and_loads_in_any_culture(string culture)
    {
        IDataView data = _ml.Data.LoadFromEnumerable(FeaturePlanTests.Shoppers());
        float[][] expected = Features(_ml.Transforms.PlanFeatures(data).Fit(data), data);
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        try
        {
            _ml.Model.Save(_ml.Transforms.PlanFeatures(data).Fit(data), data.Schema, _scratch.PathOf("plan.zip"));
            Features(_ml.Model.Load(_scratch.PathOf("plan.zip"), out _), data)
                .SelectMany(row => row)
                .Should()
                .Equal(expected.SelectMany(row => row));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Very_long_vectors_get_length_1()
    {
        IDataView data = Alone(
            HeldColumn.Of(
                "Bytes",
                new VectorDataViewType(NumberDataViewType.Single, 40),
                Enumerable.Range(0, 30).Select(row => new VBuffer<float>(40, 1, [row % 2 == 0 ? 3e9f : 7], [row]))
            )
        );

        Features(_ml.Transforms.PlanFeatures(data).Fit(data), data)
            .Should()
            .OnlyContain(row => Math.Abs(row.Sum() - 1) < 1e-5);
    }

    [Fact]
    public void A_flag_learns_its_range_anew()
    {
        IDataView later = Table(("Calls", row => row));

        Features(_ml.Transforms.PlanFeatures(Table(("Calls", row => row % 2))).Fit(later), later)[^1]
            [0]
            .Should()
            .BeApproximately(1, 1e-6f);
    }

    [Fact]
    public void A_mark_for_none_is_missing_or_named()
    {
        IDataView dates = Alone(
            HeldColumn.Of(
                "End",
                DateTimeDataViewType.Instance,
                Enumerable
                    .Range(0, 50)
                    .Select(row => row == 0 ? DateTime.MaxValue.Date : new DateTime(2020, 1, 1).AddDays(row))
            )
        );

        Features(_ml.Transforms.PlanFeatures(dates).Fit(dates), dates)
            .Select(row => row[0])
            .Should()
            .StartWith(0)
            .And.EndWith([1.71429f], (x, y) => Math.Abs(x - y) < 1e-3);
        WarningsOf(Table(("Age", row => row == 0 ? double.MinValue : row / 3.0)))
            .Should()
            .Match("Age has the value -1.798E+308*NaN.");
    }

    [Fact]
    public void A_category_that_ONNX_would_confuse_is_refused()
    {
        var options = new FeaturePlanOptions { ForOnnx = true, Kinds = { ["Code"] = FeatureKind.Category } };
        IDataView[] tables =
        [
            Table(("Code", row => 1e8 + (row % 3))),
            Alone(
                HeldColumn.Of("Code", NumberDataViewType.Byte, Enumerable.Range(0, 50).Select(row => (byte)(row % 3)))
            ),
        ];

        tables
            .Should()
            .AllSatisfy(data =>
                _ml.Invoking(ml => ml.Transforms.PlanFeatures(data, options))
                    .Should()
                    .Throw<ArgumentException>()
                    .WithMessage("*ONNX*Int64*")
            );
    }

    [Theory]
    [InlineData("${0}.35", 200)]
    [InlineData("$14,{0:D3} ", 200)]
    [InlineData("{0}%", 12)]
    [InlineData("{0} kg", 70)]
    [InlineData("1.{0:D3},50 €", 200)]
    public void Numbers_written_as_text_share_one_warning(string format, int values)
    {
        string Amount(int row) => string.Format(CultureInfo.InvariantCulture, format, row % values);

        WarningsOf(Table(("Price", Amount), ("Cost", Amount), ("Age", row => row / 3.0)))
            .Should()
            .Match("Each of Price and Cost *numbers written as text. Parse*");
    }

    [Theory]
    [InlineData("OrderKey", FeatureKind.LeftOut)]
    [InlineData("orderid", FeatureKind.LeftOut)]
    [InlineData("CUSTOMERID", FeatureKind.LeftOut)]
    [InlineData("user-id", FeatureKind.LeftOut)]
    [InlineData("InvoiceNo", FeatureKind.LeftOut)]
    [InlineData("IDLE_MINUTES", FeatureKind.Number)]
    [InlineData("paid", FeatureKind.Number)]
    [InlineData("VALID", FeatureKind.Number)]
    [InlineData("KeyPresses", FeatureKind.Number)]
    public void An_id_is_known_by_the_words_of_its_name(string name, FeatureKind kind) =>
        KindOf(name, row => 5000 + (row * 2 / 3)).Should().Be(kind);

    [Fact]
    public void Texts_are_told_apart()
    {
        KindOf("Log", row => $"2024-05-01 10:{row % 60:D2}:00 disk {Lasts[row % 17]} is full")
            .Should()
            .Be(FeatureKind.Text);
        KindOf("Item", row => $"12 pack {300 + row}ml {Lasts[row % 17]}").Should().Be(FeatureKind.Text);
        KindOf("Place", row => $"{100 + row} West 45th {Lasts[row % 17]}").Should().Be(FeatureKind.Text);
        KindOf("Day", row => $"{1 + (row % 28)} March {1990 + (row % 30)} 10:15").Should().Be(FeatureKind.LeftOut);
        KindOf("Zone", row => $"{Firsts[row % 194 % 13]} {Lasts[row % 194 % 17]} Park", rows: 3000)
            .Should()
            .Be(FeatureKind.Category);
        KindOf("Buyer", row => $"{Firsts[row % 13]} {Lasts[row % 17]}").Should().Be(FeatureKind.LeftOut);
    }

    [Theory]
    [InlineData("keys.csv")]
    [InlineData("tags.csv")]
    public void The_reported_files_give_their_kinds(string file)
    {
        IDataView data = RealTables.Load(Reported.PathOf(file), ',');
        data =
            file == "keys.csv"
                ? data
                : _ml.Data.LoadFromTextFile(
                    Reported.PathOf(file),
                    [new("kind", DataKind.String, 0), new("tags", DataKind.String, 1)],
                    ',',
                    hasHeader: true,
                    allowQuoting: true
                );

        FoundClusters found = _ml.Clustering.FindClusters(
            data,
            new() { Plan = { Kinds = { ["kind"] = FeatureKind.LeftOut } } }
        );

        _ml.Clustering.EvaluateAgreement(found.Model.Transform(data), "kind").AdjustedRand.Should().BeGreaterThan(0.95);
        found.ToString().Should().NotContain("no trait");
    }

    [Fact]
    public void Two_columns_that_spell_the_class_and_a_date_that_makes_the_clusters_are_named()
    {
        IDataView log = Alone(
            HeldColumn.Of(
                "Time",
                DateTimeDataViewType.Instance,
                Enumerable.Range(0, 99).Select(row => new DateTime(2020, 1, 1).AddHours(row))
            )
        );

        _ml.Clustering.FindClusters(
                RealTables.Load(Reported.PathOf("spelled.csv"), ','),
                new() { LabelColumnName = "class" }
            )
            .Warnings.Should()
            .Contain(warning =>
                warning.Code == AgreementWarningCode.LabelInFeatures
                && warning.Message.StartsWith("soil and water together", StringComparison.Ordinal)
            );
        _ml.Clustering.FindClusters(log).ToString().Should().Contain("The date Time sets clusters apart");
    }

    [Fact]
    public void A_word_that_leads_is_in_a_fair_part_of_the_cluster() =>
        Describe(
            Table(
                ("PredictedLabel", row => row < 69 ? 0 : 1),
                ("Note", row => $"{(row < 3 ? "zebra" : "horse")} number {row}")
            )
        )
            .Clusters.Should()
            .OnlyContain(cluster => cluster.Words.Count == 0);

    [Fact]
    public void Mostly_blank_is_a_trait_and_the_median_of_a_few_rows_is_not() =>
        Describe(Table(("PredictedLabel", row => row < 143 ? 0 : 1), ("Left", row => row < 137 ? double.NaN : -row)))
            .Clusters[0]
            .ToString()
            .Should()
            .Be("Cluster 0, 143 rows (72%): mostly blank Left (96% of its rows, 0% elsewhere).");

    [Fact]
    public void Columns_of_noise_seldom_give_a_trait()
    {
        var random = new Random(1);
        (string, Func<int, object>)[] columns =
        [
            ("PredictedLabel", row => row % 5 / 3),
            .. Enumerable.Range(0, 100).Select(column => ($"n{column}", (Func<int, object>)(_ => random.NextDouble()))),
        ];

        Enumerable
            .Range(0, 200)
            .Count(_ => Describe(Table(100, columns)).Clusters[0].MainTraits.Length > 0)
            .Should()
            .BeLessThanOrEqualTo(10);
    }

    [Fact]
    public void Traits_of_the_same_rows_are_said_once()
    {
        static object Service(int row) =>
            row < 60 ? "No internet"
            : row % 2 == 0 ? "Yes"
            : "No";
        ClusterProfiles profiles = Describe(
            Table(
                ("PredictedLabel", row => row < 60 ? 1 : 0),
                ("A", Service),
                ("B", Service),
                ("C", Service),
                ("D", Service),
                ("Fee", row => row + (row % 7 * 9.0)),
                ("Paper", row => row % 3 == 0 ? "on" : "off")
            )
        );

        profiles.Clusters[1].MainTraits.Select(trait => trait.Name).Should().Equal("A = No internet", "Fee");
        profiles.ToHtml().Should().Contain("Paper = on").And.NotContain("Paper = off");
    }

    [Fact]
    public void Planned_features_go_by_the_users_names_and_get_no_advice_to_plan()
    {
        IDataView data = Table(
            ("Income", row => (row % 2 * 50) + (row / 50.0)),
            ("IsNew", row => row < 3 ? 1 : 0),
            ("City", row => row < 197 ? "Oslo" : "Rome")
        );
        FeaturePlan plan = _ml.Transforms.PlanFeatures(data);
        IDataView scored = plan.Append(_ml.Clustering.Trainers.KMeansSearch(numberOfClusters: 2))
            .Fit(data)
            .Transform(data);

        _ml.Clustering.DescribeClusters(scored, ["Features"])
            .Clusters[0]
            .Traits.Select(trait => trait.Name)
            .Should()
            .BeEquivalentTo("Income", "IsNew", "City.Rome");
        _ml.Clustering.SweepKMeansGeometry(data, [3, 4, 5], new() { Featurizer = plan })
            .ToString()
            .Should()
            .NotContainAny("FeaturePlan", "PlanFeatures");
        _ml.Invoking(ml =>
                ml.Clustering.SweepKMeans(
                    data,
                    [2],
                    new AgreementSweepOptions
                    {
                        Featurizer = plan,
                        LabelColumnName = "City",
                        SamplingKeyColumnName = "Absent",
                    }
                )
            )
            .Should()
            .Throw<ArgumentException>()
            .Which.Message.Should()
            .NotContainAny("FeaturePlan", "ClusterAgreement.");
    }

    [Fact]
    public void A_cluster_of_noise_and_a_model_that_only_copies_get_warnings()
    {
        IDataView data = RealTables.Load(Reported.PathOf("noise.csv"), ',');
        data = _ml.Transforms.Concatenate("Features", "x", "y").Fit(data).Transform(data);

        _ml.Clustering.EvaluateGeometry(data).ToString().Should().Contain("NoisePrediction");
        _ml.Clustering.DescribeClusters(data, ["x"]).ToString().Should().Contain("NoisePrediction");
        _ml.Clustering.DescribeClusters(data, ["x"], new() { NoisePrediction = "-1" })
            .ToString()
            .Should()
            .NotContain("NoisePrediction");
        _ml.Clustering.EvaluateStability(
                Table(("Drawn", row => row * row % 7)),
                _ml.Transforms.CopyColumns("PredictedLabel", "Drawn")
            )
            .Warnings.Should()
            .ContainSingle(warning => warning.Code == AgreementWarningCode.ClustersFromInput);
    }

    /// <summary>Columns of text, or else of Doubles.</summary>
    internal static HeldTable Table(int rows, params (string Name, Func<int, object> ValueAt)[] columns) =>
        new(
            columns.Select(column =>
            {
                object[] values = [.. Enumerable.Range(0, rows).Select(column.ValueAt)];
                return values[0] is string
                    ? HeldColumn.Of(
                        column.Name,
                        TextDataViewType.Instance,
                        values.Select(value => ((string)value).AsMemory())
                    )
                    : HeldColumn.Of(
                        column.Name,
                        NumberDataViewType.Double,
                        values.Select(value => Convert.ToDouble(value, CultureInfo.InvariantCulture))
                    );
            })
        );

    private static HeldTable Table(params (string Name, Func<int, object> ValueAt)[] columns) => Table(200, columns);

    private static HeldTable Alone(HeldColumn column) => new([column]);

    private static float[][] Features(ITransformer model, IDataView data) =>
        [.. model.Transform(data).GetColumn<float[]>("Features")];

    private FeatureKind KindOf(string name, Func<int, object> valueAt, int rows = 200) =>
        _ml.Transforms.PlanFeatures(Table(rows, (name, valueAt), ("Age", row => row / 3.0))).Columns[0].Kind;

    private string WarningsOf(IDataView data) => _ml.Transforms.PlanFeatures(data).Warnings.Single().Message;

    private ClusterProfiles Describe(HeldTable data) =>
        _ml.Clustering.DescribeClusters(data, data.Schema.Skip(1).Select(column => column.Name));
}
