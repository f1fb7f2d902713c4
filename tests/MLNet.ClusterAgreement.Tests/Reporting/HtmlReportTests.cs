using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

public sealed class HtmlReportTests
{
    [Fact]
    public void Ten_thousand_clusters_stay_under_2_MB_and_the_page_says_what_it_grouped()
    {
        string html = Reports.Named("many");
        Encoding.UTF8.GetByteCount(html).Should().BeLessThan(2_000_000);
        html.Should().ContainAll("The other 9,980 are sorted by score and grouped", "Left out: 9,950 clusters");
    }

    [Fact]
    public void The_top_names_the_clusters_that_cost_the_most_and_those_that_are_hidden() =>
        WebUtility.HtmlDecode(Examples.Ecoli.ToHtml()).Should().Match("*loses the most to 'cp' (0.080) and 'im' (0.060). It hides 'imL'*'imS'*Which clusters make the score*");

    [Fact]
    public void Matches_lie_on_the_diagonal_of_the_heat_map()
    {
        string html = Examples.Of(new long[,] { { 0, 1, 30 }, { 50, 0, 2 }, { 3, 40, 0 } }).ToHtml();
        Regex.Matches(html, "<td style=[^>]*>([0-9]+)<").Select(cell => cell.Groups[1].Value).Should().Equal("50", "2", "3", "40", "1", "30");
    }

    [Fact]
    public void Every_index_is_listed_with_its_formula() =>
        WebUtility.HtmlDecode(Examples.Ecoli.ToHtml()).Should().ContainAll(AgreementIndex.All.SelectMany(index => new[] { $">{index.Name}<", $">{index.Formula}<" }));

    [Fact]
    public void The_culture_changes_nothing() => Expect.InCulture("de-DE", () => Reports.Named("sweep")).Should().Be(Expect.InCulture("en-US", () => Reports.Named("sweep")));

    [Fact]
    public void Any_table_and_ranking_can_be_drawn()
    {
        static void ShouldHaveFiniteShapes(string html) => html.Should().EndWith("</html>\n").And.NotMatchRegex("=\"[^\"<>]*(NaN|Infinity)[^\"<>]*\" [a-z]+=\"");
        Generators.HugeCounts.Always(counts => ShouldHaveFiniteShapes(Examples.Of(counts).ToHtml()), 60);
        Generators.Labels(mostRows: 8).Always(
            labels => ShouldHaveFiniteShapes(new MLContext().Clustering.RankByAgreement(
                labels.Reference, new Dictionary<string, int[]> { ["first"] = labels.Predicted, ["second"] = new int[labels.Reference.Length] }, AgreementIndex.AdjustedWallaceRecall).ToHtml()),
            100);
    }
}
