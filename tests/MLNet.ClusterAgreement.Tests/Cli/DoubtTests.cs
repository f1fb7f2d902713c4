namespace MLNet.ClusterAgreement.Tests;

public sealed class DoubtTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_lone_marked_line_above_named_groups_could_be_their_header()
    {
        const string Groups = "#speaker utterances\nann u1 u2\nbob u3\n";
        Compare(Groups, Groups, "--form named-groups").ShouldRefuse("could be a comment or a group");
        Compare(Groups, Groups, "--form named-groups --comment #").Table.ObjectCount.Should().Be(3);
        Compare(Groups, Groups, "--form named-groups --comment none").Table.ObjectCount.Should().Be(4);
    }

    [Fact]
    public void Names_of_groups_may_start_with_a_comment_mark()
    {
        Command run = Compare("#f00 u1 u2\n#0f0 u3\n", "x u1\ny u2 u3\n", "--form named-groups");
        run.Table.Entries().Should().BeEquivalentTo("#f00/x=1", "#f00/y=1", "#0f0/y=1");
    }

    [Fact]
    public void Bars_that_could_separate_overlapping_groups_get_a_warning()
    {
        const string Groups = "a|b\nb|c\n";
        Compare(Groups, Groups, "--form groups").Error.Should().Contain("Each | was read as part of an id");
        Compare(Groups, Groups, "--form groups --delimiter |").ShouldRefuse("'b'");
    }

    [Fact]
    public void A_fault_in_a_column_that_is_not_compared_does_not_stop_the_run()
    {
        static string Records(string lastNote) =>
            string.Concat(
                Enumerable
                    .Range(0, 2000)
                    .Select(row => $"{{\"note\":{(row == 1999 ? lastNote : $"\"n{row}\"")},\"label\":{row % 2}}}\n")
            );

        Command run = Compare(Records("\"last\""), Records("[1,2]"), "--reference label --predicted label");
        run.Table.Entries().Should().Equal("0/0=1000", "1/1=1000");
        run.Error.Should().Contain("their order was not checked");
    }

    private Command Compare(string first, string second, string options) =>
        Command.Run([
            "compare",
            _scratch.Write("first.txt", first),
            _scratch.Write("second.txt", second),
            "--format",
            "json",
            .. options.Split(' '),
        ]);

    [Fact]
    public void A_refused_missing_label_is_not_got_round_by_reading_its_row_as_a_comment()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("rows.csv", "label,cluster\na,x\na,x\n# b,\nb,y\nb,y\n");
        Command
            .Run("compare", path, "--reference", "label", "--predicted", "cluster", "--missing-predictions", "throw")
            .ShouldRefuse("line 4*has no label");
    }

    [Fact]
    public void Every_error_of_a_spreadsheet_is_warned_of() =>
        Command
            .Compare("label,cluster\na,x\na,x\nb,#NULL!\nb,y\n")
            .Error.Should()
            .Contain("'#NULL!' counts as a cluster");
}
