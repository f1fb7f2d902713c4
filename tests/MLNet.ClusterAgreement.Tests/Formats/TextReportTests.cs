namespace MLNet.ClusterAgreement.Tests;

public class TextReportTests
{
    [Fact]
    public void The_report_goes_from_the_story_to_its_evidence() =>
        Examples
            .Ecoli.GetFormattedReport()
            .Should()
            .MatchRegex(
                @"(?s)AdjustedRand +0\.7305 +95% interval.*BalancedAdjustedRand.*Z4 merges im.*worst first.*\n  omL +5 +Merged.*cp +137 +1 +5 +\. +143.*Weights.*Warnings"
            );

    [Fact]
    public void The_list_of_indices_appears_only_when_asked_for()
    {
        Examples.Ecoli.GetFormattedReport().Should().NotContainAny("Jaccard", "Macro");
        Examples
            .Ecoli.GetFormattedReport(AgreementIndex.All)
            .Should()
            .ContainAll(AgreementIndex.All.Select(index => index.Name));
    }

    [Theory]
    [InlineData("eight rare classes swallowed", "8 of 10 classes have no cluster of their own")]
    [InlineData("two stray rows", "apart from 2 stray rows")]
    [InlineData("E. coli by FCPS_Minimax", "4 (35) is merged with 1, 5 (20) is merged with 7")]
    public void The_first_ten_lines_say_what_went_wrong(string name, string truth) =>
        DiagnosisTests
            .Cases.Metrics(name)
            .GetFormattedReport()
            .Split('\n')
            .Take(10)
            .Should()
            .ContainMatch($"*{truth}*");

    [Fact]
    public void With_10000_clusters_it_stays_short_and_says_what_it_left_out()
    {
        int[] rows = [.. Enumerable.Range(0, 50_000)];
        string report = Examples
            .Of([.. rows.Select(row => row / 5)], rows.Select(row => (row + 1) / 5 % 10_000).ToArray())
            .GetFormattedReport();
        report.Split('\n').Should().HaveCountLessThan(130).And.OnlyContain(line => line.Length < 160);
        report
            .Should()
            .Contain("9,988 reference clusters and 9,988 predicted clusters")
            .And.Contain("Left out: 9,988 classes");
    }

    [Fact]
    public void Labels_can_not_steer_the_terminal() =>
        Examples
            .Of(["\u001b[2J", "a\nb", "\u202Ex"], [1, 1, 2])
            .GetFormattedReport()
            .Should()
            .NotContainAny("\u001b", "a\nb", "\u202E")
            .And.Contain(@"\u001B[2J");
}
