using System.Diagnostics;
using System.Globalization;
using MLNet.ClusterAgreement.Cli;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>The files in Files/further and Files/reported, and what a run leaves behind when it fails.</summary>
public sealed class SilentMisreadTests : IDisposable
{
    private const string Columns = "--reference label --predicted cluster";

    private readonly Scratch _scratch = new();

    public static TheoryData<string, string> Lines(string list)
    {
        TheoryData<string, string> lines = [];
        foreach (string folder in (string[])["further", "reported"])
        {
            foreach (string line in File.ReadLines(ListedCaseTests.PathOf($"{folder}/{list}")).Skip(1))
            {
                lines.Add(folder, line);
            }
        }

        return lines;
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Lines), "cases.tsv")]
    public void A_listed_file_is_read_rightly(string folder, string line)
    {
        string[] cells = line.Split('\t');

        ListedCaseTests
            .Run(cells[0], folder)
            .AdjustedRand.ShouldBeNear(double.Parse(cells[1], CultureInfo.InvariantCulture));
    }

    [Theory]
    [MemberData(nameof(Lines), "warnings.tsv")]
    public void A_listed_doubt_is_named(string folder, string line) =>
        ListedCaseTests.Run(line.Split('\t')[0], folder).Error.Should().Contain(line.Split('\t')[2]);

    [Theory]
    [InlineData("swallowed.tsv --reference topic --predicted cluster --no-quotes", 0.46677199565517924)]
    [InlineData($"--noise -1 --noise -2 --noise -3 noises.csv {Columns}", 0.921142751365193)]
    [InlineData($"--missing-values= regions.csv --count n {Columns}", 0.46165395419732785)]
    [InlineData(
        "background.csv --reference part --predicted cluster --missing-values 0 --missing-predictions group",
        0.5102104592253873
    )]
    public void The_remedy_gives_the_right_value(string arguments, double expected) =>
        Run(arguments).AdjustedRand.ShouldBeNear(expected);

    [Theory]
    [InlineData("swallowed.tsv --reference topic --predicted cluster", "Lines 12 to 26")]
    [InlineData("map-truth.json map-found.json", "one JSON object from ids to labels")]
    [InlineData(
        "people.csv scored-pairs.csv --id id --form labels pairs --predicted id_l,id_r",
        "'match_probability'*filter"
    )]
    [InlineData($"flowers.csv stones.csv birds.csv {Columns}", "separate data sets")]
    public void The_cause_is_named(string arguments, string message) =>
        Run(arguments).Error.Should().Match($"*{message}*");

    [Theory]
    [InlineData("label,cluster,mass\nname,id,kg\na,x,1\na,x,2\nb,y,3\nb,y,4\n", "line 2*units")]
    [InlineData("label,cluster\n(name),(id)\na,x\na,x\nb,y\nb,y\n", "line 2*units")]
    [InlineData("label,cluster\nsmurf.,1\nsmurf,1\nnormal,2\n", "'smurf' and 'smurf.'*final period")]
    public void A_doubtful_row_or_label_is_warned_of(string text, string warning) =>
        Command.Compare(text).Error.Should().Match($"*{warning}*");

    [Theory]
    [InlineData("a\na\nb\nb\na\nb\n", "0.2 0.8\n0.2 0.8\n0.7 0.3\n0.7 0.3\n0.2 0.8\n0.7 0.3\n")]
    [InlineData("label\na\nb\nc\n", "colour\n0.8 0.1 0.1\n0.1 0.8 0.1\n0.1 0.1 0.8\n")]
    public void Shares_with_one_line_for_each_cluster_are_read_with_a_warning(string labelText, string shareText)
    {
        string labels = _scratch.Write("labels.txt", labelText);
        string shares = _scratch.Write("shares.txt", shareText);

        Command run = Command.Run("compare", labels, shares, "--format", "json");

        run.AdjustedRand.Should().Be(1);
        run.Error.Should().Contain("Take the largest of each row");
    }

    [Fact]
    public void A_quote_inside_a_cell_is_text_in_any_chunk()
    {
        string rows = string.Concat(Enumerable.Repeat("15\",\"a,\nb\"\n17\" wide,c\n\"15\"\"\",\"a,\nb\"\n", 9000));

        MatchingTable table = Command.Compare($"label,cluster\n{rows}", "--format", "json").Table;

        table.ReferenceLabels.Zip(table.ReferenceClusterSizes).Should().Equal(("15\"", 18_000), ("17\" wide", 9000));
    }

    [Fact]
    public void Many_tiny_clusters_are_reported_by_their_pairs()
    {
        // 60 classes of two rows. Classes 0 and 1 are merged, and class 2 is split.
        IEnumerable<string> rows = Enumerable
            .Range(0, 120)
            .Select(row => $"p{row / 2},{(row < 4 ? "both" : row == 4 ? "half" : $"c{row / 2}")}\n");

        string report = Command.Compare($"label,cluster\n{string.Concat(rows)}").Output;

        report
            .Should()
            .Match(
                $"*Pairwise precision*{59 / 63.0:F4}*Pairwise recall*{59 / 60.0:F4}*AdjustedRand*Worst merges*both*p0 (2) and p1 (2)*Worst splits*p2*"
            )
            .And.NotContain("(others)");
    }

    [SkippableFact]
    public void A_failed_output_leaves_the_old_page()
    {
        File.WriteAllText(_scratch.PathOf("keep.html"), "old");

        InShell($"tool compare $FILES/noises.csv {Columns} --html keep.html --rows /dev/full").ExitCode.Should().Be(2);

        File.ReadAllText(_scratch.PathOf("keep.html")).Should().Be("old");
    }

    [SkippableTheory]
    [InlineData(
        $"cat $FILES/sparkline.xlsx | TMPDIR=/no/such/folder tool compare - {Columns}",
        2,
        "folder for temporary files*TMPDIR"
    )]
    [InlineData("tool --help >/dev/full", 2, "error: *space")]
    [InlineData(
        $"DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 tool compare $FILES/accents.csv {Columns}",
        0,
        "accents can't be composed here"
    )]
    [InlineData(
        $"(echo label,cluster; seq -f 'a,entity-%.0f' 5000000) | DOTNET_GCHeapHardLimit=0x3000000 tool compare - {Columns}",
        2,
        "memory ran out*column 'cluster'"
    )]
    public void A_fault_of_the_surroundings_is_named(string script, int exitCode, string message)
    {
        Command run = InShell(script);

        run.ExitCode.Should().Be(exitCode);
        run.Error.Should().Match($"*{message}*");
    }

    [SkippableTheory]
    [InlineData("ln -s data latest", "data/in.csv --html latest/in.csv")]
    [InlineData("ln -s data latest", "latest/in.csv --rows data/in.csv")]
    [InlineData("mkdir data/a; ln -s data/a deep; ln -s ../in.csv data/a/out", "data/in.csv --html deep/out")]
    [InlineData("ln -s data latest", "data --html latest/in.csv")]
    [InlineData("", "- <data/in.csv --html data/in.csv")]
    public void No_way_to_an_input_replaces_it(string links, string arguments)
    {
        Command run = InShell(
            $"mkdir data; cp $FILES/noises.csv data/in.csv\n{links}\ntool compare {arguments} {Columns}"
        );

        run.ShouldRefuse("would overwrite an input");
        File.ReadAllText(_scratch.PathOf("data/in.csv")).Should().StartWith("label,");
    }

    [SkippableFact]
    public void An_output_that_is_a_relative_link_in_a_linked_folder_goes_where_the_link_leads()
    {
        InShell(
            $"mkdir -p data/a; ln -s data/a deep; ln -s ../page data/a/out; echo old | tee page >data/page; tool compare $FILES/noises.csv {Columns} --html deep/out"
        )
            .ExitCode.Should()
            .Be(0);

        File.ReadAllText(_scratch.PathOf("page")).Should().Be("old\n");
        File.ReadAllText(_scratch.PathOf("data/page")).Should().Contain("<html");
    }

    [SkippableTheory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    [InlineData("HUP", 129)]
    [InlineData("QUIT", 131)]
    public void A_signal_leaves_no_temporary_file(string signal, int exitCode)
    {
        // The rows wait in a temporary file while nobody reads the pipe.
        Command run = InShell(
            $"""
            set -m; mkdir tmp; mkfifo pipe
            TMPDIR=$PWD/tmp "$DOTNET" "$TOOL" compare $FILES/noises.csv {Columns} --rows pipe --html page.html >out &
            for wait in $(seq 300); do [ -s out ] && break; sleep 0.1; done
            kill -{signal} $!; wait $!
            """
        );

        run.ExitCode.Should().Be(exitCode);
        Directory
            .GetFiles(_scratch.PathOf(""), "*", SearchOption.AllDirectories)
            .Select(Path.GetFileName)
            .Should()
            .BeEquivalentTo("pipe", "out");
    }

    private static Command Run(string arguments) => ListedCaseTests.Run(arguments, "further");

    private Command InShell(string script)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It needs bash and /dev/full.");
        var start = new ProcessStartInfo("bash", ["-c", $"tool() {{ \"$DOTNET\" \"$TOOL\" \"$@\"; }}\n{script}"])
        {
            WorkingDirectory = _scratch.PathOf(""),
            Environment =
            {
                ["DOTNET"] = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
                ["TOOL"] = typeof(Tool).Assembly.Location,
                ["FILES"] = ListedCaseTests.PathOf("further"),
            },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        string error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return new Command(process.ExitCode, output.Result, error);
    }
}
