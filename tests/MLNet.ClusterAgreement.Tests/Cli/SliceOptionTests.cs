using System.Text;

namespace MLNet.ClusterAgreement.Tests;

public sealed class SliceOptionTests : IDisposable
{
    // In s, x is perfect and y scores -0.5. In t, y is perfect and x scores 0.
    private const string Table =
        "id,set,label,x,y\n1,s,a,1,1\n2,s,a,1,2\n3,s,b,2,1\n4,s,b,2,2\n5,t,a,1,1\n6,t,a,1,1\n7,t,b,1,2\n8,t,b,1,2\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Separate_problems_are_led_by_their_mean()
    {
        string[] arguments =
        [
            "compare",
            ListedCaseTests.PathOf("further/blocks.csv"),
            "--reference",
            "sense",
            "--predicted",
            "cluster",
            "--by",
            "word",
        ];
        Command
            .Run([.. arguments, "--format", "json"])
            .Results[0]
            .GetProperty("mean")
            .GetDouble()
            .Should()
            .Be(0.8252151762485558);
        Command.Run(arguments).Output.Should().Match("Judged one by one*0.8252*separate problems*");
        Command.Run([.. arguments, "--min", "ARI=0.8"]).ExitCode.Should().Be(0);
        Command.Run([.. arguments, "--min", "ARI=0.83"]).Error.Should().Contain("The mean AdjustedRand");
    }

    [Theory]
    [InlineData("text", "*Mean *0.5000 *0.2500*Mean rank *1.50 *1.50*")]
    [InlineData("markdown", "*| Mean | 0.5000 | 0.2500 |*")]
    [InlineData("csv", "name,*,scope,slice,*x,8,0,,0.5,mean,,,,,1.5*y,4,0,,-0.5,slice,s,*")]
    [InlineData("json", "*\"mean\": 0.5,*\"meanRank\": 1.5,*\"name\": \"t\"*\"correctedValue\"*")]
    public void Several_methods_give_a_grid(string format, string output) =>
        Command
            .Piped(
                Encoding.UTF8.GetBytes(Table),
                "compare",
                "-",
                "--reference",
                "label",
                "--predicted",
                "x",
                "y",
                "--by",
                "set",
                "--index",
                "ARI",
                "--format",
                format,
                "--html",
                _scratch.PathOf("page.html")
            )
            .Output.Should()
            .Match(output);

    [Theory]
    [InlineData("SECOND")]
    [InlineData("--rank SECOND")]
    public void Slices_and_keys_follow_their_rows_into_another_file(string files)
    {
        string[] lines = Table.TrimEnd().Split('\n');
        string second = _scratch.Write("second.csv", string.Join('\n', lines.Skip(1).Reverse().Prepend(lines[0])));
        string[] options =
        [
            "--id",
            "id",
            "--reference",
            "label",
            "--predicted",
            "y",
            "--by",
            "set",
            "--sampling-key",
            "id",
            "--format",
            "json",
        ];
        Command run = Command.Run([
            "compare",
            _scratch.Write("first.csv", Table),
            .. files.Split(' ').Select(word => word == "SECOND" ? second : word),
            .. options,
        ]);
        run.Results[0].GetProperty("mean").GetDouble().Should().Be(0.25);
    }

    [Fact]
    public void A_sampling_key_widens_the_intervals()
    {
        IEnumerable<string> rows = Guesses
            .InGroups(100, 9, 0.5, 0.5, new Random(1))
            .Select(row => $"{row.Label},{row.First},{row.Second},{row.Key}\n");
        string path = _scratch.Write("rows.csv", "label,x,y,key\n" + string.Concat(rows));
        double Error(params string[] key) =>
            Command
                .Run(["compare", path, "--reference", "label", "--predicted", "x", "y", "--format", "json", .. key])
                .Results[1]
                .GetProperty("differenceFromBest")
                .GetProperty("standardError")
                .GetDouble();
        (Error("--sampling-key", "key") / Error()).ShouldBeNear(3, tolerance: 0.05);
    }
}
