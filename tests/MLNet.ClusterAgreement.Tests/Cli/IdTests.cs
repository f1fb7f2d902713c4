namespace MLNet.ClusterAgreement.Tests;

public sealed class IdTests : IDisposable
{
    private const string Truth = "id,label,n\n1,a,2\n2,a,3\n3,b,4\n4,b,5\n";
    private const string Partial = "id,cluster\n9,y\n3,y\n2,x\n1,x\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("", "a/x=2 b/y=1", 2)]
    [InlineData("--missing-predictions group", "a/x=2 b/y=1 b/(missing)=1", 1)]
    [InlineData(
        "--missing-labels group --missing-predictions separate",
        "a/x=2 b/y=1 b/(missing 1)=1 (missing)/y=1",
        0
    )]
    [InlineData("--count n", "a/x=5 b/y=4", 6)]
    public void An_unmatched_id_is_a_missing_label(string options, string entries, int skipped)
    {
        Command run = Compare(Truth, Partial, $"--id id --reference label --allow-unmatched {options}");
        string.Join(' ', run.Table.Entries()).Should().Be(entries);
        run.Table.SkippedRowCount.Should().Be(skipped);
        run.Error.Should()
            .ContainAll("b: There is no row for 1 id of", ": '4'", "a: There is no row for 1 id of", ": '9'");
    }

    [Theory]
    [InlineData(Truth, Partial, "--id id --reference label", "line 2: The id '9' is not in*--allow-unmatched")]
    [InlineData(
        Truth,
        Partial,
        "--id id --reference label --allow-unmatched --missing-labels throw",
        "no row for the id '9'*throw"
    )]
    [InlineData(
        Truth,
        Partial,
        "--id id --reference label --allow-unmatched --missing-predictions throw",
        "no row for the id '4'*throw"
    )]
    [InlineData(Truth, Partial, "--id id --count n --allow-unmatched --missing-labels group", "'9'*has no count")]
    [InlineData(
        Truth,
        "id,cluster\nq1,x\nq2,x\n",
        "--id id --reference label --allow-unmatched --missing-labels group",
        "No id is in both"
    )]
    [InlineData(Truth, Partial, "--reference label --predicted cluster --allow-unmatched", "Pass --id")]
    [InlineData(Truth, Partial, "--reference label --predicted-id id", "name this file's column of ids with --id")]
    [InlineData("1 2\n3 4\n", "1 2\n2 3 4\n", "--form groups", "line 2: The id '2' is in two groups*Overlapping")]
    [InlineData("x: 1 2\ny: 3 4\n", "x: 1 3\ny: 2 4\n", "--form groups", "line 1: 'x:' looks like the name of a group")]
    [InlineData("#x y\n1 2\n3 4\n", "#x y\n1 3\n2 4\n", "--form groups", "line 1: This could be a comment")]
    [InlineData("1 2\n3 4\n", "1 3\n2 4\n", "", "--form groups")]
    [InlineData("1,2\n3,4\n", "1,3\n2,4\n", "", "--form")]
    [InlineData("a\na\nb\n", "1 2\n3\n", "--form labels groups", "name this file's column of ids")]
    [InlineData(
        Truth,
        "l,r,score\n1,2,0.9\n",
        "--id id --reference label --form labels pairs",
        "two columns*--predicted LEFT,RIGHT"
    )]
    [InlineData(Truth, "1,2\n1,7\n", "--id id --reference label --form labels pairs", "The id '7' is not in")]
    [InlineData("[\n1,\n1,\n2\n]\n", "[\n1,\n2,\n2\n]\n", "", "JSON array")]
    [InlineData(Truth, "1,2\n2,3\n", "--id id --reference label --form labels pairs --noise 1", "pairs have none")]
    public void What_can_not_be_paired_is_refused(string reference, string predicted, string options, string message) =>
        Compare(reference, predicted, options).ShouldRefuse(message);

    [Theory]
    [InlineData("1,2\n2,3\n", "")]
    [InlineData("left;right\n3;2\n1;2\n4;NA\n", "")]
    [InlineData("score,l,r\n0.9,1,3\n0.8,3,2\n0.7,2,1\n", "--predicted l r")]
    public void Pairs_give_their_components_and_leave_singletons(string pairs, string options) =>
        Compare(Truth, pairs, $"--id id --reference label --form labels pairs {options}")
            .Table.Entries()
            .Should()
            .SatisfyRespectively(
                entry => entry.Should().MatchRegex("^a/[13]=2$"),
                entry => entry.Should().MatchRegex("^b/[13]=1$"),
                entry => entry.Should().Be("b/4=1")
            );

    [Fact]
    public void A_first_pair_is_no_header_because_the_other_file_has_one() =>
        Compare("id,label\nann,a\nbob,a\ncy,b\ndee,b\n", "ann,bob\ncy,dee\n", "--id id --form labels pairs")
            .Table.Entries()
            .Should()
            .Equal("a/ann=2", "b/cy=2");

    [Fact]
    public void Two_lists_of_pairs_count_the_ids_of_either()
    {
        Command run = Compare("1,2\n3,4\n", "1,2\n2,5\n", "--form pairs");
        run.Table.Entries().Should().Equal("1/1=2", "3/3=1", "3/4=1", "5/1=1");
        run.Error.Should().Contain("in no pair of either is not counted");
    }

    [Fact]
    public void A_group_may_be_longer_than_a_row() =>
        Compare(
            string.Join(' ', Enumerable.Range(0, 300_000)),
            string.Join('\n', Enumerable.Range(0, 300_000).Chunk(100_000).Select(ids => string.Join('\t', ids))),
            "--form groups"
        )
            .Table.Entries()
            .Should()
            .Equal("1/1=100000", "1/2=100000", "1/3=100000");

    [Fact]
    public void Ids_match_in_any_Unicode_form() =>
        Compare("id,label\n\u00E9,a\nx,b\n", "id,cluster\nx,2\ne\u0301,1\n", "--id id")
            .Table.Entries()
            .Should()
            .Equal("a/1=1", "b/2=1");

    [Theory]
    [InlineData(
        "cluster_id,x\n1,0\n1,0\n2,0\n",
        "cluster_id,x\n5,0\n5,0\n6,0\n",
        "--reference cluster_id --predicted cluster_id",
        false
    )]
    [InlineData(
        "cluster_id,id\n1,7\n1,8\n2,9\n",
        "cluster_id,id\n1,9\n1,8\n2,7\n",
        "--reference cluster_id --predicted cluster_id",
        true
    )]
    [InlineData("7 a\n8 a\n9 b\n", "9 1\n8 1\n7 2\n", "--reference 2 --predicted 2", true)]
    [InlineData(",label\nx,a\ny,a\nz,b\n", ",cluster\nz,1\ny,1\nx,2\n", "", true)]
    [InlineData(",label\n0,a\n1,a\n2,b\n", ",cluster\n1,1\n2,1\n3,2\n", "", false)]
    public void Pairing_by_row_watches_the_ids_but_not_the_labels(
        string reference,
        string predicted,
        string options,
        bool warns
    )
    {
        Command run = Compare(reference, predicted, options);
        (run.ExitCode, run.Error.Contains("differs from that of")).Should().Be((0, warns), run.Error);
    }

    private Command Compare(string reference, string predicted, string options) =>
        Command.Run([
            "compare",
            _scratch.Write("a", reference),
            _scratch.Write("b", predicted),
            "--format",
            "json",
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
}
