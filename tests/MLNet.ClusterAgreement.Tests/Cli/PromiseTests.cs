namespace MLNet.ClusterAgreement.Tests;

/// <summary>What a release read is still read.</summary>
public sealed class PromiseTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>The variable GRAMMAR_FILES asks for more files.</summary>
    [SkippableFact]
    public void What_a_release_read_rightly_from_cells_of_a_grammar_is_still_right()
    {
        ReleasedCommand[] releases = ReleasedCommand.LoadAll();
        int count = int.TryParse(Environment.GetEnvironmentVariable("GRAMMAR_FILES"), out int asked) ? asked : 300;
        List<string> lost = [];
        int promised = 0;
        for (int seed = 0; seed < count; seed++)
        {
            var random = new Random(seed);
            int[] labels = [.. Enumerable.Range(0, 40).Select(_ => random.Next(3))];
            int[] clusters = Array.ConvertAll(labels, label => random.Next(4) == 0 ? random.Next(4) : label);
            string[] arguments =
            [
                "compare",
                .. new GrammarFiles(_scratch, random).Write(labels, clusters),
                "--format",
                "json",
            ];
            double expected = new ClusterAgreementMetrics(MatchingTable.FromLabels(labels, clusters)).AdjustedRand;
            bool IsRight(Command run) =>
                run.ExitCode == 0
                && run.Table.ObjectCount == labels.Length
                && Math.Abs(run.AdjustedRand - expected) < 1e-12;

            if (Array.Find(releases, release => IsRight(release.Run(arguments))) is { } keeper)
            {
                promised++;
                Command now = Command.Run(arguments);
                if (!IsRight(now))
                {
                    lost.Add(
                        $"{seed}, as {keeper.Name}: {string.Join(" / ", File.ReadLines(arguments[1]).Take(5))} {string.Join(' ', arguments[2..])} {now.Error}"
                    );
                }
            }
        }

        string.Join("\n", lost).Should().BeEmpty();
        promised.Should().BeGreaterThan(count / 3);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30_000)]
    public void Runs_inside_cells_and_inches_are_told_apart_in_any_row_of_a_pipe(int plainRows)
    {
        string plain = string.Concat(Enumerable.Repeat("ok,ok,c,3\n", plainRows));
        string odd = string.Concat(
            Enumerable.Repeat("name=\"Smith, J\",ok,a,1\n15\",17\",b,2\nok,=\"1,\",a,1\n", 5000)
        );

        Command run = Command.Compare($"note,size,label,cluster\n{plain}{odd}", "--format", "json");

        (run.AdjustedRand, run.Table.ObjectCount, run.Table.ReferenceLabels[0])
            .Should()
            .Be((1, 15_000 + plainRows, "a"));
    }

    [Fact]
    public void A_run_in_every_row_is_not_taken_for_names_of_rows()
    {
        string rows = string.Concat(
            Enumerable.Range(1, 20).Select(row => $"{row},{row % 2},{row % 2},name=\"Lee, {row}\"\n")
        );

        Command.Compare($"id,label,cluster,note\n{rows}", "--format", "json").AdjustedRand.Should().Be(1);
    }

    [Theory]
    [InlineData("--reference=", "label", "--predicted=", "cluster")]
    [InlineData(
        "--reference",
        "label",
        "--predicted",
        "cluster",
        "--noise=",
        "-1",
        "--delimiter=",
        ",",
        "--missing-values=",
        "NA",
        "--no-quotes="
    )]
    public void A_value_may_follow_an_option_that_ends_in_an_equals_sign(params string[] options) =>
        Command
            .Run([
                "compare",
                _scratch.Write("a.csv", "label,cluster\na,1\na,1\nb,2\nb,2\n"),
                .. options,
                "--format=",
                "json",
            ])
            .AdjustedRand.Should()
            .Be(1);

    [Fact]
    public void Labels_that_look_like_shares_are_read_with_a_warning() =>
        Reported.Run("truth.txt rgb.txt").Error.Should().Contain("Each line of shares was read as one label");

    [Fact]
    public void Formulas_that_all_hold_0_are_read_with_a_warning()
    {
        const string Header = "<row><c t='str'><v>label</v></c><c t='str'><v>cluster</v></c></row>";
        IEnumerable<string> rows = Enumerable
            .Range(0, 4)
            .Select(row => $"<row><c><v>{row % 2}</v></c><c><f>1-1</f><v>0</v></c></row>");
        string path = _scratch.Write(
            "book.xlsx",
            Writers.WorkbookOf("<calcPr fullCalcOnLoad='1'/>", ("Data", [Header, .. rows]))
        );

        Command run = Command.Run(
            "compare",
            path,
            "--reference",
            "label",
            "--predicted",
            "cluster",
            "--format",
            "json"
        );

        run.Table.PredictedLabels.Should().Equal("0");
        run.Error.Should().Match("*column 'cluster': Its formulas all hold 0*Open*save*");
    }
}
