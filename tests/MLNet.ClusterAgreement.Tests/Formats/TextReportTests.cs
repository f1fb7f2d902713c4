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
    [InlineData("E. coli by FCPS_Minimax", "class 4 (35) is merged with class 1; class 5 (20) is merged with class 7")]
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
        report.Should().Contain("9,988 classes and 9,988 clusters").And.Contain("Left out: 9,988 classes");
    }

    [Fact]
    public void Labels_can_not_steer_the_terminal() =>
        Examples
            .Of(["\u001b[2J", "a\nb", "\u202Ex"], [1, 1, 2])
            .GetFormattedReport()
            .Should()
            .NotContainAny("\u001b", "a\nb", "\u202E")
            .And.Contain(@"\u001B[2J");

    [Fact]
    public void What_is_left_out_of_a_list_is_called_a_class_or_a_cluster()
    {
        long[,] counts =
        {
            { 20, 9, 8, 7, 6 },
            { 19, 0, 0, 0, 0 },
            { 18, 0, 0, 0, 0 },
            { 17, 0, 0, 0, 0 },
        };

        new ClusterAgreementMetrics(MatchingTable.FromCounts(counts, ["1", "2", "3", "4"], ["A", "B", "C", "D", "E"]))
            .ToString()
            .Should()
            .ContainAll(
                "Cluster A merges class 1 (20), class 2 (19), class 3 (18) and 1 other class:",
                "Class 1 is split over clusters A (20), B (9), C (8) and 2 other clusters:"
            )
            .And.NotContain("1 more");
    }

    [Theory]
    [InlineData(630, 370, "This clustering scores near chance: its AdjustedRand is 0.07")]
    [InlineData(800, 200, "Cluster agreement")]
    public void A_result_near_chance_is_called_so_first(long right, long wrong, string start) =>
        new ClusterAgreementMetrics(
            MatchingTable.FromCounts(
                new[,]
                {
                    { right, wrong },
                    { wrong, right },
                }
            )
        ).ToString().Should().StartWith(start).And.NotContain("cluster of its own");

    [Fact]
    public void Pure_small_clusters_are_told_from_random_ones()
    {
        int[] labels = [.. Enumerable.Range(0, 600).Select(row => row % 2)];
        Dictionary<string, int[]> Only(Func<int, int> cluster) =>
            new() { ["model"] = [.. Enumerable.Range(0, 600).Select(cluster)] };
        string Ranking(Func<int, int> cluster) =>
            new Microsoft.ML.MLContext().Clustering.RankByAgreement(labels, Only(cluster)).ToString();

        Ranking(row => row % 100)
            .Should()
            .StartWith("Even the best candidate, 'model', scores near chance")
            .And.Contain("mostly pure");
        Ranking(row => row % 3).Should().StartWith("Even the best").And.NotContain("mostly pure");
    }

    [Fact]
    public void The_lost_classes_are_named_once_and_the_winners_warning_is_the_rankings_too()
    {
        string[] labels =
        [
            .. Enumerable
                .Range(0, 105)
                .Select(row =>
                    row < 5 ? "rare"
                    : row < 55 ? "cat"
                    : "dog"
                ),
        ];
        Dictionary<string, int[]> models = new() { ["model"] = [.. labels.Select(label => label == "dog" ? 1 : 0)] };
        AgreementRanking ranking = new Microsoft.ML.MLContext().Clustering.RankByAgreement(labels, models);

        ranking.Warnings.Should().ContainSingle().Which.Code.Should().Be(AgreementWarningCode.HiddenClusters);
        Assert.All(
            [ranking.ToString(), ranking.ToHtml(), ranking.Best.Metrics.ToString(), ranking.Best.Metrics.ToHtml()],
            text => text.Should().Contain("1 of 3 classes", Exactly.Once())
        );
    }

    [Fact]
    public void Every_public_result_prints_more_than_the_name_of_its_type()
    {
        Type[] tools =
        [
            typeof(MatchingTableBuilder),
            typeof(AgreementObjective),
            typeof(ClusterAgreementEvaluator),
            typeof(ReportBlock),
            typeof(ReportCell),
        ];
        IEnumerable<Type> results = typeof(MatchingTable)
            .Assembly.ExportedTypes.Except(tools)
            .Where(type =>
                !type.IsEnum && !type.IsAbstract && !type.Name.EndsWith("Options", StringComparison.Ordinal)
            );

        results
            .Should()
            .HaveCountGreaterThan(30)
            .And.OnlyContain(type =>
                type.GetMethod(nameof(ToString), Type.EmptyTypes)!.DeclaringType!.Assembly == type.Assembly
            );
        Examples
            .Ecoli.Decompose(AgreementIndex.AdjustedRand)
            .ToString()
            .Should()
            .Match("AdjustedRand 0.7305*AdjustedWallaceRecall*cp gives*");
    }
}
