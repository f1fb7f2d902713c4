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

    // The cases that may be refused and are, by the start of their arguments, with the cause that must be named.
    private static readonly (string Start, string Cause)[] Refusals =
    [
        ("modules-a.clu", "hardly labels"),
        ("groups-a.txt", "hardly labels"),
        ("members.tsv toy.clstr", "CD-HIT"),
        ("second-member-damaged", "gzip is truncated or damaged"),
        ("plain.csv", "no option '--min-ari'"),
        ("by-cluster-truth.csv", "Name a column with --predicted"),
        ("error-cells.xlsx", "has no label, and --missing-labels is throw"),
        ("numbered-groups", "--form named-groups"),
    ];

    public static TheoryData<string> Cases =>
        [
            .. ((string[])["cases.tsv", "more-cases.tsv"]).SelectMany(list =>
                File.ReadLines(Path.Combine(Folder, list)).Skip(1)
            ),
        ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_result_is_right_or_where_allowed_a_refusal(string line)
    {
        string[] cells = line.Split('\t');
        Command run = Run(cells[0]);
        // A case that a release reads may not pass by being refused.
        string? cause = Array
            .Find(Refusals, refusal => cells[0].StartsWith(refusal.Start, StringComparison.Ordinal))
            .Cause;
        if (cells[2] == "yes" && cause is not null)
        {
            run.ShouldRefuse(cause);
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
    [InlineData("by-cluster-truth.csv by-cluster --id id", "Name a column with --predicted*'cluster'")]
    [InlineData("numbered-groups-a.txt numbered-groups-b.txt --form groups", "--form named-groups")]
    [InlineData("r-idents.csv browser.csv", "pass --id 1 --predicted-id Barcode")]
    [InlineData("strict.xlsx --reference label --predicted cluster", "Strict Open XML")]
    [InlineData("far-row.xlsx --reference label --predicted cluster", "limit of 10 million rows")]
    [InlineData("huge-label.parquet --reference label --predicted cluster", "page past the limit of 300 MB")]
    public void A_refusal_names_the_cause(string arguments, string message) => Run(arguments).ShouldRefuse(message);

    [Fact]
    public void Two_columns_that_were_taken_for_id_and_label_are_told_of() =>
        Run("space-truth.txt space-found.txt").Error.Should().Contain("read as id and label");

    [Theory]
    [InlineData("r-idents.csv browser.csv --predicted Cluster", "--id 1 --predicted-id Barcode")]
    [InlineData("members-a.tsv members-b.tsv --reference 1 --predicted 1", "--id 2")]
    public void The_same_ids_in_another_order_get_the_arguments_that_pair_them(string arguments, string advice)
    {
        Run(arguments).Error.Should().Contain("the same ids in another order").And.Contain($"pass {advice}.");
        Run($"{arguments} {advice}").AdjustedRand.Should().Be(1);
    }

    [Theory]
    [InlineData("speakers-a.txt speakers-b.txt --form groups", "'s1', count as ids*--form named-groups")]
    [InlineData("people-a.txt people-b.txt", "Nearly every line is different*--delimiter none")]
    [InlineData("series-a.csv series-b.csv", "'0' was read as the header*--header")]
    [InlineData(
        "json-title.csv --reference label --predicted cluster",
        "Skipped 2 lines above the table, starting with '# run'"
    )]
    [InlineData("uncommitted --reference label --predicted cluster", "Left out 1 file*tid-111")]
    [InlineData("error-cells.xlsx --reference label --predicted cluster", "'#N/A' counts as a cluster")]
    public void A_doubt_is_warned_of(string arguments, string warning) =>
        Run(arguments).Error.Should().Match($"*{warning}*");

    [Fact]
    public void Numbered_groups_read_as_named_ones() =>
        Run("numbered-groups-a.txt numbered-groups-b.txt --form named-groups")
            .AdjustedRand.ShouldBeNear(0.3662551440329218);

    internal static string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>The arguments are split as a shell would, and files are looked for in a subfolder of Files.</summary>
    internal static Command Run(string arguments, string subfolder = "")
    {
        string folder = Path.Combine(Folder, subfolder);
        IEnumerable<string> resolved = arguments
            .Split(' ')
            .Select(word =>
                Path.Exists(Path.Combine(folder, word)) ? Path.Combine(folder, word) : word.Replace("\"\"", "")
            );
        return Command.Run(["compare", .. resolved, "--format", "json"]);
    }
}
