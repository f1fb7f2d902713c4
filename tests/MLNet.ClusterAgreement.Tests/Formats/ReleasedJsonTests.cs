using System.Text.Json.Nodes;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>
/// The files in Released were written by the release that they are named after, and must never change.
/// </summary>
public sealed class ReleasedJsonTests
{
    private static readonly string[] Cells = ["Monday/b=1", "Monday/é=1", "Monday/(missing 1)=1", "Friday/é=2"];

    [Theory]
    [InlineData("0.1.0")]
    [InlineData("0.2.0")]
    [InlineData("0.3.0")]
    [InlineData("0.4.0")]
    public void A_table_opens_whole_and_is_written_back_the_same(string release)
    {
        string stored = File.ReadAllText(PathOf($"table-{release}.json"));
        MatchingTable table = MatchingTable.FromJson(stored);
        table.Entries().Should().Equal(Cells);
        table.SkippedRowCount.Should().Be(1);
        ShouldKeep(JsonNode.Parse(stored), JsonNode.Parse(table.ToJson()));
    }

    [Theory]
    [InlineData("0.1.0")]
    [InlineData("0.2.0")]
    [InlineData("0.3.0")]
    [InlineData("0.4.0")]
    public void Metrics_open_with_every_value_that_they_had(string release)
    {
        string stored = File.ReadAllText(PathOf($"metrics-{release}.json"));
        ClusterAgreementMetrics metrics = ClusterAgreementMetrics.FromJson(stored);
        metrics.Table.Entries().Should().Equal(Cells);
        ShouldKeep(JsonNode.Parse(stored), JsonNode.Parse(metrics.ToJson(AgreementIndex.All)));

        // Of the ten pairs, a = 1, b = 3 and c = 2.
        (metrics.F2, metrics.Minkowski, metrics.GroupingAccuracy).Should().Be((5.0 / 19, Math.Sqrt(5.0 / 4), 0));
    }

    [Theory]
    [InlineData("0.1.0", 0, "exact")]
    [InlineData("0.1.0", 1, "cluster")]
    [InlineData("0.2.0", 0, "exact")]
    [InlineData("0.2.0", 1, "cluster")]
    [InlineData("0.3.0", 0, "exact")]
    [InlineData("0.3.0", 1, "cluster")]
    [InlineData("0.4.0", 0, "exact")]
    [InlineData("0.4.0", 1, "cluster")]
    public void Each_result_of_a_ranking_opens_with_every_value_that_it_had(string release, int place, string name)
    {
        string path = PathOf($"ranking-{release}.json");
        Command run = Command.Run("compare", path, "--predicted", name, "--format", "json");
        ShouldKeep(
            JsonNode.Parse(File.ReadAllText(path))!["results"]![place]!["metrics"],
            JsonNode.Parse(run.Output)!["results"]![0]!["metrics"]
        );
    }

    [Fact]
    public void A_stored_ranking_is_what_the_same_rows_give_today()
    {
        DayOfWeek?[] days =
        [
            DayOfWeek.Monday,
            DayOfWeek.Monday,
            DayOfWeek.Monday,
            DayOfWeek.Friday,
            DayOfWeek.Friday,
            null,
        ];
        var clusters = new Dictionary<string, string?[]>
        {
            ["cluster"] = ["b", "é", null, "é", "é", "b"],
            ["exact"] = ["x", "x", "x", "y", "y", "y"],
        };
        var options = new MatchingTableOptions { MissingPredictions = MissingLabelPolicy.Separate };
        string stored = File.ReadAllText(PathOf("ranking-0.4.0.json"));

        AgreementRanking ranking = new Microsoft.ML.MLContext().Clustering.RankByAgreement(
            days,
            clusters,
            options: options
        );

        ShouldKeep(JsonNode.Parse(stored), JsonNode.Parse(ranking.ToJson()));
        MatchingTable.FromJson(stored).Entries().Should().Equal("Monday/x=3", "Friday/y=2");
    }

    private static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "Formats", "Released", name);

    /// <summary>Members may be added. Warnings are advice, which may be corrected.</summary>
    private static void ShouldKeep(JsonNode? stored, JsonNode? written)
    {
        switch (stored)
        {
            case JsonObject members:
                Assert.All(members.Where(member => member.Key != "warnings"), member =>
                    ShouldKeep(member.Value, written![member.Key])
                );
                break;
            case JsonArray items:
                written!.AsArray().Should().HaveCount(items.Count);
                Assert.All(items.Zip(written.AsArray()), pair => ShouldKeep(pair.First, pair.Second));
                break;
            default:
                Assert.Equal(stored?.ToJsonString(), written?.ToJsonString());
                break;
        }
    }
}
