using System.Text;
using MLNet.ClusterAgreement.Cli;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Files are unpacked and decoded in blocks, whose edges must not show.</summary>
public class BlockEdgeTests
{
    [Theory]
    [InlineData("utf-8", "😀")]
    [InlineData("windows-1252", "été")]
    public void The_first_letter_beyond_ASCII_may_lie_across_an_edge(string name, string label)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.UTF8;
        for (int start = FileContent.BlockLength - 4; start <= FileContent.BlockLength; start++)
        {
            Command run = Run(encoding.GetBytes($"{OneRow(start)}{label},2\n"));
            run.Table.Entries().Should().Equal("a/1=1", $"{label}/2=1");
            run.Error.Contains("line 3: This is not UTF-8").Should().Be(name != "utf-8");
        }
    }

    [Fact]
    public void Half_a_letter_at_the_end_of_the_last_block_is_refused()
    {
        byte[] text = Encoding.UTF8.GetBytes($"{OneRow(FileContent.BlockLength - 4)}é,é");
        Run(text[..^1]).ShouldRefuse("line 3: This line is not UTF-8, but text before it is");
    }

    [Fact]
    public void A_gzip_may_end_anywhere_in_a_block()
    {
        foreach (int missing in new[] { 17, 16, 15, 1, 0, -1 })
        {
            byte[] packed = Command.Gzip(Encoding.UTF8.GetBytes($"{OneRow(FileContent.BlockLength - missing - 3)}b,2"));
            Run(packed).Table.Entries().Should().Equal("a/1=1", "b/2=1");
            Run([.. packed, 0, 0]).Table.Entries().Should().Equal("a/1=1", "b/2=1");
            Run(packed[..^1]).ShouldRefuse("gzip is truncated");
        }
    }

    [Fact]
    public void A_fault_in_a_later_block_leaves_no_temporary_file()
    {
        using var scratch = new Scratch();
        byte[] packed = Command.Gzip([.. "PAR1"u8, .. new byte[10 * FileContent.BlockLength]]);
        Command
            .InOwnProcess("compare", scratch.Write("rows.parquet.gz", packed[..^1]))
            .ShouldRefuse("gzip is truncated");
    }

    private static string OneRow(int length) => "label,cluster\na,1".PadRight(length - 1) + "\n";

    private static Command Run(byte[] file) =>
        Command.Piped(file, "compare", "-", "--reference", "label", "--predicted", "cluster", "--format", "json");
}
