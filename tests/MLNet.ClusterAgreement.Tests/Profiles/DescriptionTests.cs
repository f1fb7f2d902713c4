using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>What a description says of rows that are not plain, round clouds.</summary>
public sealed class DescriptionTests
{
    private readonly MLContext _ml = new(1);

    [Fact]
    public void The_cluster_in_the_middle_is_described_by_its_middling_values()
    {
        IDataView data = Clouds.At((0, 0), (20, 0), (40, 0));

        ClusterProfiles profiles = _ml.Clustering.DescribeClusters(Fit(data, 3).Transform(data), ["Features"]);

        ClusterProfile middle = profiles.Clusters.Single(cluster => Math.Abs(cluster.Centroid[0] - 20) < 1);
        middle.ToString().Should().MatchRegex(@"middling Features\[0\] \(typically (19|20)");
        profiles.Clusters.Except([middle]).Should().NotContain(cluster => cluster.ToString().Contains("middling"));
    }

    [Theory]
    [InlineData(1.7e9, 1)]
    [InlineData(0, 1e60)]
    public void Doubles_keep_their_differences(double origin, double unit)
    {
        double[] offsets = [0, 1, 20, 21, 40, 41];
        IDataView data = _ml.Data.LoadFromEnumerable(
            offsets.Select((offset, row) => new Wide([origin + (unit * offset)], row / 2))
        );

        _ml.Clustering.EvaluateGeometry(data)
            .Silhouette.Should()
            .BeApproximately(1 - (((2 / 20.5) + (4 / 19.5)) / 6), 1e-6);
        _ml.Clustering.DescribeClusters(data, ["Features"])
            .Clusters.Select(cluster => (cluster.Centroid[0] - origin) / unit)
            .Should()
            .Equal([0.5, 20.5, 40.5], (x, y) => Math.Abs(x - y) < 1e-4);
    }

    [Fact]
    public void A_sample_for_a_description_respects_the_counts()
    {
        // One row holds nearly all objects of cluster 0, and lies above cluster 1.
        int[] labels = [.. Enumerable.Range(0, 4000).Select(row => row % 2)];
        float[][] points = [.. labels.Select((label, row) => (float[])[row == 2000 ? 9 : 1 + label])];
        IDataView data = new Clouds(points, labels).View([.. labels.Select((_, row) => row == 2000 ? 1_000_000L : 1)]);

        ClusterProfile first = _ml
            .Clustering.DescribeClusters(
                data,
                ["Features"],
                new() { CountColumnName = "Count", MaximumValueCount = 300 }
            )
            .Clusters[0];

        first.Traits[0].Contrast.Should().BeApproximately(0.996, 0.005);
    }

    [Fact]
    public void Counted_categories_are_no_titles()
    {
        IDataView data = _ml.Data.LoadFromEnumerable([
            new Described<string>("tea", 0, 50),
            new Described<string>("gin", 1, 50),
        ]);

        _ml.Clustering.DescribeClusters(data, ["Value"], new() { CountColumnName = "Count" })
            .ToString()
            .Should()
            .Contain("always Value = tea");
    }

    [SkippableTheory]
    [InlineData("Features")]
    [InlineData("Text")]
    public void Articles_are_described_by_the_words_of_their_topic(string column)
    {
        string path = Surroundings.SharedData("labelled/news-a.tsv");
        IDataView news = _ml.Data.LoadFromTextFile(
            path,
            [new("Text", DataKind.String, 0), new("PredictedLabel", DataKind.String, 1)],
            hasHeader: true
        );
        IDataView featurized = _ml.Transforms.Text.FeaturizeText("Features", "Text").Fit(news).Transform(news);

        _ml.Clustering.DescribeClusters(featurized, [column])
            .ToString()
            .Should()
            .ContainAll("\"film\"", "\"labour\"")
            .And.NotContainAny("\"the\"", "\"of\"", "\"his\"", "|");
    }

    [Fact]
    public void A_slot_of_a_one_hot_column_names_its_column_and_keeps_its_name()
    {
        IDataView data = Described("Biscoe", "Dream");
        ClusterProfile first = _ml
            .Clustering.DescribeClusters(
                _ml.Transforms.Categorical.OneHotEncoding("island", "Value").Fit(data).Transform(data),
                ["island"]
            )
            .Clusters[0];

        first.ToString().Should().Contain("always island = Biscoe");
        first.Traits[0].Name.Should().Be("Biscoe");
    }

    [Fact]
    public void Medians_have_enough_digits_to_differ()
    {
        _ml.Clustering.DescribeClusters(Described(52.520, 52.523), ["Value"]).ToString().Should().Contain("52.523");
        _ml.Clustering.DescribeClusters(Described(1L << 60, (1L << 60) + 5), ["Value"])
            .ToString()
            .Should()
            .Contain("1,152,921,504,606,846,981");
    }

    private ITransformer Fit(IDataView data, int k) => _ml.Clustering.SweepKMeans(data, [k]).GetBestModel();

    private IDataView Described<T>(T first, T second) =>
        _ml.Data.LoadFromEnumerable(
            Enumerable.Range(0, 40).Select(row => new Described<T>(row < 20 ? first : second, row / 20, 1))
        );

    private sealed record Wide([property: VectorType(1)] double[] Features, int PredictedLabel);
}
