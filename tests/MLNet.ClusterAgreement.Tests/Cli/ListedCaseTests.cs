using System.Globalization;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>The files in Files, with the arguments and the right values of cases.tsv.</summary>
public sealed class ListedCaseTests
{
    private static readonly string Folder = Path.Combine(
        Surroundings.Checkout,
        "tests",
        "MLNet.ClusterAgreement.Tests",
        "Cli",
        "Files"
    );

    public static TheoryData<string> Cases => [.. File.ReadLines(Path.Combine(Folder, "cases.tsv")).Skip(1)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_result_is_right_or_where_allowed_a_refusal(string line)
    {
        string[] cells = line.Split('\t');
        Command run = Run(cells[0]);
        if (cells[1] == "none" || (cells[2] == "yes" && run.ExitCode != 0))
        {
            run.ShouldRefuse("");
        }
        else
        {
            run.AdjustedRand.ShouldBeNear(double.Parse(cells[1], CultureInfo.InvariantCulture));
        }
    }

    [Theory]
    [InlineData("modules-a.clu modules-b.clu", "hardly labels*--id, --reference and --predicted")]
    [InlineData("groups-a.txt groups-b.txt", "hardly labels*--form groups")]
    [InlineData("groups-a.txt groups-b.txt --header none", "hardly labels*--form groups")]
    [InlineData("groups-a.mcl groups-b.mcl", "--form")]
    [InlineData("space-truth.txt found.txt", "hardly labels")]
    [InlineData("members.tsv toy.clstr --id 2 --header none", "CD-HIT*clstr2txt")]
    [InlineData(
        "gold.binning bins.binning --id SEQUENCEID --reference BINID --predicted BINID",
        "no row for 2 ids*--allow-unmatched"
    )]
    [InlineData("second-member-damaged.csv.gz --reference label --predicted cluster", "gzip is truncated or damaged")]
    [InlineData(
        "plain.csv --reference label --predicted cluster --missing-values NA --min-ari 0.9",
        "no option '--min-ari'"
    )]
    public void A_refusal_names_the_cause(string arguments, string message) => Run(arguments).ShouldRefuse(message);

    [Fact]
    public void Two_columns_that_were_taken_for_id_and_label_are_told_of() =>
        Run("space-truth.txt space-found.txt").Error.Should().Contain("read as id and label");

    private static Command Run(string arguments)
    {
        IEnumerable<string> resolved = arguments
            .Split(' ')
            .Select(word => Path.Exists(Path.Combine(Folder, word)) ? Path.Combine(Folder, word) : word);
        return Command.Run(["compare", .. resolved, "--format", "json"]);
    }
}
