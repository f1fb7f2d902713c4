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
        html.Should().ContainAll("The other 9,980 are sorted by score and grouped", "Left out: 9,950 classes");
    }

    [Fact]
    public void The_page_opens_with_the_lost_classes_and_the_costliest_findings() =>
        WebUtility
            .HtmlDecode(Examples.Ecoli.ToHtml())
            .Should()
            .Match(
                "*imU (35) is merged with im*Cluster Z4 merges im (68), imU (34)*mistake by mistake*Classes, worst first*Which clusters make the score*"
            );

    [Fact]
    public void A_ranking_shows_the_F1_of_each_class_under_each_candidate()
    {
        Dictionary<string, int[]> clusters = new() { ["right"] = [1, 1, 1, 2], ["lumps"] = [1, 1, 1, 1] };
        string html = new MLContext().Clustering.RankByAgreement(["big", "big", "big", "small"], clusters).ToHtml();

        // In one cluster of 4, a class of 3 has an F1 of 6/7, and a class of 1 has 2/5.
        Regex.Replace(html, @"(<[^>]*>|\s)+", " ").Should().Contain("right lumps big 1.00 0.86 small 1.00 0.40");
    }

    [Fact]
    public void Matches_lie_on_the_diagonal_of_the_heat_map()
    {
        string html = Examples
            .Of(
                new long[,]
                {
                    { 0, 1, 30 },
                    { 50, 0, 2 },
                    { 3, 40, 0 },
                }
            )
            .ToHtml();
        Regex
            .Matches(html, "<td style=[^>]*>([0-9]+)<")
            .Select(cell => cell.Groups[1].Value)
            .Should()
            .Equal("50", "2", "3", "40", "1", "30");
    }

    [Fact]
    public void Every_index_is_listed_with_its_formula() =>
        WebUtility
            .HtmlDecode(Examples.Ecoli.ToHtml())
            .Should()
            .ContainAll(AgreementIndex.All.SelectMany(index => new[] { $">{index.Name}<", $">{index.Formula}<" }));

    [Fact]
    public void The_culture_changes_nothing() =>
        Expect
            .InCulture("de-DE", () => Reports.Named("sweep"))
            .Should()
            .Be(Expect.InCulture("en-US", () => Reports.Named("sweep")));

    [Fact]
    public void Any_table_and_ranking_can_be_drawn()
    {
        static void ShouldHaveFiniteShapes(string html) =>
            html.Should().EndWith("</html>\n").And.NotMatchRegex("=\"[^\"<>]*(NaN|Infinity)[^\"<>]*\" [a-z]+=\"");
        Generators.HugeCounts.Always(counts => ShouldHaveFiniteShapes(Examples.Of(counts).ToHtml()), 60);
        Generators
            .Labels(maxRows: 8)
            .Always(
                labels =>
                    ShouldHaveFiniteShapes(
                        new MLContext()
                            .Clustering.RankByAgreement(
                                labels.Reference,
                                new Dictionary<string, int[]>
                                {
                                    ["first"] = labels.Predicted,
                                    ["second"] = new int[labels.Reference.Length],
                                },
                                AgreementIndex.AdjustedWallaceRecall
                            )
                            .ToHtml()
                    ),
                100
            );
    }
}
