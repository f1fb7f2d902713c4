using MLNet.ClusterAgreement.Cli;

namespace MLNet.ClusterAgreement.Tests;

public sealed class RowsOutputTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(
        "--predicted cluster",
        "row,label,cluster,agreement|1,a,1,0.5|2,a,1,0.5|3,a,2,0.5|4,a,2,0.5|5,,2,|6,b,-1,1"
    )]
    [InlineData(
        "--predicted cluster --noise -1 --id key",
        "id,label,cluster,agreement|p,a,1,0.5|q,a,1,0.5|r,a,2,0.5|s,a,2,0.5|t,,2,|u,b,-1,"
    )]
    [InlineData(
        "--predicted cluster exact",
        "row,label,cluster,agreement|1,a,x,1|2,a,x,1|3,a,x,1|4,a,x,1|5,,x,|6,b,y,1"
    )]
    [InlineData(
        "--predicted cluster --count n",
        "row,label,cluster,agreement,count|1,a,1,0.75,1|2,a,1,0.75,2|3,a,2,0.25,1|4,a,2,,0|5,,2,,1|6,b,-1,1,1"
    )]
    public void Each_row_gets_its_agreement(string options, string lines)
    {
        string input = _scratch.Write(
            "in.csv",
            "key,label,cluster,exact,n\np,a,1,x,1\nq,a,1,x,2\n\nr,a,2,x,1\ns,a,2,x,0\nt,NA,2,x,1\nu,b,-1,y,1\n"
        );
        Rows([input, "--reference", "label", .. options.Split(' ')]).Should().Equal(lines.Split('|'));
    }

    [Fact]
    public void Two_files_give_their_ids_and_labels_stay_text()
    {
        string truth = _scratch.Write("a.csv", "id,label\n=1,@x\n2,@x\n3,\"-2+3,\"\"\"\n"),
            found = _scratch.Write("b.csv", "id,cluster\n2,+\u001B\n=1,+\u001B\n");
        Rows(truth, found, "--id", "id", "--allow-unmatched", "--missing-predictions", "separate")
            .Should()
            .Equal("id,label,cluster,agreement", @"2,'@x,'+\u001B,1", @"'=1,'@x,'+\u001B,1", "3,\"'-2+3,\"\"\",,1");
    }

    [Fact]
    public void A_pipe_and_a_saved_table_have_no_rows_to_read_again()
    {
        Command
            .Compare("label,cluster\na,1\nb,2\n", "--rows", _scratch.PathOf("out.csv"))
            .ShouldRefuse("reads the input twice");
        Command
            .Run("compare", _scratch.Write("t.json", Examples.Ecoli.ToJson()), "--rows", _scratch.PathOf("out.csv"))
            .ShouldRefuse("already counted");
    }

    [Theory]
    [InlineData("a,1\nb\n")]
    [InlineData("a,1\nb,2\n")]
    public void Bad_input_or_a_full_standard_output_leaves_existing_files_alone(string rows)
    {
        string[] files =
        [
            _scratch.Write("in.csv", "label,cluster\n" + rows),
            _scratch.Write("out.csv", "before"),
            _scratch.Write("out.html", "before"),
        ];
        using var full = new FullWriter();
        string[] arguments =
        [
            "compare",
            files[0],
            "--reference",
            "label",
            "--predicted",
            "cluster",
            "--rows",
            files[1],
            "--html",
            files[2],
        ];
        Tool.Run(arguments, new Terminal(() => Stream.Null, full, TextWriter.Null, ShowsProgress: false))
            .Should()
            .Be(2);
        files.Skip(1).Select(File.ReadAllText).Should().Equal("before", "before");
        Directory.GetFiles(_scratch.Folder).Should().BeEquivalentTo(files);
    }

    private string[] Rows(params string[] arguments)
    {
        Command run = Command.Run(["compare", .. arguments, "--rows", _scratch.PathOf("out.csv")]);
        run.ExitCode.Should().Be(0, run.Error);
        return File.ReadAllLines(_scratch.PathOf("out.csv"));
    }

    private sealed class FullWriter : StringWriter
    {
        public override void Flush() => throw new IOException("No space left on device");
    }
}
