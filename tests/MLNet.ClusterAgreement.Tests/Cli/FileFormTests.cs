using System.Text;
using CsCheck;
using MLNet.ClusterAgreement.Cli;

namespace MLNet.ClusterAgreement.Tests;

public sealed class FileFormTests : IDisposable
{
    private const string Clean = "label,cluster\nété,1\nété,1\nété,2\ndog,2\ndog,2\n";

    private static readonly string[] Expected = ["dog/2=2", "été/1=2", "été/2=1"];

    private static readonly Dictionary<string, string> Forms = new()
    {
        ["clean"] = Clean,
        ["semicolons"] = Clean.Replace(',', ';'),
        ["tabs"] = Clean.Replace(',', '\t'),
        ["pipes"] = Clean.Replace(',', '|'),
        ["one space"] = Clean.Replace(',', ' '),
        ["aligned with spaces"] = "  label   cluster\n    été         1\n été 1  \n été   2\n dog   2\n dog   2\n",
        ["a sep= line"] = "sep=:\n" + Clean.Replace(',', ':'),
        ["CRLF"] = Clean.ReplaceLineEndings("\r\n"),
        ["CR"] = Clean.ReplaceLineEndings("\r"),
        ["mixed line endings"] = "label,cluster\r\nété,1\nété,1\rété,2\r\ndog,2\ndog,2",
        ["no last line ending"] = Clean.TrimEnd(),
        ["every cell quoted"] =
            "\"label\",\"cluster\"\n\"été\",\"1\"\n\"été\",\"1\"\n\"été\",\"2\"\n\"dog\",\"2\"\n\"dog\",\"2\"\n",
        ["quoted delimiters and lines"] =
            "\"a\nnote\",label,cluster\n\"a, \"\"b\"\"\",été,1\n\"two\nlines\",été,1\n,\"été\",2\n,dog,2\n,dog,2\n",
        ["a title"] = "Results of March\n\n" + Clean,
        ["a title with commas"] = "Results, final\n" + Clean,
        ["a title padded by a spreadsheet"] = "Results,\n,\n" + Clean,
        ["empty rows"] = "\nlabel,cluster\n\nété,1\n,\nété,1\n  \nété,2\ndog,2\ndog,2\n\n\n",
        ["empty rows between bars"] = Clean.Replace(',', '|').Replace("\ndog", "\n|\ndog"),
        ["names in another case and with spaces"] = Clean.Replace("label,cluster", " LABEL , Cluster "),
        ["spaces around cells"] = Clean.Replace(",", " ,  "),
        ["a delimiter ending each row"] = "label,cluster\nété,1,\nété,1,\nété,2,\ndog,2,\ndog,2,\n",
        ["decomposed accents"] = Clean.Replace("été,2", "e\u0301te\u0301,2"),
        ["the index of pandas"] = ",label,cluster\n0,été,1\n1,été,1\n2,été,2\n3,dog,2\n4,dog,2\n",
        ["the row names of R"] =
            "\"label\" \"cluster\"\n\"1\" \"été\" 1\n\"2\" \"été\" 1\n\"3\" \"été\" 2\n\"4\" \"dog\" 2\n\"5\" \"dog\" 2\n",
        ["the row names of R with tabs"] =
            "label\tcluster\nr1\tété\t1\nr2\tété\t1\nr3\tété\t2\nr4\tdog\t2\nr5\tdog\t2\n",
        ["decimal commas beside semicolons"] =
            "x;y;label;cluster\n1,5;2,5;été;1\n1,5;2,5;été;1\n1,5;2,5;été;2\n1,5;2,5;dog;2\n1,5;2,5;dog;2\n",
    };

    private readonly Scratch _scratch = new();

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(FormNames))]
    public void A_file_as_people_save_it_reads_like_a_clean_one(string form)
    {
        MatchingTable table = Command.Compare(Forms[form], "--format", "json").Table;
        table.Entries().Should().Equal(Expected);
        table.SkippedRowCount.Should().Be(0);
    }

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public void The_encoding_is_found_in_a_file_a_gzip_and_a_pipe(string name, bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)];
        foreach (byte[] stored in new[] { bytes, Command.Gzip(bytes) })
        {
            foreach (string path in new[] { _scratch.Write("rows", stored), "-" })
            {
                Command run = Command.Piped(
                    stored,
                    "compare",
                    path,
                    "--reference",
                    "label",
                    "--predicted",
                    "cluster",
                    "--format",
                    "json"
                );
                run.Table.Entries().Should().Equal(Expected);
                run.Error.Contains("read as Windows-1252").Should().Be(name == "windows-1252");
            }
        }
    }

    [Fact]
    public void Random_files_are_counted_like_the_plain_loop() =>
        Gen.Select(
                Gen.OneOfConst(',', ';', '\t', '|'),
                Gen.OneOfConst("\n", "\r\n", "\r"),
                Gen.OneOfConst(2, 3, 50, 20_000),
                Gen.Int
            )
            .Always(
                form =>
                {
                    (char delimiter, string ending, int rows, int seed) = form;
                    string[] pool =
                    [
                        "a",
                        "b c",
                        "0008",
                        "8",
                        "x,y",
                        "x;y",
                        "x|y",
                        "say \"hi\"",
                        "two\nlines",
                        "日本語",
                        "😀",
                        "ß",
                    ];
                    var random = new Random(seed);
                    string[] labels = random.GetItems(pool, rows),
                        clusters = random.GetItems(pool, rows);
                    string Cell(string text) =>
                        random.Next(4) == 0 || text.AsSpan().ContainsAny(delimiter, '"', '\n')
                            ? $"\"{text.Replace("\"", "\"\"")}\""
                            : text;
                    string text =
                        $"cluster{delimiter}label{ending}"
                        + string.Join(
                            ending,
                            labels.Zip(clusters, (label, cluster) => Cell(cluster) + delimiter + Cell(label))
                        );
                    Command.Compare(text, "--format", "json").Table.ShouldCount(labels, clusters);
                },
                60
            );

    [Fact]
    public void Rows_and_lines_stay_right_wherever_the_text_is_cut_for_threads() =>
        Gen.Select(Gen.OneOfConst("\n", "\r\n", "\r"), Gen.Int[0, 23], Gen.OneOfConst(1, 5, 40_000))
            .Always(
                form =>
                {
                    (string ending, int shift, int breaks) = form;
                    string label = "a" + string.Concat(Enumerable.Repeat($"{ending}#,", breaks)) + "b",
                        row = $"\"{label}\",1{ending}b,2{ending}";
                    int copies = 1 + (3 * TextChunks.ChunkLength / row.Length);
                    string text =
                        $"label,cluster{ending}b,2{new string(' ', shift)}{ending}"
                        + string.Concat(Enumerable.Repeat(row, copies));
                    Command
                        .Compare(text, "--format", "json")
                        .Table.Entries()
                        .Should()
                        .Equal($"{label}/1={copies}", $"b/2={copies + 1}");
                    Command
                        .Compare($"{text}c{ending}{text}d")
                        .ShouldRefuse($"line {3 + (copies * (breaks + 2))}: The row has 1 cell");
                },
                18
            );

    [Theory]
    [InlineData("--noise", "-1")]
    [InlineData("--noise", "-1.0")]
    [InlineData("--missing-values", "-1")]
    public void A_number_matches_every_spelling_of_it(string option, string number) =>
        Command
            .Compare(
                "label;cluster\na;1\na;-10\nb;-1\nb;-1.000000000000000000e+00\nb;-1,0\nb;-10E-1\n",
                "--format",
                "json",
                option,
                number
            )
            .Table.Entries()
            .Should()
            .Equal("a/-10=1", "a/1=1");

    [Fact]
    public void The_usual_spellings_are_missing_unless_an_option_says_otherwise()
    {
        const string Text = "label,cluster\na,1\nb,1\n,1\nNA,1\nN/A,1\nNaN,1\nnull,1\n?,1\n";
        Command.Compare(Text, "--format", "json").Table.ReferenceLabels.Should().Equal("?", "a", "b");
        Command
            .Compare(Text, "--format", "json", "--missing-values", "?", "null")
            .Table.ReferenceLabels.Should()
            .Equal("N/A", "NA", "NaN", "a", "b");
        Command.Compare(Text, "--format", "json", "--missing-values", "").Table.SkippedRowCount.Should().Be(1);
    }

    [Theory]
    [InlineData("skip", 2, 1)]
    [InlineData("group", 5, 2)]
    [InlineData("separate", 5, 4)]
    public void Noise_follows_the_policy_for_missing_predictions(string policy, int objects, int clusters)
    {
        MatchingTable table = Command
            .Compare(
                "label,cluster\na,0\na,0\nb,-1\nb,-1\nb,\n",
                "--format",
                "json",
                "--noise",
                "-1",
                "--missing-predictions",
                policy
            )
            .Table;
        (table.ObjectCount, table.PredictedLabels.Count).Should().Be((objects, clusters));
    }

    [Theory]
    [InlineData("Cat", "cat", "differ only in letter case")]
    [InlineData("1", "1.0", "are the same number")]
    [InlineData("1", "１", "differ only in the form of a character")]
    [InlineData("a", "#N/A", "name it in --missing-values")]
    [InlineData("a", "label", "repeats the header")]
    [InlineData("0.25", "0.5", "not a whole number")]
    public void Doubtful_labels_stay_apart_with_a_warning(string first, string second, string warning)
    {
        Command run = Command.Compare(
            $"label,cluster\n{first},1\n{first},1\n{second},2\n{second},2\n",
            "--format",
            "json"
        );
        run.Table.ReferenceLabels.Should().BeEquivalentTo(first, second);
        run.Error.Should().StartWith("warning: standard input").And.Contain(warning);
    }

    [Fact]
    public void A_row_of_totals_among_numbers_is_warned_of() =>
        Command
            .Compare("label,cluster\n1,1\n1,2\n2,2\nTotal,5\n")
            .Error.Should()
            .Contain("'Total' counts as a cluster, among numbers");

    [Fact]
    public void Row_names_that_could_be_halves_of_labels_are_warned_of()
    {
        const string Text = "label,cluster\nSmith, J,1\nDoe, A,2\nRoe, A,2\n";
        Command.Compare(Text).Error.Should().Contain("line 1: The header is one cell short");
        Command.Compare(Text, "--row-names", "no").ShouldRefuse("line 2: The row has 3 cells");
    }

    [Fact]
    public void Labels_that_are_all_numbers_are_in_the_order_of_their_texts()
    {
        var random = new Random(1);
        string[] labels = [.. Enumerable.Range(0, 3000).Select(row => $"{random.Next(1 << (row % 23))}"), "4194303"];
        string rows = string.Concat(labels.Select(label => $"{label},{label.Length}\n"));
        Command
            .Compare($"label,cluster\n{rows}", "--format", "json")
            .Table.ShouldCount(labels, labels.Select(label => label.Length));
    }

    [Fact]
    public void A_number_is_one_label_with_or_without_spaces_and_quotation_marks() =>
        Command
            .Compare(
                "label,cluster\n8,4194304\n 8 ,4194304\n\"8\",\"4194304\"\n\" 8\", 4194304\nx,y\n",
                "--format",
                "json"
            )
            .Table.Entries()
            .Should()
            .Equal("8/4194304=4", "x/y=1");

    [Fact]
    public void Leading_zeros_make_another_label_without_a_warning()
    {
        Command run = Command.Compare("label,cluster\n0008,1\n0008,1\n8,2\n8,2\n", "--format", "json");
        run.Table.Entries().Should().Equal("0008/1=2", "8/2=2");
        run.Error.Should().BeEmpty();
    }

    [Theory]
    [InlineData("label:cluster\na:1\nb:2\n", "--delimiter :", "a/1=1 b/2=1")]
    [InlineData("label,cluster\nold,rows\nlabel,cluster\na,1\nb,2\n", "--header 3", "a/1=1 b/2=1")]
    [InlineData("label,cluster\n5\",1\nb,2\n", "--no-quotes", "5\"/1=1 b/2=1")]
    [InlineData("label,cluster\nr,a,1\nr,b,2\n", "--row-names yes", "a/1=1 b/2=1")]
    [InlineData("label,cluster\né,1\nb,2\n", "--encoding windows-1252", "b/2=1 Ã©/1=1")]
    [InlineData("{\"x\"},label,cluster\n,a,1\n,b,2\n", "--input-format csv", "a/1=1 b/2=1")]
    [InlineData("label,cluster,n\na,1,5000000000\nb,2,2.0\nc,3,0\n", "--count n", "a/1=5000000000 b/2=2")]
    public void Options_override_the_guesses(string text, string options, string entries) =>
        Command
            .Compare(text, ["--format", "json", .. options.Split(' ')])
            .Table.Entries()
            .Should()
            .Equal(entries.Split(' '));

    [Fact]
    public void Columns_without_a_header_go_by_position() =>
        Command
            .Piped(
                "a,x,1\nb,x,2\n"u8.ToArray(),
                "compare",
                "-",
                "--header",
                "none",
                "--reference",
                "1",
                "--predicted",
                "3",
                "--format",
                "json"
            )
            .Table.Entries()
            .Should()
            .Equal("a/1=1", "b/2=1");
}
