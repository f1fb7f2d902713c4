namespace MLNet.ClusterAgreement.Tests;

/// <summary>Sweeps that are large enough for several blocks of links, and for two threads.</summary>
public sealed class ManyLinksTests
{
    private static readonly Dictionary<string, Func<Random, double>> Scores = new()
    {
        ["even"] = random => random.NextDouble(),
        ["rounded"] = random => Math.Round(random.NextDouble(), 3),
        ["all equal"] = _ => 1,
        ["piled near 0 and 1"] = random => 1 / (1 + Math.Exp(200 * (random.NextDouble() - 0.5))),
        ["of every size"] = random => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-1074, 1025)),
        ["extreme"] = random =>
            random.GetItems(
                [
                    double.NegativeInfinity,
                    double.MinValue,
                    -0.0,
                    0,
                    double.Epsilon,
                    double.MaxValue,
                    double.PositiveInfinity,
                ],
                1
            )[0],
    };

    public static TheoryData<string> KindsOfScore => [.. Scores.Keys];

    [Theory]
    [MemberData(nameof(KindsOfScore))]
    public void The_batches_give_the_links_as_a_plain_sort_does(string kind)
    {
        var random = new Random(1);
        (int Left, int Right, double Distance)[] links =
        [
            .. Enumerable.Range(0, 70_000).Select(_ => (random.Next(300), random.Next(300), Scores[kind](random))),
        ];
        var list = new LinkList(300, links.Length, isDistance: true, progress: null, default);
        Array.ForEach(links, link => list.Add(link.Left, link.Right, link.Distance));

        LinkBatches batches = list.ToBatches(new Parallelism(2, default));

        List<(double, (int, int))> read = [];
        List<Link> batch = [];
        for (int number = 0; number < LinkBatches.Count; number++)
        {
            batches.Read(number, batch);
            read.AddRange(batch.Select(link => (link.Distance, CodePair.Unpack(link.Ends))));
        }

        links
            .Select(link => (link.Distance, (Math.Min(link.Left, link.Right), Math.Max(link.Left, link.Right))))
            .Order()
            .SequenceEqual(read)
            .Should()
            .BeTrue();
    }

    [Theory]
    [InlineData(7)]
    [InlineData(40_000)]
    public void Cuts_of_mixed_and_unlabelled_clusters_equal_their_evaluation(int classCount)
    {
        const int RowCount = 300_000;
        var random = new Random(classCount);
        int?[] labels =
        [
            .. Enumerable.Range(0, RowCount).Select(row => random.Next(5) == 0 ? (int?)null : row / 6 % classCount),
        ];
        (int, int, double)[] links =
        [
            .. Enumerable
                .Range(0, 2 * RowCount)
                .Select(link =>
                    (link / 2, ((link / 2) + random.Next(link % 9 == 0 ? RowCount : 5)) % RowCount, random.NextDouble())
                ),
        ];

        var sweep = ThresholdSweep.FromLinks(
            labels,
            links,
            new() { Sampling = LabelSampling.Rows, NumberOfThreads = 2 }
        );

        foreach (int part in (int[])[8, 2, 1])
        {
            ThresholdCut cut = sweep.Cuts[(sweep.Cuts.Count - 1) / part];
            int[] clusters = sweep.GetClusters(cut);
            var metrics = new ClusterAgreementMetrics(MatchingTable.FromLabels(labels, clusters));
            cut[AgreementIndex.WallacePrecision].Should().Be(metrics[AgreementIndex.WallacePrecision]);
            cut[AgreementIndex.WallaceRecall].Should().Be(metrics[AgreementIndex.WallaceRecall]);
            cut.LargestCluster.Should().Be(clusters.GroupBy(cluster => cluster).Max(cluster => cluster.Count()));
        }
    }
}
