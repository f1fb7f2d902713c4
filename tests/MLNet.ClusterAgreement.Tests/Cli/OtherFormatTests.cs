using System.Text;

namespace MLNet.ClusterAgreement.Tests;

public sealed class OtherFormatTests : IDisposable
{
    private const string Lines = """
        {"label": "été", "cluster": 1}
        {"cluster": 1.0, "tags": [{"label": 7}], "label": "été"}
        {"label": "dog", "cluster": "2", "x": NaN}

        """;

    private static readonly string[] Expected = ["dog/2=1", "été/1=2"];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("", "\n", "utf-8")]
    [InlineData("\uFEFF", "\r\n", "utf-8")]
    [InlineData("\uFEFF", "\r", "utf-16")]
    [InlineData("Results of March\n\n", "\n\n \n", "utf-8")]
    public void JSON_Lines_read_as_people_save_them(string top, string ending, string encoding) =>
        Run(Encoding.GetEncoding(encoding).GetBytes(top + Lines.ReplaceLineEndings(ending)))
            .Table.Entries()
            .Should()
            .Equal(Expected);

    [Fact]
    public void In_JSON_Lines_null_and_an_absent_key_are_missing_and_long_numbers_stay_apart()
    {
        MatchingTable table = Command
            .Compare(
                """
                {"cluster": 1}
                {"label": null, "cluster": 1}
                {"label": NaN, "cluster": 1}
                {"label": "a NaN", "cluster": 123456789012345678901234567890123}
                {"label": true, "cluster": 123456789012345678901234567890124}
                """,
                "--format",
                "json"
            )
            .Table;
        table
            .Entries()
            .Should()
            .Equal("True/123456789012345678901234567890124=1", "a NaN/123456789012345678901234567890123=1");
        table.SkippedRowCount.Should().Be(3);
    }

    [Theory]
    [InlineData("""{"label": "a", "clus""", "line 4: *truncated")]
    [InlineData("""{"label": "a", "cluster": 1} {"label": "a", "cluster": 1}""", "line 4: *not one whole JSON object")]
    [InlineData("""{"label": ["a"], "cluster": 1}""", "line 4: The key 'label' holds a list")]
    [InlineData("""{"label": "a", "label": "b", "cluster": 1}""", "line 4: The key 'label' occurs twice")]
    public void A_bad_line_of_JSON_is_named(string line, string message) =>
        Command.Compare(Lines + line).ShouldRefuse(message);

    [Fact]
    public void A_workbook_reads_as_people_save_it()
    {
        object?[][] rows =
        [
            ["Results"],
            [],
            [null, " Label ", "cluster"],
            [null, "été", 1],
            [],
            [null, "été", "1"],
            [null, "dog", 2.0],
            [],
            [],
        ];
        Run(Writers.Workbook(("Data", rows))).Table.Entries().Should().Equal(Expected);
    }

    [Fact]
    public void A_sheet_is_chosen_by_name_or_number_and_a_fault_names_its_row()
    {
        byte[] book = Writers.Workbook(
            (
                "Notes",
                [
                    ["none here"],
                    ["or here"],
                ]
            ),
            (
                "Data",
                [
                    ["label", "cluster"],
                    ["a\nb", 1],
                    ["say \"c\"", 2],
                    [null, 2],
                ]
            )
        );
        Run(book).Error.Should().Contain("found in the sheet 'Data'");
        Run(book, "--sheet", "Notes").ShouldRefuse("no column 'label'");
        Run(book, "--sheet", "data").Table.ObjectCount.Should().Be(2);
        Run(book, "--sheet", "2", "--missing-labels", "throw").ShouldRefuse("row 4: Column 'label' has no label");
        Run(book, "--sheet", "Other").ShouldRefuse("The sheets are 'Notes', 'Data'");
        Run(book[..^40]).ShouldRefuse("truncated or damaged workbook");
        Command.Compare(Lines, "--sheet", "1").ShouldRefuse("--sheet");
    }

    [Fact]
    public void A_formula_without_a_value_is_refused_only_in_a_compared_column()
    {
        static byte[] Book(string cluster, string spare) =>
            Writers.WorkbookOf(
                (
                    "Data",
                    [
                        "<row><c t='str'><v>label</v></c><c t='str'><v>cluster</v></c><c t='str'><v>spare</v></c></row>",
                        $"<row><c><v>1</v></c><c><f>1+1</f>{cluster}</c><c><f>2+2</f>{spare}</c></row>",
                        "<row><c><v>1</v></c><c><v>2</v></c><c><v>3</v></c></row>",
                    ]
                )
            );

        Run(Book("<v>2</v>", "<v></v>")).Table.Entries().Should().Equal("1/2=2");
        Run(Book("<v></v>", "<v>4</v>")).ShouldRefuse("'cluster' has a formula without a stored value");
        Run(Book("", "")).ShouldRefuse("'cluster' has a formula without a stored value");
    }

    [Fact]
    public void An_array_of_records_must_be_whole()
    {
        const string Records =
            """[{"label":"été","cluster":1,"x":"],\"\\"},{"label":"été","cluster":1},{"label":"dog","cluster":2}]""";

        Run(Encoding.UTF8.GetBytes(Records)).Table.Entries().Should().Equal(Expected);
        Run(Encoding.UTF8.GetBytes(Records[..^1])).ShouldRefuse("JSON array is truncated");
        Run(Encoding.UTF8.GetBytes(Records + "[]")).ShouldRefuse("text after it");
    }

    [Fact]
    public void A_header_may_be_given_far_down()
    {
        string text =
            string.Concat(Enumerable.Repeat("label,cluster\r\nold,0\r\n", 20_000))
            + "label,cluster\nété,1\nété,1\ndog,2\n";
        Command run = Run(Encoding.UTF8.GetBytes(text), "--header", "40001");

        run.Table.Entries().Should().Equal(Expected);
        run.Error.Should().Contain("Skipped 40,000 lines above the table");
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused() =>
        Run(Writers.WorkbookOf(("Data", Enumerable.Repeat(new string(' ', 1_000_000), 101))))
            .ShouldRefuse("past the limit of 100 MB");

    [Theory]
    [InlineData("<i2", "FFFF FFFF 0200", "-1 2")]
    [InlineData(">i4", "00000100 00000100 FFFFFFFE", "256 -2")]
    [InlineData("<u8", "FFFFFFFFFFFFFFFF FFFFFFFFFFFFFFFF 0100000000000000", "18446744073709551615 1")]
    [InlineData("|b1", "01 01 00", "True False")]
    [InlineData("<f2", "003C 003C 0040", "1 2")]
    [InlineData("<f4", "0000803F 0000803F 00000040", "1 2")]
    [InlineData(">f8", "3FF0000000000000 3FF0000000000000 4000000000000000", "1 2")]
    [InlineData("|S2", "6100 6100 6262", "a bb")]
    [InlineData("<U2", "E900000000000000 E900000000000000 6200000062000000", "é bb")]
    public void An_array_of_numpy_is_one_column(string type, string hex, string labels) =>
        Npy(Writers.Npy(type, "3,", Convert.FromHexString(hex.Replace(" ", ""))))
            .Table.Entries()
            .Should()
            .BeEquivalentTo($"{labels.Split(' ')[0]}/x=2", $"{labels.Split(' ')[1]}/y=1");

    [Theory]
    [InlineData("|O", "3,", 24, "pickled objects")]
    [InlineData("<i4", "3, 2", 24, "shape (3, 2)")]
    [InlineData("<i4", "", 4, "one dimension")]
    [InlineData("<c16", "3,", 48, "does not hold booleans")]
    [InlineData("<i4", "3,", 11, "truncated")]
    [InlineData("<i4", "9000000000000,", 12, "truncated")]
    [InlineData("<i4", "3,", 13, "More bytes follow")]
    [InlineData("<U99999999", "3,", 12, "limit")]
    public void Another_array_is_refused(string type, string shape, int bytes, string message) =>
        Npy(Writers.Npy(type, shape, new byte[bytes])).ShouldRefuse(message);

    [Theory]
    [InlineData("\u0089HDF\r\n\u001A\n", "HDF5")]
    [InlineData("\u0080\u0004\u0095", "pickle")]
    [InlineData("ARROW1\0\0", "Feather")]
    [InlineData("<?xml version='1.0'?>\n<a/>\n", "XML")]
    [InlineData("@relation r\n@attribute label numeric\n@data\n{0 1}\n", "sparse rows")]
    public void A_form_that_is_not_read_is_named(string start, string message) =>
        Run(Encoding.Latin1.GetBytes(start)).ShouldRefuse(message);

    [Fact]
    public void Every_member_of_a_gzip_is_read_and_only_padding_may_follow()
    {
        byte[] members =
        [
            .. Command.Gzip("label,cluster\nété,1\n"u8.ToArray()),
            .. Command.Gzip("été,1\ndog,2\n"u8.ToArray()),
        ];
        Run(members).Table.Entries().Should().Equal(Expected);
        Run([.. members, 0x1F]).ShouldRefuse("gzip is truncated or damaged");
        Run([.. members, .. "dog,2\n"u8]).ShouldRefuse("other bytes follow");
        Run([.. members, .. "x\n"u8]).ShouldRefuse("other bytes follow");
        Run([.. members, .. new byte[100_000], 1]).ShouldRefuse("other bytes follow");
        Run([.. members[..^12], .. new byte[100]]).ShouldRefuse("gzip is truncated or damaged");
        Assert.All(
            [
                [0],
                "\n"u8.ToArray(),
                "\r\n"u8.ToArray(),
                new byte[100_000],
            ],
            (byte[] padding) => Run([.. members, .. padding]).Table.Entries().Should().Equal(Expected)
        );
    }

    [Fact]
    public void JSON_past_the_limit_is_refused_without_being_held()
    {
        byte[] blanks = Command.Gzip(Encoding.ASCII.GetBytes(new string(' ', 20_000_000)));
        byte[] table = Encoding.UTF8.GetBytes(Examples.Ecoli.Table.ToJson());

        Command
            .Run("compare", _scratch.Write("long.gz", [.. Command.Gzip(table), .. blanks]), "--format", "json")
            .Table.ObjectCount.Should()
            .Be(336);
        var terminal = new Cli.Terminal(() => Stream.Null, TextWriter.Null, TextWriter.Null, ShowsProgress: false);
        using var content = new Cli.FileContent(_scratch.PathOf("long.gz"), terminal);
        var file = new Cli.InputFile(content, new(), new());
        new Cli.SavedTable(file, new(new Cli.TextDecoder(file).Blocks())) { MaxLength = 18_000_000 }
            .Invoking(saved => saved.ReadTable(null))
            .Should()
            .Throw<Cli.BadInputException>()
            .WithMessage("*longer than the limit of 18,000,000 characters*");
    }

    private static Command Run(byte[] file, params string[] options) =>
        Command.Piped(
            file,
            ["compare", "-", "--reference", "label", "--predicted", "cluster", "--format", "json", .. options]
        );

    private Command Npy(byte[] file) =>
        Command.Run("compare", _scratch.Write("a.npy", file), _scratch.Write("b.txt", "x\nx\ny\n"), "--format", "json");
}
