namespace MLNet.ClusterAgreement.Tests;

public class MatchingTableTests
{
    private static readonly string?[] Labels = ["a", "a", null, "", "b", null];
    private static readonly double[] Predictions = [1, -1, 1, 2, double.NaN, -1];

    [Fact]
    public void Numbers_are_ordered_by_value_and_text_ordinally()
    {
        MatchingTable table = Expect.InCulture("de-DE", () =>
            MatchingTable.FromLabels([10, -0.0, 9, -1.5, 0], new[] { "b", "ä", "B", "10", "9" })
        );
        Expect.InCulture("de-DE", () => table.ReferenceLabels.ToArray()).Should().Equal("-1.5", "0", "9", "10");
        table.PredictedLabels.Should().Equal("10", "9", "B", "b", "ä");
    }

    [Fact]
    public void Enums_show_their_names_in_the_order_of_their_values() =>
        MatchingTable
            .FromLabels([DayOfWeek.Friday, DayOfWeek.Monday], new[] { 'x', 'y' })
            .Entries()
            .Should()
            .Equal("Monday/y=1", "Friday/x=1");

    [Theory]
    [InlineData(MissingLabelPolicy.Skip, MissingLabelPolicy.Skip, 5, "a/1=1")]
    [InlineData(MissingLabelPolicy.Group, MissingLabelPolicy.Skip, 3, "a/1=1;(missing)/1=1;(missing)/2=1")]
    [InlineData(MissingLabelPolicy.Skip, MissingLabelPolicy.Group, 3, "a/1=1;a/(missing)=1;b/(missing)=1")]
    [InlineData(MissingLabelPolicy.Skip, MissingLabelPolicy.Separate, 3, "a/1=1;a/(missing 1)=1;b/(missing 2)=1")]
    [InlineData(MissingLabelPolicy.Separate, MissingLabelPolicy.Skip, 3, "a/1=1;(missing 1)/1=1;(missing 2)/2=1")]
    [InlineData(
        MissingLabelPolicy.Group,
        MissingLabelPolicy.Group,
        0,
        "a/1=1;a/(missing)=1;b/(missing)=1;(missing)/1=1;(missing)/2=1;(missing)/(missing)=1"
    )]
    public void Missing_labels_and_noise_follow_their_policies(
        MissingLabelPolicy labels,
        MissingLabelPolicy predictions,
        int skipped,
        string entries
    )
    {
        MatchingTable table = MatchingTable.FromLabels(
            Labels,
            Predictions,
            new()
            {
                MissingLabels = labels,
                MissingPredictions = predictions,
                NoisePrediction = "-1",
            }
        );
        table.Entries().Should().Equal(entries.Split(';'));
        table.SkippedRowCount.Should().Be(skipped);
    }

    [Fact]
    public void Throw_names_the_side_and_the_way_out()
    {
        FluentActions
            .Invoking(() =>
                MatchingTable.FromLabels(Labels, Predictions, new() { MissingLabels = MissingLabelPolicy.Throw })
            )
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*missing reference label*Skip, Group or Separate*");
        FluentActions
            .Invoking(() =>
                MatchingTable.FromLabels(
                    [1, 2],
                    new[] { 0, -1 },
                    new() { MissingPredictions = MissingLabelPolicy.Throw, NoisePrediction = "-1" }
                )
            )
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*missing predicted label*'-1'*");
    }

    [Fact]
    public void A_label_that_reads_missing_stays_apart_from_the_missing_ones()
    {
        MatchingTable table = MatchingTable.FromLabels(
            new[] { "(missing)", null },
            [1, 1],
            new() { MissingLabels = MissingLabelPolicy.Group }
        );
        MatchingTable
            .Merge(table, MatchingTable.FromJson(table.ToJson()))
            .Entries()
            .Should()
            .Equal("(missing)/1=2", "(missing*)/1=2");
    }

    [Fact]
    public void Singletons_of_different_shards_stay_apart()
    {
        MatchingTable shard = MatchingTable.FromLabels(
            new int?[] { 1, 1, null },
            new int?[] { 5, null, 5 },
            new() { MissingPredictions = MissingLabelPolicy.Separate }
        );
        MatchingTable merged = MatchingTable.Merge(shard, MatchingTable.FromJson(shard.ToJson()));
        merged.Entries().Should().Equal("1/5=2", "1/(missing 1)=1", "1/(missing 2)=1");
        merged.SkippedRowCount.Should().Be(2);
    }

    [Fact]
    public void Counts_keep_their_order_and_lose_empty_clusters()
    {
        MatchingTable table = MatchingTable.FromCounts(
            new long[,]
            {
                { 0, 0, 2 },
                { 0, 0, 0 },
                { 3, 0, 1 },
            },
            ["z", "y", "x"]
        );
        table.Entries().Should().Equal("z/2=2", "x/0=3", "x/2=1");
        (table[0, 0], table[1, 0]).Should().Be((0, 3));
        table.Invoking(t => t[2, 0]).Should().Throw<ArgumentOutOfRangeException>();
    }

    [Fact]
    public void Bad_labels_and_counts_are_refused_with_their_cause()
    {
        Refused(() => MatchingTable.FromLabels([1, 2, 3], new[] { 1, 2 }), "*3 reference labels but 2 predicted*");
        Refused(
            () => MatchingTable.FromLabels(Enumerable.Range(0, 2), Enumerable.Range(0, 5)),
            "*2 reference labels but more than 2 predicted*"
        );
        Refused(() => MatchingTable.FromLabels(new[] { new[] { 1f } }, [1]), "*Single[]*Convert*");
        Refused(
            () =>
                MatchingTable.FromCounts(
                    new long[,]
                    {
                        { 1, -4 },
                    }
                ),
            "*-4 at row 0, column 1 is negative*"
        );
        Refused(
            () =>
                MatchingTable.FromCounts(
                    new[,]
                    {
                        { long.MaxValue, 1 },
                    }
                ),
            "*2^63 - 1*"
        );
        Refused(
            () =>
                MatchingTable.FromCounts(
                    new long[,]
                    {
                        { 1, 1 },
                    },
                    null,
                    ["x", "x"]
                ),
            "*'x' occurs twice*"
        );
        Refused(
            () =>
                MatchingTable.FromCounts(
                    new long[,]
                    {
                        { 1, 1 },
                    },
                    ["x", "y"]
                ),
            "*2 labels for 1 rows*"
        );
        MatchingTable half = MatchingTable.FromCounts(
            new[,]
            {
                { 1L << 62 },
            }
        );
        Refused(() => MatchingTable.Merge(half, half), "*2^63 - 1*");
    }

    [Fact]
    public void A_builder_loses_nothing_to_a_refused_call_and_its_tables_do_not_change()
    {
        var builder = new MatchingTableBuilder(new() { MissingLabels = MissingLabelPolicy.Throw });
        builder.Add("a", 1, 5_000_000_000);
        MatchingTable early = builder.Build();
        Refused(
            () => builder.AddRange([.. Enumerable.Repeat("b", 3000), null], new int[3001]),
            "*missing reference label*"
        );
        Refused(() => builder.Add("c", 1, -2), "*-2 is negative*");
        Refused(() => builder.Add("c", 1, long.MaxValue), "*2^63 - 1*");
        builder.Add("a", 1);
        early.Entries().Should().Equal("a/1=5000000000");
        builder.Build().Entries().Should().Equal("a/1=5000000001");
        builder.RowCount.Should().Be(5_000_000_001);
    }

    [Fact]
    public void Too_many_singletons_are_refused_before_they_are_made()
    {
        var builder = new MatchingTableBuilder(new() { MissingPredictions = MissingLabelPolicy.Separate });
        builder.Add("a", double.NaN, 1_000_000_000_000);
        builder
            .Invoking(b => b.Build())
            .Should()
            .Throw<NotSupportedException>()
            .WithMessage("*1,000,000,000,000 singletons*limit is 50,000,000*Skip or Group*");
    }

    private static void Refused(Action call, string message) =>
        call.Should().Throw<ArgumentException>().WithMessage(message);
}
