using System.Text.Json.Nodes;

namespace MLNet.ClusterAgreement.Tests;

public class JsonTests
{
    private static readonly string Stored = File.ReadAllText(
        Path.Combine(AppContext.BaseDirectory, "Formats", "table-version-1.json")
    );

    [Fact]
    public void A_table_of_format_version_1_opens_whole()
    {
        MatchingTable table = MatchingTable.FromJson(Stored);
        table
            .Entries()
            .Should()
            .Equal("pear/2=9007199254740993", "pear/10=1", "apple/10=4", "apple/(missing 1)=1", "(missing)/2=3");
        table.SkippedRowCount.Should().Be(7);
        JsonNode.DeepEquals(JsonNode.Parse(table.ToJson()), JsonNode.Parse(Stored)).Should().BeTrue();
    }

    [Fact]
    public void Metrics_have_the_documented_members_with_NaN_as_null_and_pair_counts_as_strings()
    {
        JsonObject json = JsonNode
            .Parse(Expect.InCulture("de-DE", () => Examples.Of([1, 1, 1, 2], [1, 2, 3, 4]).ToJson()))!
            .AsObject();
        json.Select(member => member.Key)
            .Should()
            .Equal(
                "formatVersion",
                "objectCount",
                "skippedRowCount",
                "pairCounts",
                "indices",
                "referenceClusters",
                "predictedClusters",
                "warnings",
                "table",
                "findings",
                "classes",
                "coverage"
            );
        json["pairCounts"]!
            .ToJsonString()
            .Should()
            .Be(
                """{"joinedInBoth":"0","joinedInReferenceOnly":"3","joinedInPredictedOnly":"0","joinedInNeither":"3"}"""
            );
        json["indices"]!.AsObject().Count.Should().Be(36 + 7);
        json["indices"]!.ToJsonString().Should().Contain("\"WallacePrecision\":null").And.Contain("\"Rand\":0.5");
        json["referenceClusters"]![1]!
            .ToJsonString()
            .Should()
            .Be(
                """{"label":"2","size":1,"weight":0,"wallace":null,"adjustedWallace":null,"separation":1,"separationWeight":0.5,"bestMatchLabel":"4"}"""
            );
        json["findings"]!
            .ToJsonString()
            .Should()
            .Be(
                """[{"kind":"Split","label":"1","cost":1,"parts":[{"label":"1","count":1},{"label":"2","count":1},{"label":"3","count":1}]}]"""
            );
        json["classes"]![1]!
            .ToJsonString()
            .Should()
            .Be(
                """{"label":"2","size":1,"clusterLabel":"4","recall":1,"precision":1,"f1":1,"cost":0,"status":"Matched"}"""
            );
        ((string?)json["warnings"]![0]!["code"]).Should().Be("UndefinedIndex");
    }

    [Fact]
    public void Other_indices_are_written_when_asked_for() =>
        JsonNode.Parse(Examples.Of([1, 1, 2, 2], [1, 1, 1, 2]).ToJson([AgreementIndex.Accuracy]))!["indices"]!
            .ToJsonString()
            .Should()
            .Be("""{"Accuracy":0.75}""");

    [Fact]
    public void Metrics_survive_the_trip_with_their_warnings_and_odd_labels()
    {
        string[] labels = ["</script>", "\"\\", "\0\u001b\b\f\n\r\t", "😀", " ", "\uFEFF", "é", "e\u0301", "", " "];
        ClusterAgreementMetrics metrics = Examples.Of(
            labels,
            [0.1f, 0.1f, 3e9f, float.PositiveInfinity, 1, 1, -2, 1e-30f, 1, 1]
        );
        ClusterAgreementMetrics
            .FromJson(metrics.ToJson())
            .ToJson(AgreementIndex.All)
            .Should()
            .Be(metrics.ToJson(AgreementIndex.All));
    }

    [Fact]
    public void Labels_with_half_a_surrogate_pair_survive_the_trip()
    {
        MatchingTable table = MatchingTable.FromLabels(new[] { "a\uD83D", "a\uD83E", "\"\\uD83D\uDE00" }, [1, 2, 3]);
        MatchingTable.FromJson(table.ToJson()).Entries().Should().Equal(table.Entries());
    }

    [Theory]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 2", "*format version 2*Update*")]
    [InlineData("\"formatVersion\": 1,", "", "*'formatVersion' is absent*")]
    [InlineData("\"cells\": [", "\"cells\": ", "*malformed at line*")]
    [InlineData("[1, 1, 4]", "[1, 1, 5]", "*add up to*")]
    [InlineData("[1, 1, 4]", "[1, 1, -4]", "*count is -4*")]
    [InlineData("[1, 1, 4]", "[1, 9, 4]", "*[1, 9, 4]*3 columns*")]
    [InlineData("[1, 1, 4]", "[0, 1, 4]", "*occurs twice*")]
    [InlineData("\"apple\"", "\"pear\"", "*'pear' occurs twice*")]
    public void Bad_JSON_is_refused_with_its_cause(string good, string bad, string message) =>
        FluentActions
            .Invoking(() => MatchingTable.FromJson(Stored.Replace(good, bad, StringComparison.Ordinal)))
            .Should()
            .Throw<FormatException>()
            .WithMessage(message);

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("[]")]
    public void Other_JSON_is_refused(string json) =>
        FluentActions
            .Invoking(() => MatchingTable.FromJson(json))
            .Should()
            .Throw<FormatException>()
            .WithMessage("*ToJson*");
}
