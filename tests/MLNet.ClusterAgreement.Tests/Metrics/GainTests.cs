namespace MLNet.ClusterAgreement.Tests;

public sealed class GainTests
{
    private static readonly string[] Animals = ["cat", "dog", "fox", "owl"];

    private static ClusterAgreementMetrics Before =>
        Of(
            new long[,]
            {
                { 40, 10, 0, 0 },
                { 0, 0, 30, 0 },
                { 0, 0, 15, 0 },
                { 0, 0, 0, 5 },
            }
        );

    private static ClusterAgreementMetrics After =>
        Of(
            new long[,]
            {
                { 40, 10, 0, 0, 0 },
                { 0, 0, 30, 0, 0 },
                { 0, 0, 0, 0, 15 },
                { 0, 0, 0, 5, 0 },
            }
        );

    [Fact]
    public void Giving_the_fox_its_own_cluster_is_a_gain_of_fox_and_dog_alone()
    {
        IReadOnlyList<ClassGain> gains = After.GetGainsOver(ClusterAgreementMetrics.FromJson(Before.ToJson()));
        gains.Select(gain => gain.Label).Should().Equal("dog", "fox", "cat", "owl");
        Assert.All(gains.Take(2), gain => gain.Gain.ShouldBeNear(0.0930692385694298));
        gains.Skip(2).Should().OnlyContain(gain => gain.Gain == 0);
        (gains[1].Before.Status, gains[1].After.Status).Should().Be((ClassStatus.Merged, ClassStatus.Matched));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1_000_000_000_000_000)]
    public void Gains_add_up_and_an_untouched_class_gains_nothing(long scale)
    {
        var random = new Random(1);
        for (int round = 0; round < 500; round++)
        {
            (int classes, int first, int second, bool hasUntouched) = (
                random.Next(1, 5),
                random.Next(1, 7),
                random.Next(1, 7),
                round % 2 == 0
            );
            MatchingTableBuilder before = new(),
                after = new();
            for (int row = random.Next(2, 30); row > 0; row--)
            {
                (int label, long count) = (random.Next(classes), 1 + random.NextInt64(scale));
                before.Add(label, random.Next(first), count);
                after.Add(label, random.Next(second), count);
            }

            foreach (
                MatchingTableBuilder builder in hasUntouched ? [before, after] : Array.Empty<MatchingTableBuilder>()
            )
            {
                builder.Add(99, 98, 3 * scale);
                builder.Add(99, 99, 2 * scale);
            }

            (ClusterAgreementMetrics baseline, ClusterAgreementMetrics candidate) = (
                new(before.Build()),
                new(after.Build())
            );
            IReadOnlyList<ClassGain> gains = candidate.GetGainsOver(baseline);
            gains.Sum(gain => gain.Gain).ShouldBeNear(candidate.AdjustedRand - baseline.AdjustedRand, round);
            gains
                .Where(gain => gain.Label == "99")
                .Select(gain => gain.Gain)
                .Should()
                .Equal(hasUntouched ? [0.0] : Array.Empty<double>());
        }
    }

    [Fact]
    public void Classes_are_matched_by_name_and_not_by_place()
    {
        var reversed = new ClusterAgreementMetrics(
            MatchingTable.FromCounts(
                new long[,]
                {
                    { 0, 0, 0, 5 },
                    { 0, 0, 15, 0 },
                    { 0, 0, 30, 0 },
                    { 40, 10, 0, 0 },
                },
                ["owl", "fox", "dog", "cat"]
            )
        );
        After
            .GetGainsOver(reversed)
            .Select(gain => gain.ToString())
            .Should()
            .Equal(After.GetGainsOver(Before).Select(gain => gain.ToString()));
    }

    [Fact]
    public void Other_classes_or_sizes_are_refused()
    {
        After
            .Invoking(after =>
                after.GetGainsOver(
                    Of(
                        new long[,]
                        {
                            { 50 },
                            { 30 },
                            { 16 },
                            { 5 },
                        }
                    )
                )
            )
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*'fox' has 15 rows, but 16*");
        Examples
            .Of(["a", "a"], [1, 2])
            .Invoking(after => after.GetGainsOver(Examples.Of(["a", "a", "b"], [1, 2, 3])))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*2 classes*");
    }

    [SkippableFact]
    public void Every_format_of_the_E_coli_ranking_says_that_cp_makes_the_lead()
    {
        string path = Surroundings.SharedData("ecoli-clusterings.csv");
        string[] methods = File.ReadLines(path).First().Replace("\"", "").Split(',')[1..];
        // The figures are those of the formula in docs/decomposition.md, worked out in numpy.
        Assert.All(["text", "markdown"], format =>
            Command
                .Run(["compare", path, "--reference", "site", "--predicted", .. methods, "--format", format])
                .Output.Replace("\\", "")
                .Should()
                .Contain("by 0.192")
                .And.Contain("wins most on class cp (0.167)")
        );

        using var scratch = new Scratch();
        Command.Run([
            "compare",
            path,
            "--reference",
            "site",
            "--predicted",
            .. methods,
            "--html",
            scratch.PathOf("ranking.html"),
        ]);
        File.ReadAllText(scratch.PathOf("ranking.html")).Should().Contain("wins most on class cp (0.167)");
    }

    private static ClusterAgreementMetrics Of(long[,] counts) => new(MatchingTable.FromCounts(counts, Animals));
}
