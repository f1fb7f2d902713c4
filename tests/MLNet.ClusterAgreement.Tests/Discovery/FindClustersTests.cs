using System.Text.Json;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

public sealed class FindClustersTests
{
    private readonly MLContext _ml = new(1);

    [SkippableFact]
    public void On_real_tables_the_corrected_value_is_the_score_on_rows_kept_aside()
    {
        string[] names =
        [
            "dermatology",
            "ecoli",
            "german",
            "glass",
            "iono",
            "iris",
            "penguins",
            "vehicle",
            "vowel",
            "wdbc",
            "yeast",
        ];
        HalfResult[] results =
        [
            .. from name in names
            from seed in Enumerable.Range(0, 3)
            select RealTables.SearchOnHalf(Labelled(name), seed),
        ];

        results
            .Average(result => result.KeptAside)
            .Should()
            .BeGreaterThan(0.42)
            .And.BeApproximately(results.Average(result => result.Corrected), 0.03);
        results.Average(result => result.Classifier).Should().BeGreaterThan(0.55);
        results.Average(result => result.WithoutLabels).Should().BeGreaterThan(0.33);
    }

    [Theory]
    [InlineData(0, "No k stands out*NumbersOfClusters")]
    [InlineData(1, "NumbersOfClusters")]
    public void One_cloud_is_not_said_to_have_a_right_number_of_clusters(float correlation, string advice)
    {
        var random = new Random(1);
        float Normal() => (float)Clouds.Normal(random);
        Place[] rows =
        [
            .. Enumerable
                .Range(0, 600)
                .Select(_ => Normal())
                .Select(x => new Place(x, (3 * correlation * x) + Normal())),
        ];

        _ml.Clustering.FindClusters(_ml.Data.LoadFromEnumerable(rows))
            .ToString()
            .Should()
            .Match($"*{advice}*")
            .And.NotContain("farthest apart");
    }

    [SkippableFact]
    public void Articles_get_their_topics_and_their_words()
    {
        IDataView news = Labelled("news-a");
        FoundClusters found = _ml.Clustering.FindClusters(
            news,
            new() { LabelColumnName = null, NumbersOfClusters = [5] }
        );

        _ml.Clustering.EvaluateAgreement(found.Model.Transform(news)).AdjustedRand.Should().BeGreaterThan(0.7);
        found
            .Profiles.Clusters.SelectMany(cluster => cluster.Words)
            .Should()
            .Contain(["film", "election", "match"])
            .And.NotContain(["the", "of", "his"]);
    }

    [SkippableFact]
    public void The_marketing_table_works_in_one_call_with_no_row_lost()
    {
        FoundClusters found = _ml.Clustering.FindClusters(
            RealTables.Load(Surroundings.SharedData("marketing.csv"), ';')
        );

        found.Profiles.Clusters.Sum(cluster => cluster.Size).Should().Be(2240);
        found.ToString().Should().ContainAll("ID: left out", "Income: 24 missing values take the median");
    }

    [Fact]
    public void Meaningless_labels_score_about_0_however_many_features_there_are()
    {
        FoundClusters[] runs =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(seed =>
                    _ml.Clustering.FindClusters(
                        Clouds.Scattered(100, 300, 3, reach: 0, seed).View(),
                        new() { ColumnNames = ["Features"] }
                    )
                ),
        ];

        runs.Average(found => found.Ranking!.CorrectedValue).Should().BeApproximately(0, 0.025);
        runs.Average(found => found.ClassifierValue).Should().BeApproximately(0, 0.025);
        runs[0].ToString().Should().Contain("look for other columns");
    }

    [Fact]
    public void Classes_that_are_not_the_natural_groups_call_for_a_classifier()
    {
        var clouds = Clouds.Scattered(400, 10, 2, reach: 0);
        FoundClusters found = _ml.Clustering.FindClusters(
            (clouds with { Labels = [.. clouds.Points.Select(point => point.Sum() > 0 ? 1 : 0)] }).View()
        );

        found.ToString().Should().Contain("to predict the classes, train a classifier");
    }

    [Fact]
    public void Many_rows_are_read_once_and_described_in_their_own_units()
    {
        int reads = 0;
        IEnumerable<Visit> Visits()
        {
            reads++;
            var random = new Random(1);
            for (int row = 0; row < 30_000; row++)
            {
                int group = row % 3 == 0 ? 1 : 0;
                yield return new Visit(
                    DateTime.UnixEpoch.AddYears(50 + (5 * group)),
                    100 + (50 * group) + random.NextSingle(),
                    row < 60 ? $"g{group}" : ""
                );
            }
        }

        List<SelectionProgress> steps = [];
        FoundClusters found = _ml.Clustering.FindClusters(
            _ml.Data.LoadFromEnumerable(Visits()),
            new(),
            new Listener<SelectionProgress>(steps.Add)
        );

        reads.Should().Be(1);
        found
            .Profiles.Clusters.Select(cluster => (cluster.Label, cluster.Size))
            .Should()
            .Equal(("1", 20_000), ("2", 10_000));
        found.Ranking!.Best.Metrics.Table.ObjectCount.Should().Be(60);
        found.ToString().Should().Contain("earlier Day (typically 2020-01-01, elsewhere 2025-01-01)");
        found
            .Warnings.Select(warning => warning.Code)
            .Should()
            .Contain([AgreementWarningCode.Sampled, AgreementWarningCode.LabelInFeatures]);
        steps[^1].Completed.Should().Be(steps[^1].Total);
        JsonSerializer.Serialize(found).Should().Contain("\"NumberOfClusters\":2");
    }

    [Fact]
    public void An_id_in_the_order_of_the_classes_is_named()
    {
        IDataView data = _ml.Data.LoadFromEnumerable(
            Enumerable.Range(0, 90).Select(row => new Visit(default, 1000 * row, $"g{row / 30}")).ToList()
        );

        _ml.Clustering.FindClusters(data, new() { ColumnNames = ["Amount"] })
            .Warnings.Should()
            .Contain(warning => warning.Message.StartsWith("Amount is an id in the order"));
    }

    [Theory]
    [InlineData(3, 1, 2, "*3 rows*too few*")]
    [InlineData(20, 1, 1, "*'Label' has only one class*")]
    [InlineData(20, 1, 20, "*'Label' has as many classes as rows*")]
    [InlineData(20, 0, 2, "No column can be used*Amount: left out*")]
    public void Bad_input_names_its_cause(int rows, float step, int classes, string message)
    {
        IDataView data = _ml.Data.LoadFromEnumerable(
            Enumerable.Range(0, rows).Select(row => new Visit(default, step * row / 3, $"g{row % classes}"))
        );

        FluentActions
            .Invoking(() => _ml.Clustering.FindClusters(data))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage(message);
    }

    [Fact]
    public void Clusters_of_embeddings_get_their_words_from_another_column()
    {
        FoundClusters found = _ml.Clustering.FindClusters(
            _ml.Data.LoadFromEnumerable(FeaturePlanTests.Shoppers()),
            new() { ColumnNames = ["Embedding"] }
        );

        found.Profiles.Clusters.Select(cluster => cluster.Words[0][..3]).Should().BeEquivalentTo("tea", "gin");
    }

    [Fact]
    public void The_page_keeps_text_as_text()
    {
        FeaturePlanTests.Shopper[] rows = FeaturePlanTests.Shoppers();
        Array.ForEach(rows, row => row.City = $"=<script>{row.City}");
        FoundClusters found = _ml.Clustering.FindClusters(
            _ml.Data.LoadFromEnumerable(rows),
            new() { LabelColumnName = null }
        );

        found.ToHtml().Should().Contain("&lt;script&gt;Oslo").And.NotContain("<script>");
    }

    private static IDataView Labelled(string name) => RealTables.Load(Surroundings.SharedData($"labelled/{name}.tsv"));

    private sealed record Visit(DateTime Day, float Amount, string Label);

    private sealed record Place(float X, float Y);
}
