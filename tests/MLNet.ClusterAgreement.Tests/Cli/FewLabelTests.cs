using System.Text.Json.Nodes;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>The options --estimate and --score.</summary>
public sealed class FewLabelTests : IDisposable
{
    private const string Links = "l;r;p\na;b;0,9\nc;d;0,8\ne;f;0,7\nb;e;0,7\nf;g;0,6\nb;c;0,1\n";

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(EstimateTests.Names), MemberType = typeof(EstimateTests))]
    public void The_reference_estimates_hold_from_one_table_and_from_a_short_file_of_labels(string name)
    {
        JsonNode stored = EstimateTests.Cases["estimates"]!.AsArray().Single(node => (string)node!["name"]! == name)!;
        bool hasWeights = stored["weights"] is not null;
        string[] lines =
        [
            .. stored["labels"]!
                .AsArray()
                .Select(
                    (label, row) =>
                        $"{row},{((int)label! < 0 ? "" : $"c{label}")},{stored["clusters"]![row]},{(hasWeights ? stored["weights"]![row] : "")}"
                ),
        ];
        string all = _files.Write("all.csv", string.Join('\n', ["id,label,cluster,w", .. lines]));
        string few = _files.Write(
            "few.csv",
            string.Join(
                '\n',
                [
                    "id,label,old,SamplingWeight" + (hasWeights ? "" : "s"),
                    .. lines.Where(line => line.Contains('c')).Reverse(),
                ]
            )
        );
        string[] options =
        [
            "--reference",
            "label",
            "--predicted",
            "cluster",
            "--noise",
            "-1",
            "--format",
            "json",
            "--estimate",
            (string)stored["sampling"]! == "Rows" ? "rows" : "classes",
        ];

        Command[] runs =
        [
            Command.Run(["compare", all, .. options, .. hasWeights ? (string[])["--sampling-weight", "w"] : []]),
            Command.Run(["compare", few, all, "--id", "id", .. options]),
        ];

        foreach (Command run in runs)
        {
            run.ExitCode.Should().Be(0, run.Error);
            run.Results[0]
                .GetProperty("estimate")
                .GetProperty("indices")
                .GetProperty("AdjustedRand")
                .GetDouble()
                .ShouldBeNear((double)stored["indices"]!["AdjustedRand"]!, name, 1e-9);
        }
    }

    [Fact]
    public void Several_estimates_are_listed_with_their_leads_and_the_best_meets_the_gate()
    {
        string text =
            "label,cluster,good\n"
            + string.Concat(
                Enumerable.Range(0, 600).Select(row => $"{(row < 120 ? $"c{row % 3}" : "")},{row % 2},{row % 3}\n")
            );

        Command run = Command.Compare(text, "good", "--estimate", "rows", "--min", "ARI=0.99");

        run.ExitCode.Should().Be(0, run.Error);
        run.Output.Should().MatchRegex(@"good +1.0000 .* best\s+cluster +-0.0\d+ .* -1.0\d+ .* no");
        Command
            .Compare(text, "--estimate", "rows", "--min", "ARI=0.5")
            .Error.Should()
            .Contain("gate missed: The estimated AdjustedRand of 'cluster'");
    }

    [Theory]
    [InlineData("--estimate rows --count n", "--count can't go with --estimate")]
    [InlineData("--estimate rows --by n", "--by can't go with --estimate")]
    [InlineData("--estimate rows --min NMI=0.5", "does not give NormalizedMutualInformation")]
    [InlineData("--estimate rows --missing-labels group", "--missing-labels can't go")]
    [InlineData("--estimate rows --sampling-weight n", "label 'b' has the sampling weight '0'")]
    [InlineData("--sampling-weight n", "is for --estimate")]
    [InlineData("--distance", "is for --score")]
    [InlineData("--score n", "--form labels pairs")]
    public void An_option_that_makes_no_sense_is_refused_by_name(string options, string message) =>
        Command.Compare("label,cluster,n\na,1,1\na,1,1\nb,2,0\nb,2,1\n", options.Split(' ')).ShouldRefuse(message);

    [Fact]
    public void The_gate_and_the_rows_are_those_of_the_chosen_cut()
    {
        string rows = _files.PathOf("rows.csv");

        Sweep(Links, "--score", "p", "--min", "WallaceRecall=0.9")
            .Should()
            .Match<Command>(run => run.ExitCode == 1 && run.Output.StartsWith("Use the threshold 0.8:"));
        Command run = Sweep(
            Links,
            "--score",
            "p",
            "--min-precision",
            "0.4",
            "--min",
            "WallaceRecall=1",
            "--rows",
            rows
        );

        run.ExitCode.Should().Be(0, run.Error);
        File.ReadAllLines(rows)
            .Should()
            .Equal(
                "id,label,cluster,agreement",
                "a,1,1,0.4",
                "c,2,2,1",
                "e,3,1,0.6",
                "b,1,1,0.4",
                "f,3,1,0.6",
                "d,2,2,1",
                "g,3,1,0.6",
                "h,4,3,1"
            );
    }

    [Fact]
    public void A_precision_that_no_cut_has_misses_the_gate_and_writes_no_rows()
    {
        Command run = Sweep(
            Links,
            "--score",
            "p",
            "--distance",
            "--min-precision",
            "0.9",
            "--rows",
            _files.PathOf("rows.csv")
        );

        (run.ExitCode, File.Exists(_files.PathOf("rows.csv"))).Should().Be((1, false));
        run.Error.Should().Contain("No cut has a precision of at least 0.9");
    }

    [Fact]
    public void Scores_that_are_ignored_or_unreadable_are_told_of()
    {
        Sweep(Links.Replace(";p", ";score"), "--predicted", "l,r").Error.Should().Contain("--score");
        Sweep(Links + "a;h;high\n", "--score", "p").ShouldRefuse("line 8: The score 'high' is not a number");
        Sweep("l;r;p\na;b;1,200\nc;d;900\n", "--score", "p").Error.Should().Contain("read as a decimal sign");
    }

    private Command Sweep(string links, params string[] options) =>
        Command.Run([
            "compare",
            _files.Write("truth.csv", "id,label\na,1\nb,1\nc,2\nd,2\ne,3\nf,3\ng,3\nh,4\n"),
            _files.Write("links.csv", links),
            "--id",
            "id",
            "--form",
            "labels",
            "pairs",
            .. options,
        ]);
}
