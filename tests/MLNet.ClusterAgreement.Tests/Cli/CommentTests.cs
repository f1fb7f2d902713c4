namespace MLNet.ClusterAgreement.Tests;

public sealed class CommentTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("# a, b, c\nlabel,cluster\na,1\n# stop\na,1\nb,2\n")]
    [InlineData("label,cluster\na,1\n# label, cluster\na,1\n  % old\nb,2\n#end\n")]
    [InlineData("# 5\" wide\nlabel,cluster\na,1\n# 6\" wide\na,1\nb,2\n")]
    [InlineData("# label,cluster\na,1\na,1\nb,2\n")]
    [InlineData("##source=tool\n#label\tcluster\na\t1\na\t1\nb\t2\n")]
    [InlineData("# label cluster\n# and so on\na 1\na 1\nb 2\n")]
    [InlineData("#\tlabel\tcluster\n1\ta\t1\n2\ta\t1\n3\tb\t2\n")]
    [InlineData("# remark,,\nn,label,cluster\n1,a,1\n# more,,\n2,a,1\n3,b,2\n")]
    [InlineData(
        "@relation r\n@attribute label {a,b}\n@attribute \"cluster\" numeric\n@data\n'a',1\na,1\n% no\nb,2\n?,2\n"
    )]
    public void Comments_are_no_rows(string text) =>
        Command.Compare(text, "--format", "json").Table.Entries().Should().Equal("a/1=2", "b/2=1");

    [Fact]
    public void A_preamble_may_be_longer_than_the_usual_sample() =>
        Command
            .Compare(
                string.Concat(Enumerable.Repeat("## contig of some length\n", 4000)) + "#label,cluster\na,1\nb,2\n",
                "--format",
                "json"
            )
            .Table.ObjectCount.Should()
            .Be(2);

    [Theory]
    [InlineData("#3")]
    [InlineData("# 3")]
    [InlineData("#")]
    [InlineData("#ff0000")]
    [InlineData("%d")]
    [InlineData("//host/x")]
    [InlineData("@user")]
    public void A_label_with_a_mark_stays_a_label(string label)
    {
        Command
            .Compare($"label,cluster\n{label},1\nz,2\nz,2\n", "--format", "json")
            .Table.Entries()
            .Should()
            .Equal($"{label}/1=1", "z/2=2");
        Command
            .Compare($"label,cluster\nz,2\nz,2\n{label},1\n", "--format", "json")
            .Table.Entries()
            .Should()
            .Equal($"{label}/1=1", "z/2=2");
        Two($"{label}\n{label}\nz\nz\n", "1\n1\n2\n2\n").Table.Entries().Should().Equal($"{label}/1=2", "z/2=2");
    }

    [Theory]
    [InlineData("#made by hand\na\na\nb\n", "#made by tool\n1\n1\n2\n")]
    [InlineData("#truth\na\na\nb\n", "#found\n1\n1\n2\n")]
    [InlineData("a\n# ---\na\n# ---\nb\n", "1\n1\n# last\n2\n")]
    [InlineData("#id label\n1 a\n2 a\n3 b\n", "#id cluster\n3 2\n2 1\n1 1\n")]
    public void Files_without_named_columns_have_comments_too(string reference, string predicted) =>
        Two(reference, predicted).Table.Entries().Should().Equal("a/1=2", "b/2=1");

    [Fact]
    public void A_line_that_could_be_either_is_a_row_until_the_option_says_otherwise()
    {
        const string Text = "label,cluster\na,x\n# b,y\na,y\n";
        Command.Compare(Text, "--format", "json").Table.ObjectCount.Should().Be(3);
        Command.Compare(Text).Error.Should().Contain("'# b'").And.Contain("--comment");
        Command.Compare(Text, "--format", "json", "--comment", "#").Table.ObjectCount.Should().Be(2);
        Command.Compare(Text, "--format", "json", "--comment", "none").Table.ObjectCount.Should().Be(3);
        Command
            .Compare("REM label,cluster\nREM a,x\na,x\nREM b,y\na,y\n", "--format", "json", "--comment", "REM")
            .Table.ObjectCount.Should()
            .Be(2);
    }

    [Fact]
    public void A_first_line_that_could_be_either_is_a_row_too() =>
        Command
            .Piped(
                "# b,y\na,x\na,y\n"u8.ToArray(),
                "compare",
                "-",
                "--reference",
                "1",
                "--predicted",
                "2",
                "--header",
                "none"
            )
            .Output.Should()
            .Contain("3 objects");

    [Fact]
    public void A_guess_that_could_be_wrong_is_told_of()
    {
        Command
            .Compare("label,cluster\n1,1\n# 1,2\n2,2\n")
            .Error.Should()
            .Contain("line 3: Skipped 1 comment line, starting with '# 1,2'");
        Command
            .Compare("label,cluster\n1,1\n#1,2\n2,2\n")
            .Error.Should()
            .Contain("'#1' counts as a cluster, among numbers");
        Command
            .Compare("label,cluster\na,1\n# a,2\nb,2\n")
            .Error.Should()
            .Contain("'# a' counts as a cluster. If its line is a comment");
    }

    [Theory]
    [InlineData("1,2\n1,3\n2,3\n", "1/2=1 1/3=1 2/3=1")]
    [InlineData("2,1\n1,3\n2,3\n", "1/3=1 2/1=1 2/3=1")]
    [InlineData("5,7\n1,2\n5,7\n", "1/2=1 5/7=2")]
    [InlineData("a,1\nb,2\na,1\n", "a/1=2 b/2=1")]
    [InlineData("1,2\na,x\nb,y\n", "a/x=1 b/y=1")]
    [InlineData("id,1,2\n7,1,3\n8,2,4\n", "1/3=1 2/4=1")]
    [InlineData("0,1,2\n7,1,3\n8,2,4\n", "1/3=1 2/4=1")]
    public void Numbers_are_positions_unless_the_first_row_is_a_header(string text, string entries) =>
        Command
            .Run("compare", _scratch.Write("rows", text), "--reference", "1", "--predicted", "2", "--format", "json")
            .Table.Entries()
            .Should()
            .Equal(entries.Split(' '));

    private Command Two(string reference, string predicted) =>
        Command.Run("compare", _scratch.Write("a", reference), _scratch.Write("b", predicted), "--format", "json");
}
