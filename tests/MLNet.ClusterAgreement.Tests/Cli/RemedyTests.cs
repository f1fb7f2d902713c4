namespace MLNet.ClusterAgreement.Tests;

/// <summary>A warning names the cause, and what it advises gives the right result.</summary>
public sealed class RemedyTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(
        "alone.csv --reference entity --predicted cluster",
        "--noise x --missing-predictions separate",
        0.9086783891094725
    )]
    [InlineData("unlabelled.csv --reference label --predicted cluster", "--missing-values -1", 0.9290090570058605)]
    [InlineData("links-truth.csv links-found.csv --form pairs", "--two-tables", 0.9467296021577882)]
    [InlineData(
        "twopart-truth.csv twopart-found.csv --reference entity --predicted cluster",
        "--id source,row",
        0.8862973760932945
    )]
    public void Following_the_advice_gives_the_right_result_and_ends_it(string arguments, string advice, double right)
    {
        Command followed = Reported.Run($"{arguments} {advice} --format json");

        Reported.Run(arguments).Error.Should().Contain($"pass {advice}.").And.NotContain("remove it");
        followed.AdjustedRand.ShouldBeNear(right);
        followed.Error.Should().NotContain(advice);
    }

    [Theory]
    [InlineData("a,c1 a,c1 b,none c,none d,c2", "--noise none --missing")]
    [InlineData("a,oak a,oak b,-1 c,-1 d,elm", "--noise -1 --missing")]
    [InlineData("1,1 1,1 unknown,2 unknown,3 2,3", "--missing-values unknown")]
    [InlineData("oak,1 oak,1 -999,2 elm,3", "--missing-values -999")]
    [InlineData("a,1 a,1 b,2 b,2 Total,4", "line 6: 'Total,4' counts as a row, but looks like a row of totals")]
    public void A_mark_is_named(string rows, string warning) =>
        Command.Compare($"label,cluster\n{rows.Replace(' ', '\n')}\n").Error.Should().Contain(warning);

    [Fact]
    public void Totals_are_noticed_in_a_column_that_is_not_compared_and_only_in_the_last_row()
    {
        string rows =
            "\"name\",label,cluster\r\n"
            + string.Concat(Enumerable.Range(0, 20_000).Select(row => $"\"n\"\"{row}\",{row % 3},{row % 3}\r\n"));

        Command.Compare($"{rows}\"Grand Total\",19999,19999\r\n\r\n").Error.Should().Contain("line 20002:");
        Command.Compare("label,cluster\nall,1\nsome,2\nsome,2\nall,1\n").Error.Should().BeEmpty();
    }

    [Theory]
    [InlineData("a,b c,d e,f g,h b,a d,c f,e h,g")]
    [InlineData("1,2 1,3 2,3 4,5 4,6 5,6 7,8 7,9 8,9")]
    public void Pairs_within_one_table_are_not_taken_for_two(string pairs)
    {
        string path = _scratch.Write("pairs.csv", $"id_l,id_r\n{pairs.Replace(' ', '\n')}\n");

        Command.Run("compare", path, path, "--form", "pairs").Error.Should().NotContain("--two-tables");
    }

    [Fact]
    public void Two_tables_may_have_their_columns_in_either_order_and_take_only_pairs()
    {
        string truth = _scratch.Write("a.csv", "shop,depot\n0,1\n1,2\n2,0\n");
        string found = _scratch.Write("b.csv", "depot,shop\n1,0\n2,1\n0,2\n");

        Command
            .Run("compare", truth, found, "--form", "pairs", "--two-tables", "--format", "json")
            .AdjustedRand.Should()
            .Be(1);
        Command.Run("compare", truth, found, "--two-tables").ShouldRefuse("both hold pairs");
    }

    [Theory]
    [InlineData(
        "title\n\ns;r;label\na,b;c;x\na;b,c;y\na;;x\n;a;y\n",
        "r;s;cluster\nb,c;a;2\na;;2\n;a;1\nc;a,b;1\n",
        "s,r"
    )]
    [InlineData("\"s,r\",s,r,label\n1,0,0,x\n2,0,0,y\n3,0,0,x\n", "\"s,r\",cluster\n2,2\n3,1\n1,1\n", "s,r")]
    public void An_id_may_have_several_columns_or_a_comma_in_its_name(string truth, string found, string id) =>
        Command
            .Run(
                "compare",
                _scratch.Write("a.csv", truth),
                _scratch.Write("b.csv", found),
                "--id",
                id,
                "--reference",
                "label",
                "--predicted",
                "cluster",
                "--format",
                "json"
            )
            .AdjustedRand.Should()
            .Be(1);

    [Fact]
    public void An_id_that_repeats_only_far_down_is_not_advised_alone()
    {
        string Table(string file, params string[] sources) =>
            _scratch.Write(
                file,
                "source,row_id,label\n"
                    + string.Concat(
                        from source in sources
                        from row in Enumerable.Range(0, 50_000)
                        select $"{source},{(source == sources[0] ? row : 49_999 - row)},{row % 5}\n"
                    )
            );

        Command run = Command.Run(
            "compare",
            Table("a.csv", "web", "till"),
            Table("b.csv", "till", "web"),
            "--reference",
            "label",
            "--predicted",
            "label"
        );

        run.Error.Should().Contain("pass --id source,row_id.");
    }

    [Theory]
    [InlineData("1 1 2 3", "1 2 1 3", "repeats")]
    [InlineData("1 2 3 4", "2 1 3 5", "pass --id id --allow-unmatched.")]
    [InlineData("1 2 3 4", "5 6 7 8", "share no id")]
    public void Ids_that_can_not_pair_the_rows_get_no_flag_that_would_be_refused(
        string first,
        string second,
        string warning
    )
    {
        string Table(string file, string ids) =>
            _scratch.Write(file, "id,label\n" + string.Concat(ids.Split(' ').Select((id, row) => $"{id},{row / 2}\n")));

        Command
            .Run(
                "compare",
                Table("a.csv", first),
                Table("b.csv", second),
                "--reference",
                "label",
                "--predicted",
                "label"
            )
            .Error.Should()
            .Contain(warning)
            .And.NotContain("--id id.");
    }

    [Fact]
    public void Cells_with_several_ids_are_named_in_place_of_advice_to_leave_them_out()
    {
        const string Arguments = "families-a.tsv families-b.tsv --form named-groups --header 1";
        string Mended(string file) => _scratch.Write(file, File.ReadAllText(Reported.PathOf(file)).Replace(',', '\t'));
        string people = _scratch.Write("people.tsv", "Lee, Ann\tRoe, Bo\nDoe, Al\tPoe, Ed\n");

        Reported.Run(Arguments).Error.Should().Contain("several ids").And.NotContain("--allow-unmatched");
        Command
            .Run(
                "compare",
                Mended("families-a.tsv"),
                Mended("families-b.tsv"),
                "--form",
                "named-groups",
                "--header",
                "1",
                "--allow-unmatched",
                "--format",
                "json"
            )
            .AdjustedRand.ShouldBeNear(0.6392238216456648);
        Command.Run("compare", people, people, "--form", "groups").Error.Should().NotContain("several ids");
    }
}
