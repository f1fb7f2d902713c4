using System.Globalization;
using System.Text;
using System.Text.Json;
using MLNet.ClusterAgreement.Cli;

namespace MLNet.ClusterAgreement.Tests;

public sealed class OutputTests
{
    // For cluster, a = 2, b = 4, c = 1 and d = 8, so Jaccard is 2/7 and adjusted Rand is 8/33.
    private const string Text = "label,cluster,exact\na,1,x\na,1,x\na,2,x\nb,2,y\nb,3,y\nb,3,y\n";

    [Fact]
    public void CSV_has_all_digits_in_any_culture()
    {
        string[][] rows =
        [
            .. Lines(
                    Expect.InCulture("de-DE", () =>
                        Command.Compare(Text, "--format", "csv", "--index", "ari", "JACCARD")
                    )
                )
                .Select(line => line.Split(',')),
        ];
        rows[0].Should().Equal("name", "objectCount", "skippedRowCount", "isTiedWithBest", "AdjustedRand", "Jaccard");
        rows[1][..4].Should().Equal("cluster", "6", "0", "true");
        rows[1]
            [4..]
            .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))
            .Should()
            .Equal([8.0 / 33, 2.0 / 7], (x, y) => Math.Abs(x - y) < 1e-15);
    }

    [Theory]
    [InlineData("text", "0.2424")]
    [InlineData("markdown", "| AdjustedRand | 0.2424 |")]
    [InlineData("json", "\"AdjustedRand\": 0.242424")]
    public void Results_go_to_standard_output_and_warnings_to_standard_error(string format, string value)
    {
        Command run = Command.Compare(Text + "NA,1,x\n", "--format", format);
        run.Output.Should().Contain(value).And.NotContain("warning: ");
        run.Error.Should().StartWith("warning: Skipped 1 row");
    }

    [Fact]
    public void Several_columns_are_ranked_best_first()
    {
        Command run = Command.Compare(Text, "exact", "--format", "json", "--index", "all");
        run.Results.Select(result => result.GetProperty("name").GetString()).Should().Equal("exact", "cluster");
        run.Results[1].GetProperty("differenceFromBest").GetProperty("estimate").GetDouble().ShouldBeNear(-25.0 / 33);
        run.Results[1].GetProperty("metrics").GetProperty("indices").EnumerateObject().Should().HaveCount(36 + 7 + 16);
    }

    [SkippableFact]
    public void Minimax_wins_among_the_E_coli_clusterings()
    {
        string path = Surroundings.SharedData("ecoli-clusterings.csv");
        JsonElement[] results = Command
            .Run([
                "compare",
                path,
                "--format",
                "json",
                "--reference",
                "site",
                "--predicted",
                .. File.ReadLines(path).First().Replace("\"", "").Split(',')[1..],
            ])
            .Results;
        results.Should().HaveCount(11);
        results[..2]
            .Select(result =>
                (
                    result.GetProperty("name").GetString(),
                    Math.Round(
                        result.GetProperty("metrics").GetProperty("indices").GetProperty("AdjustedRand").GetDouble(),
                        6
                    )
                )
            )
            .Should()
            .Equal(("FCPS_Minimax", 0.740359), ("FCPS_AdaptiveDensityPeak", 0.547905));
    }

    [Theory]
    [InlineData("--min AdjustedRand=0.24", 0)]
    [InlineData("--min AdjustedRand=0.25", 1)]
    [InlineData("--min ARI=0.2 Jaccard=0.3", 1)]
    [InlineData("exact --min ARI=1", 0)]
    [InlineData("--max VariationOfInformation=0.9", 0)]
    [InlineData("--max VariationOfInformation=0.8", 1)]
    public void A_missed_gate_exits_with_1_and_still_prints(string options, int exitCode)
    {
        Command run = Command.Compare(Text, options.Split(' '));
        (run.ExitCode, run.Error.StartsWith("gate missed: ", StringComparison.Ordinal))
            .Should()
            .Be((exitCode, exitCode == 1));
        run.Output.Should().Contain("0.2424");
    }

    [Fact]
    public void An_undefined_index_misses_every_gate() =>
        Command.Compare("label,cluster\na,1\na,2\n", "--min", "WallacePrecision=0").ExitCode.Should().Be(1);

    [Fact]
    public void Saved_tables_metrics_and_results_open_again()
    {
        static Command Open(string json, params string[] options) =>
            Command.Piped(Encoding.UTF8.GetBytes(json), ["compare", "-", "--format", "json", .. options]);
        Open(Examples.Ecoli.Table.ToJson()).Table.Entries().Should().Equal(Examples.Ecoli.Table.Entries());
        Open(Examples.Ecoli.ToJson()).Table.Entries().Should().Equal(Examples.Ecoli.Table.Entries());
        string ranking = Command.Compare(Text, "exact", "--format", "json").Output;
        Open(ranking, "--predicted", "exact").Table.Entries().Should().Equal("a/x=3", "b/y=3");
        Open(ranking).ShouldRefuse("Name one result with --predicted*'exact', 'cluster'");
        Open(ranking[..^20]).ShouldRefuse("malformed");
        Open(Examples.Ecoli.ToJson(), "--noise", "Z1").ShouldRefuse("already counted");
    }

    [Theory]
    [InlineData("text")]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("markdown")]
    public void No_control_character_reaches_the_terminal(string format)
    {
        Command run = Command.Piped(
            "label,\u001B[2J\n\u001B[31mA\u009B,1\n\u001B[31ma\u009B,1\n\u202Eb,2\n\u202Eb,2\n"u8.ToArray(),
            "compare",
            "-",
            "--reference",
            "label",
            "--predicted",
            "\u001B[2J",
            "--format",
            format
        );
        run.Error.Should().Contain(@"\u001B[31mA");
        run.Output.Should().Contain("u001B");
        (run.Output + run.Error).Should().NotContainAny("\u001B", "\u009B", "\u202E");
    }

    [Theory]
    [InlineData("=1+1", "'=1+1,")]
    [InlineData("@SUM(A1)", "'@SUM(A1),")]
    [InlineData("a;=1", "\"a;=1\",")]
    public void A_name_is_no_formula_in_CSV(string name, string start) =>
        Lines(
            Command.Piped(
                Encoding.UTF8.GetBytes($"label,{name}\na,1\nb,2\n"),
                "compare",
                "-",
                "--reference",
                "label",
                "--predicted",
                name,
                "--format",
                "csv"
            )
        )[1]
            .Should()
            .StartWith(start);

    [Fact]
    public void A_label_is_no_markup_in_Markdown() =>
        Command
            .Compare("label,cluster\n<script>,a|b\n<script>,a|b\n![x](y),2\n![x](y),2\n", "--format", "markdown")
            .Output.Should()
            .ContainAll("| &lt;script&gt; |", @"| a\|b |", @"| \!\[x\]\(y\) |")
            .And.NotContainAny("<script>", "a|b");

    [Fact]
    public void The_catalogue_lists_every_index() =>
        Lines(Command.Run("indices"))
            .Select(line => line.Split(' ')[0])
            .Should()
            .Contain(AgreementIndex.All.Select(index => index.Name));

    [Theory]
    [InlineData(true, 0, @"^\r\[#{15} {15}\] 1,000 rows\r +\r$")]
    [InlineData(true, long.MaxValue, "^$")]
    [InlineData(false, 0, "^$")]
    public void Progress_shows_only_on_long_runs_in_a_terminal_and_is_cleared(
        bool isTerminal,
        long quietMilliseconds,
        string pattern
    )
    {
        using var error = new StringWriter();
        using (
            var bar = new ProgressBar(
                new Terminal(() => Stream.Null, TextWriter.Null, error, isTerminal),
                quietMilliseconds
            )
        )
        {
            bar.Show(1000, 0.5);
        }

        error.ToString().Should().MatchRegex(pattern);
    }

    private static string[] Lines(Command run) => run.Output.Split(Environment.NewLine);
}
