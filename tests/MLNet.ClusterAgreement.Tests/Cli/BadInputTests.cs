using System.IO.Compression;
using System.Text;

namespace MLNet.ClusterAgreement.Tests;

public sealed class BadInputTests : IDisposable
{
    private const string Good = "label,cluster\na,1\na,1\nb,2\nb,2\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("", "", "rows.csv: The file is empty")]
    [InlineData("label,cluster\n", "", "rows.csv: *two")]
    [InlineData("label,cluster\na,1\nNA,1\n", "", "rows.csv: *two")]
    [InlineData(
        "class,cluster\na,1\nb,2\n",
        "",
        "rows.csv: There is no column 'label'. The columns are 'class', 'cluster'."
    )]
    [InlineData("class;group\na;1\nb;2\n", "", "The columns are 'class', 'group'.")]
    [InlineData("label,label,cluster\na,b,1\nb,a,2\n", "", "more than one column 'label'")]
    [InlineData(Good + "c\nb,2\n", "", "rows.csv, line 6: The row has 1 cell, but 2 are expected")]
    [InlineData(Good + "c,1,2\nb,2\n", "", "rows.csv, line 6: The row has 3 cells")]
    [InlineData("label,cluster\na,1,9\na,1\nb,2\nb,2\n", "", "rows.csv, line 2: The row has 3 cells")]
    [InlineData(
        "Title\r\n\r\nlabel,cluster\r\n\"two\r\nlines\",1\r\na,1\r\nb,2\r\nc\r\n",
        "",
        "rows.csv, line 8: The row has 1 cell"
    )]
    [InlineData(Good + "\"c,3\nb,2\n", "", "rows.csv, line 6: A quotation mark is not closed")]
    [InlineData(Good + "c,\"3", "", "rows.csv, line 6: A quotation mark is not closed")]
    [InlineData(
        "label,cluster,size\na,1,\"5\"x\"\nb,2,6\"\nb,2,1\nb,2,1\n",
        "",
        "rows.csv, line 2: A quotation mark is not closed"
    )]
    [InlineData(Good + "c\0,3\n", "", "rows.csv, line 6: There is a NUL character")]
    [InlineData(Good + "NA,3\n", "--missing-labels throw", "rows.csv, line 6: Column 'label' has no label")]
    [InlineData(
        Good + "c,-1\n",
        "--noise -1 --missing-predictions throw",
        "rows.csv, line 6: Column 'cluster' has the noise label"
    )]
    [InlineData("label,cluster,n\na,1,2\nb,2,-3\n", "--count n", "rows.csv, line 3: *-3")]
    [InlineData("label,cluster,n\na,1,2\nb,2,1.5\n", "--count n", "rows.csv, line 3: *1.5")]
    [InlineData("label,cluster,n\na,1,2\nb,2,\n", "--count n", "rows.csv, line 3: *missing")]
    [InlineData("label;cluster;n\na;1;2\nb;2;1.000\n", "--count n", "rows.csv, line 3: *separator of thousands")]
    [InlineData("label,cluster,n\na,1,9223372036854775807\nb,2,1\n", "--count n", "rows.csv: *2^63")]
    [InlineData(Good, "--index Nope", "--index is 'Nope'")]
    [InlineData(Good, "--format xml", "text|json|csv|markdown")]
    [InlineData(Good, "--min ARI=0,7", "INDEX=VALUE")]
    [InlineData(Good, "--min VariationOfInformation=1", "use --max")]
    [InlineData(Good, "--encoding klingon", "--encoding is 'klingon'")]
    [InlineData(Good, "--id label", "--id pairs the rows of two files")]
    [InlineData(Good, "--fromat json", "--fromat")]
    [InlineData(Good, "--missing-values --mni ARI=0.9", "no option '--mni'")]
    [InlineData(Good, "--missing-values NA -min ARI=0.9", "no option '-min'")]
    [InlineData(Good, "--missing-values NA \u2013min ARI=0.9", "no option")]
    [InlineData(Good, "--missing-values NA ARI=0.9", "looks like a gate")]
    [InlineData(Good, "--sheet 1 --mni", "no option '--mni'")]
    [InlineData(Good, "--index ARI --mni", "no option '--mni'")]
    [InlineData(Good, "--form groups", "Pass a second file")]
    public void One_line_names_the_place_and_the_cause(string text, string options, string message) =>
        Command
            .Run([
                .. Arguments(_scratch.Write("rows.csv", text)),
                .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            ])
            .ShouldRefuse(message);

    [Fact]
    public void A_path_that_is_no_file_is_refused()
    {
        Command.Run(Arguments(_scratch.PathOf("absent.csv"))).ShouldRefuse("absent.csv: There is no such file");
        Command.Run(Arguments(_scratch.Folder)).ShouldRefuse("This is a folder");
    }

    [Theory]
    [InlineData(0, 1_000_001)]
    [InlineData(50_000, 1_000_001)]
    [InlineData(50_000, 20_000_000)]
    public void A_line_past_the_limit_is_refused(int rowsBefore, int length) =>
        Command
            .Compare(
                Good + string.Concat(Enumerable.Repeat("a,1\n", rowsBefore)) + new string('x', length) + ",1\na,1\n"
            )
            .ShouldRefuse($"line {rowsBefore + 6}: *limit of 1,000,000 characters");

    [Fact]
    public void Two_encodings_in_one_file_are_refused() =>
        Command
            .Run(Arguments(_scratch.Write("rows.csv", [.. "label,cluster\né,1\n"u8, 0xE9, .. ",1\n"u8])))
            .ShouldRefuse("rows.csv, line 3: This line is not UTF-8");

    [Theory]
    [InlineData(4)]
    [InlineData(200)]
    public void A_truncated_gzip_is_refused(int bytesLost)
    {
        byte[] packed = Command.Gzip(
            Encoding.UTF8.GetBytes(
                Good + string.Concat(Enumerable.Range(0, 50_000).Select(row => $"{row % 977},{row % 13}\n"))
            )
        );
        Command.Run(Arguments(_scratch.Write("whole.csv.gz", packed))).Output.Should().Contain("50,004 objects");
        Command
            .InOwnProcess(Arguments(_scratch.Write("rows.csv.gz", packed[..^bytesLost])))
            .ShouldRefuse("rows.csv.gz: The gzip is truncated");
    }

    [Fact]
    public void A_workbook_is_to_be_saved_as_CSV()
    {
        using (ZipArchive workbook = ZipFile.Open(_scratch.PathOf("book.xlsx"), ZipArchiveMode.Create))
        {
            workbook.CreateEntry("xl/workbook.xml");
        }

        Command.Run(Arguments(_scratch.PathOf("book.xlsx"))).ShouldRefuse("book.xlsx: *Save the sheet as CSV");
        Command
            .Run(Arguments(_scratch.Write("book.xls", [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1])))
            .ShouldRefuse("book.xls: *Save the sheet as CSV");
    }

    [Fact]
    public void Only_a_run_that_succeeds_replaces_the_report()
    {
        string report = _scratch.Write("report.html", "before");
        Command.Compare(Good + "c\n", "--html", report).ShouldRefuse("line 6");
        File.ReadAllText(report).Should().Be("before");
        Command.Compare(Good, "--html", report).ExitCode.Should().Be(0);
        File.ReadAllText(report).Should().StartWith("<!DOCTYPE html>");
        Directory.GetFiles(_scratch.Folder).Should().Equal(report);
    }

    [Fact]
    public void The_report_can_not_replace_an_input_or_go_to_an_absent_folder()
    {
        string rows = _scratch.Write("rows.csv", Good);
        Command.Run([.. Arguments(rows), "--html", rows]).ShouldRefuse("would overwrite an input");
        Command
            .Run([.. Arguments(rows), "--html", _scratch.PathOf("absent/report.html")])
            .ShouldRefuse("folder for the report does not exist");
        File.ReadAllText(rows).Should().Be(Good);
    }

    private static string[] Arguments(string path) =>
        ["compare", path, "--reference", "label", "--predicted", "cluster"];
}
