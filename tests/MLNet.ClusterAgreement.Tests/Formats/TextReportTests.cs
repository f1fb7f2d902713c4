namespace MLNet.ClusterAgreement.Tests;

public class TextReportTests
{
    [Fact]
    public void The_report_goes_from_the_headlines_to_all_indices()
    {
        string report = Examples.Ecoli.GetFormattedReport();
        report.Should().MatchRegex(@"(?s)AdjustedRand +0\.7305 +95% interval.*MacroAdjustedRand.*cp +5 +\. +137 +1 +143.*worst first.*\n  imL +2 .*\n  omL +5 .*apart in both.*Warnings.*Set matching");
        report.Should().ContainAll(AgreementIndex.All.Select(index => index.Name));
    }

    [Fact]
    public void With_10000_clusters_it_stays_short_and_says_what_it_left_out()
    {
        int[] rows = [.. Enumerable.Range(0, 50_000)];
        string report = Examples.Of([.. rows.Select(row => row / 5)], rows.Select(row => (row + 1) / 5 % 10_000).ToArray()).GetFormattedReport();
        report.Split('\n').Should().HaveCountLessThan(130).And.OnlyContain(line => line.Length < 160);
        report.Should().Contain("9,980 reference clusters and 9,988 predicted clusters").And.Contain("Left out: 9,985 clusters");
    }

    [Fact]
    public void Labels_can_not_steer_the_terminal() =>
        Examples.Of(["\u001b[2J", "a\nb", "\u202Ex"], [1, 1, 2]).GetFormattedReport().Should().NotContainAny("\u001b", "a\nb", "\u202E").And.Contain(@"\u001B[2J");
}
