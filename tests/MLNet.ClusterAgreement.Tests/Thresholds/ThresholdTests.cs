using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

public sealed class ThresholdTests
{
    private readonly MLContext _ml = new(1);

    public static TheoryData<string> Names =>
        [.. EstimateTests.Cases["thresholds"]!.AsArray().Select(node => (string)node!["name"]!)];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_reference_sweeps_hold(string name)
    {
        JsonNode stored = EstimateTests.Cases["thresholds"]!.AsArray().Single(node => (string)node!["name"]! == name)!;
        int[] labels = stored["labels"].Deserialize<int[]>()!;
        double[][] lines = (stored["links"] ?? stored["linkage"]).Deserialize<double[][]>()!;

        ThresholdSweep sweep = stored["links"] is null
            ? ThresholdSweep.FromLinkage(labels, Matrix(lines))
            : ThresholdSweep.FromLinks(labels, lines.Select(line => ((int)line[0], (int)line[1], line[2])));

        sweep.Cuts.Should().HaveCount(stored["cuts"]!.AsArray().Count);
        foreach ((ThresholdCut cut, JsonNode? expected) in sweep.Cuts.Zip(stored["cuts"]!.AsArray()))
        {
            double[] abc = expected!["abc"].Deserialize<double[]>()!;
            (cut.Threshold, cut.NumberOfClusters, cut.LargestCluster)
                .Should()
                .Be(((double)expected["threshold"]!, (int)expected["clusters"]!, (int)expected["largest"]!));
            cut[AgreementIndex.WallaceRecall].ShouldBeNear(abc[0] / (abc[0] + abc[1]));
            cut[AgreementIndex.WallacePrecision].ShouldBeNear(abc[0] / (abc[0] + abc[2]));
        }

        sweep
            .Classes.Select(one => one.BestF1)
            .Should()
            .Equal(stored["bestF1"].Deserialize<double[]>(), (x, y) => Math.Abs(x - y) < 1e-12);
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(null, true)]
    [InlineData(LabelSampling.Rows, false)]
    [InlineData(LabelSampling.WholeClasses, false)]
    [InlineData(LabelSampling.WholeClasses, true)]
    public void Every_cut_equals_the_evaluation_of_its_own_clusters_in_any_order_of_the_links(
        LabelSampling? sampling,
        bool isDistance
    )
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var random = new Random(seed);
            People people = MadeUp(random);
            int?[] labels =
            [
                .. people.Labels.Select(
                    (label, row) =>
                        sampling switch
                        {
                            LabelSampling.Rows when row % 3 == 2 => null,
                            LabelSampling.WholeClasses when label % 3 == 2 => null,
                            _ => (int?)label,
                        }
                ),
            ];
            var options = new ThresholdSweepOptions { Sampling = sampling, ScoreIsDistance = isDistance };
            var links = people
                .Links.Select(link => link with { Score = isDistance ? -link.Score : link.Score })
                .ToArray();

            ThresholdSweep sweep = ThresholdSweep.FromLinks(labels, links, options);

            foreach (ThresholdCut cut in sweep.Cuts)
            {
                int[] clusters = sweep.GetClusters(cut);
                clusters.Should().Equal(ByFirstRow(people.ClustersAt(isDistance ? -cut.Threshold : cut.Threshold)));
                (Func<AgreementIndex, double> valueOf, ConfidenceInterval interval) = Evaluate(
                    labels,
                    clusters,
                    sampling
                );
                AgreementIndex
                    .PairCounting.ToList()
                    .ForEach(index => cut[index].ShouldBeNear(valueOf(index), index.Name, 1e-9));
                sweep
                    .GetConfidenceInterval(cut, AgreementIndex.Dice)
                    .Lower.ShouldBeNear(interval.Lower, "the bound", 1e-9);
            }

            random.Shuffle(links);
            ThresholdSweep shuffled = ThresholdSweep.FromLinks(
                labels,
                [.. links.Select(link => (link.Right, link.Left, link.Score)), .. links[..3]],
                options
            );
            (shuffled.ToJson(), shuffled.ToString()).Should().Be((sweep.ToJson(), sweep.ToString()));

            IEnumerable<ThresholdCut> precise = sweep.Cuts.Where(cut =>
                (
                    sweep.IsFullyLabelled
                        ? cut[AgreementIndex.WallacePrecision]
                        : sweep.GetConfidenceInterval(cut, AgreementIndex.WallacePrecision).Lower
                ) >= 0.3
            );
            sweep.GetBestAtPrecision(0.3).Should().BeSameAs(precise.MaxBy(cut => cut[AgreementIndex.WallaceRecall]));
            sweep.Best.Should().BeSameAs(sweep.Cuts.MaxBy(cut => cut[AgreementIndex.AdjustedRand]));
        }
    }

    [Fact]
    public void The_best_cluster_of_each_class_is_the_one_that_a_search_of_all_cuts_finds()
    {
        for (int seed = 0; seed < 25; seed++)
        {
            People people = MadeUp(new Random(seed));

            var sweep = ThresholdSweep.FromLinks(people.Labels, people.Links);

            (double Threshold, int[] Clusters)[] cuts =
            [
                (double.NaN, [.. Enumerable.Range(0, people.Labels.Length)]),
                .. sweep.Cuts.Select(cut => (cut.Threshold, people.ClustersAt(cut.Threshold))),
            ];
            foreach (ThresholdClass one in sweep.Classes)
            {
                double F1In(int[] clusters) =>
                    people
                        .Labels.Zip(clusters)
                        .GroupBy(row => row.Second)
                        .Max(cluster =>
                            2.0 * cluster.Count(row => $"{row.First}" == one.Label) / (cluster.Count() + one.Size)
                        );
                (one.BestF1, one.Threshold)
                    .Should()
                    .Be(cuts.Select(cut => (F1In(cut.Clusters), cut.Threshold)).MaxBy(cut => cut.Item1));
            }
        }
    }

    [Fact]
    public void Ids_are_matched_as_text_and_a_Single_score_keeps_its_value()
    {
        ThresholdSweep sweep = _ml.Clustering.SweepThresholds(
            RowsOf(30, 10, 20, 40),
            LinksOf(("10", "30", 0.7f), ("20", "40", 0.7f), ("10", "20", 0.2f))
        );

        (sweep.Best.Threshold, sweep.Best[AgreementIndex.AdjustedRand]).Should().Be((0.7f, 1));
        sweep.GetClusters(sweep.Best).Should().Equal(1, 1, 2, 2);
        sweep.ToString().Should().StartWith("Use the threshold 0.699: link the pairs that score 0.699 or more.");
        sweep
            .ToCsv()
            .Split(Environment.NewLine)[2]
            .Should()
            .Be("0.20000000298023224,1,4,false,0.3333333333333333,1,0.5,0");
    }

    [Theory]
    [InlineData(40, "10", "50", 1, "Link 0*the id '50', which no row has*")]
    [InlineData(40, "10", "", 1, "Link 0*lacks an id*")]
    [InlineData(10, "10", "20", 1, "Rows 1 and 3*the id '10'*")]
    [InlineData(40, "10", "20", float.NaN, "Link 0*'10' and '20'*NaN*")]
    [InlineData(40, "10", "10", 1, "No link joins two rows*itself*")]
    public void A_bad_link_or_row_is_named(int lastId, string left, string right, float score, string message) =>
        FluentActions
            .Invoking(() => _ml.Clustering.SweepThresholds(RowsOf(30, 10, 20, lastId), LinksOf((left, right, score))))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage(message);

    [Theory]
    [InlineData(0, 2, "*line 1*cluster 0*merged before*")]
    [InlineData(4, 2, "*line 1*cluster 4*does not exist*")]
    [InlineData(2, 2.5, "*line 1*cluster 2.5*")]
    public void A_linkage_must_be_a_tree(double left, double right, string message) =>
        FluentActions
            .Invoking(() =>
                ThresholdSweep.FromLinkage(
                    "aab",
                    Matrix([
                        [0, 1, 1, 2],
                        [left, right, 2, 3],
                    ])
                )
            )
            .Should()
            .Throw<ArgumentException>()
            .WithMessage(message);

    [Fact]
    public void Missing_labels_need_a_sampling_and_a_mark_for_them_is_noticed()
    {
        FluentActions
            .Invoking(() => ThresholdSweep.FromLinks(["a", "a", null], [(0, 1, 1)]))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("1 of the 3 rows*Sampling*");
        ThresholdSweep
            .FromLinks([1, 1, -1, -1, -1], [(0, 1, 1)])
            .Warnings.Select(warning => warning.Code)
            .Should()
            .Equal(AgreementWarningCode.BestAtEdgeOfRange, AgreementWarningCode.PlaceholderLabel);
    }

    [Fact]
    public void Too_many_links_are_refused_unread_and_a_sweep_can_be_stopped()
    {
        FluentActions
            .Invoking(() => ThresholdSweep.FromLinks("ab", Enumerable.Repeat((0, 1, double.NaN), 100_000_001)))
            .Should()
            .Throw<NotSupportedException>();
        FluentActions
            .Invoking(() => ThresholdSweep.FromLinks("ab", [(0, 1, 1)], null, new CancellationToken(true)))
            .Should()
            .Throw<OperationCanceledException>();
    }

    [Fact]
    public void The_report_names_the_giant_the_worst_link_and_the_class_that_is_never_found()
    {
        // Eight classes of three rows, of which the last has no link. The first two are linked well, and all others weakly.
        int[] labels = [.. Enumerable.Range(0, 24).Select(row => row / 3)];
        (int, int, double)[] links =
        [
            .. Enumerable
                .Range(0, 20)
                .Select(row =>
                    (
                        row,
                        row + 1,
                        row == 2 ? 0.8
                        : row % 3 < 2 ? 0.5 + (row == 0 || row == 1 || row == 3 || row == 4 ? 0.4 : 0)
                        : 0.1
                    )
                ),
        ];

        string report = Regex.Replace(ThresholdSweep.FromLinks(labels, links).ToString(), " +", " ");

        report
            .Should()
            .ContainAll(
                "Use the threshold 0.5:",
                "A giant cluster of 21 rows forms at 0.1.",
                "class 7 (3 rows, best F1 0.50)",
                " 2 3 0.8 3 and 3 9",
                "use 0.9, where recall is 0.25"
            );
    }

    [SkippableFact]
    public void A_hundred_whole_people_choose_a_threshold_that_is_nearly_the_best()
    {
        People people = People.Load(
            Surroundings.SharedData("people-rows.csv"),
            Surroundings.SharedData("people-links.csv")
        );

        (double loss, double precise, _) = people.ChooseThresholds(runs: 10);

        loss.Should().BeLessThan(0.01);
        precise.Should().BeGreaterThanOrEqualTo(0.9);
    }

    [Fact]
    public void The_page_of_many_cuts_stays_small() =>
        ThresholdSweep
            .FromLinks(
                Enumerable.Range(0, 50_000).Select(row => row / 4),
                Enumerable.Range(1, 49_999).Select(row => (row - 1, row, Math.Sin(row) + Math.Min(1, row % 4)))
            )
            .ToHtml()
            .Length.Should()
            .BeLessThan(150_000);

    private static People MadeUp(Random random)
    {
        int[] labels = [0, 0, .. Enumerable.Range(0, random.Next(4, 50)).Select(_ => random.Next(random.Next(1, 20)))];
        int scores = random.Next(2) == 0 ? 4 : 1000;
        return new People(
            labels,
            [
                (0, 1, 0),
                .. Enumerable
                    .Range(0, random.Next(3, 80))
                    .Select(_ =>
                        (random.Next(labels.Length), random.Next(labels.Length), (double)random.Next(-1, scores))
                    ),
            ]
        );
    }

    private static int[] ByFirstRow(int[] clusters)
    {
        List<int> order = [.. clusters.Distinct()];
        return Array.ConvertAll(clusters, cluster => order.IndexOf(cluster) + 1);
    }

    private static double[,] Matrix(double[][] lines)
    {
        double[,] matrix = new double[lines.Length, 4];
        Buffer.BlockCopy(lines.SelectMany(line => line).ToArray(), 0, matrix, 0, matrix.Length * sizeof(double));
        return matrix;
    }

    private (Func<AgreementIndex, double>, ConfidenceInterval) Evaluate(
        int?[] labels,
        int[] clusters,
        LabelSampling? sampling
    )
    {
        if (sampling == LabelSampling.WholeClasses)
        {
            AgreementEstimate estimate = _ml.Clustering.EstimateAgreement(People.View(labels, clusters), People.Whole);
            return (index => estimate[index], estimate.GetConfidenceInterval(AgreementIndex.Dice));
        }

        var metrics = new ClusterAgreementMetrics(MatchingTable.FromLabels(labels, clusters));
        return (index => metrics[index], metrics.GetConfidenceInterval(AgreementIndex.Dice));
    }

    private IDataView RowsOf(params int[] ids) =>
        _ml.Data.LoadFromEnumerable(ids.Select((id, row) => new Entry(id, row / 2)));

    private IDataView LinksOf(params (string Left, string Right, float Score)[] links) =>
        _ml.Data.LoadFromEnumerable(links.Select(link => new ScoredPair(link.Left, link.Right, link.Score)));

    private sealed record ScoredPair(string Left, string Right, float Score);

    private sealed record Entry(int Id, int Label);

    [Fact]
    public void A_report_of_duplicates_lists_splits_and_merges_by_their_cost()
    {
        // 400 pairs are missed one by one, and five merges join 100 wrongly.
        int[] labels =
        [
            .. Enumerable
                .Range(0, 2000)
                .Select(row => row < 45 ? (row / 9 * 2) + (row % 9 / 5) : 100 + ((row - 45) / 2)),
        ];
        int[] clusters =
        [
            .. Enumerable
                .Range(0, 2000)
                .Select(row =>
                    row < 45 ? row / 9
                    : row < 845 ? -row
                    : labels[row]
                ),
        ];
        AgreementRanking ranking = _ml.Clustering.RankByAgreement(
            labels,
            new Dictionary<string, int[]> { ["ours"] = clusters, ["coarse"] = [.. labels.Select(label => label / 9)] }
        );

        string report = ranking.Best.Metrics.ToString();

        report
            .Should()
            .Match(
                "*Pairwise precision*95% interval*Pairwise recall*95% interval*make 80% of that*Worst splits*Worst merges*"
            )
            .And.NotContainAny("Pairwise F1", "Mend ");
        Regex
            .Count(
                report[
                    report.IndexOf("Worst splits", StringComparison.Ordinal)..report.IndexOf(
                        "Worst merges",
                        StringComparison.Ordinal
                    )
                ],
                @"\(1\) and"
            )
            .Should()
            .Be(8);
        ranking.ToString().Should().Match("*Precision*Recall*");
        ranking.ToHtml().Should().NotContain("class=heat");
    }
}
