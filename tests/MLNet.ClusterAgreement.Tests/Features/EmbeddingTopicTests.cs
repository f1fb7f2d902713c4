using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>How many topics FindClusters finds in embeddings.</summary>
public sealed class EmbeddingTopicTests
{
    private const int Slots = 64;

    private readonly MLContext _ml = new(1);

    [SkippableTheory]
    [InlineData(5, 0.7)]
    [InlineData(10, 0.7)]
    [InlineData(20, 0.7)]
    [InlineData(40, 0.5)]
    public void Real_topics_are_found_without_labels(int topicCount, double least)
    {
        IDataView questions = Questions();
        IEnumerable<string> topics = questions.GetColumn<string>("Label").Distinct().Take(topicCount);

        RealTables.ScoreOnTopics(questions, topics).Should().BeGreaterThan(least);
    }

    [SkippableFact]
    public void A_classifier_learns_forty_topics_from_200_labels()
    {
        IDataView data = Questions();
        HeldTable questions = HeldTable.Read(data, [.. data.Schema], int.MaxValue, new Parallelism(1, default));
        double ClassifierValue(int seed)
        {
            int[] order = [.. Enumerable.Range(0, questions.Count)];
            new Random(seed).Shuffle(order);
            return _ml
                .Clustering.FindClusters(questions.Take(order[..200]), new() { NumbersOfClusters = [20] })
                .ClassifierValue;
        }

        Enumerable.Range(1, 5).Average(ClassifierValue).Should().BeGreaterThan(0.55);
    }

    [Theory]
    [InlineData(60, true)]
    [InlineData(15, false)]
    public void A_search_that_ends_before_the_peak_says_so_and_does_not_ask_for_a_larger_k(
        int topicCount,
        bool endsEarly
    )
    {
        var random = new Random(1);
        float[] Draw() => [.. Enumerable.Range(0, Slots).Select(_ => random.NextSingle() - 0.5f)];
        float[][] centres = [.. Enumerable.Range(0, topicCount).Select(_ => Draw())];
        VBuffer<float> RowOf(int topic) =>
            new(Slots, [.. centres[topic].Zip(Draw(), (centre, noise) => centre + (noise / 2))]);
        var type = new VectorDataViewType(NumberDataViewType.Single, Slots);
        var data = new HeldTable([
            HeldColumn.Of("Vector", type, Enumerable.Range(0, 600).Select(row => RowOf(row % topicCount))),
        ]);

        string report = _ml.Clustering.FindClusters(data).ToString();

        report.Contains("The silhouette still rises at k = 40", StringComparison.Ordinal).Should().Be(endsEarly);
        report.Should().NotContain("widen the range");
    }

    private static IDataView Questions() => RealTables.Embeddings(Surroundings.SharedData("banking-embeddings.tsv"));
}
