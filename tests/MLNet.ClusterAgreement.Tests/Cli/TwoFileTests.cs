namespace MLNet.ClusterAgreement.Tests;

public sealed class TwoFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("a\na\nb\nb\n", "1\n1\n1\n2\n", "")]
    [InlineData("a\r\na\r\nb\r\nb", "1\n1\n1\n2\n\n\n", "")]
    [InlineData("class\na\na\nb\nb\n", "1\n1\n1\n2\n", "")]
    [InlineData("Known\n\nlabel\na\na\nb\nb\n", "Run 7\ncluster\n1\n1\n1\n2\n", "")]
    [InlineData("species\na\na\nb\nb\n", "kmeans\n1\n1\n1\n2\n", "")]
    [InlineData(",label\n0,a\n1,a\n2,b\n3,b\n", ",cluster\n0,1\n1,1\n2,1\n3,2\n", "")]
    [InlineData(
        "\"x\"\n\"1\" \"a\"\n\"2\" \"a\"\n\"3\" \"b\"\n\"4\" \"b\"\n",
        "\"\",\"x\"\n\"1\",1\n\"2\",1\n\"3\",1\n\"4\",2\n",
        ""
    )]
    [InlineData("a\n\na\n\nb\nb\n", "1\n1\n1\n2\n", "")]
    [InlineData("a\n\na\nb\nb\n", "1\n7\n1\n1\n2\n", "")]
    [InlineData("a\n\na\nb\nb\n", "1\n1\n1\n\n2\n", "--empty-rows skip")]
    [InlineData("a\na\nb\nb\n", "0\n1\n1\n1\n2\n", "--header none 1")]
    [InlineData("x,y\na,0\na,0\nb,0\nb,0\n", "p;q\n0;1\n0;1\n0;1\n0;2\n", "--reference x --predicted q")]
    [InlineData("id,label\n1,a\n2,a\n3,b\n4,b\n", "cluster\tID\n2\t4\n1\t1\n1\t3\n1\t2\n", "--id id")]
    public void Rows_are_paired(string reference, string predicted, string options) =>
        Compare(reference, predicted, options).Table.Entries().Should().Equal("a/1=2", "b/1=1", "b/2=1");

    [Fact]
    public void A_label_with_spaces_is_one_label() =>
        Compare("Iris setosa\nIris setosa\nIris virginica\n", "1\n1\n2\n", "")
            .Table.Entries()
            .Should()
            .Equal("Iris setosa/1=2", "Iris virginica/2=1");

    [Theory]
    [InlineData("ID,cluster\n\"1\",1\n2,1\n3,2\n4,2\n", "^$")]
    [InlineData(
        "ID,cluster\n1,1\n3,2\n2,1\n4,2\n",
        "^warning: .*predicted.csv, line 3: Column 'ID' differs .* pass --id id.\\s+$"
    )]
    public void Pairing_by_row_warns_once_where_the_ids_differ(string predicted, string pattern) =>
        Compare("id,label\n1,a\n2,a\n3,b\n4,b\n", predicted, "--reference label --predicted cluster")
            .Error.Should()
            .MatchRegex(pattern);

    [Fact]
    public void A_first_line_that_could_be_a_name_is_warned_of()
    {
        Command run = Compare("rare\na\na\n", "1\n2\n2\n", "");
        run.Table.Entries().Should().Equal("a/2=2", "rare/1=1");
        run.Error.Should().Contain("line 1: 'rare' was read as a label");
    }

    [Theory]
    [InlineData("a\na\nb\n", "1\n1\n2\n2\n", "", "reference.csv has 3 rows*predicted.csv has 4 rows*equally long")]
    [InlineData("a\n\na\nb\nb\n", "1\n1\n1\n\n2\n", "", "empty rows in different places*--empty-rows")]
    [InlineData(
        "id,label\n1,a\n1,b\n",
        "id,cluster\n1,1\n2,1\n",
        "--id id",
        "reference.csv, line 3: The id '1' occurs twice"
    )]
    [InlineData(
        "id,label\n1,a\n2,b\n",
        "id,cluster\n1,1\n2,1\n1,1\n",
        "--id id",
        "predicted.csv, line 4: The id '1' occurs twice"
    )]
    [InlineData(
        "id,label\n1,a\n2,b\n",
        "id,cluster\n1,1\n3,1\n",
        "--id id",
        "predicted.csv, line 3: The id '3' is not in *reference.csv"
    )]
    [InlineData(
        "id,label\n1,a\n2,b\n3,b\n",
        "id,cluster\n1,1\n3,1\n",
        "--id id",
        "predicted.csv: There is no row for 1 id of *reference.csv: '2'"
    )]
    [InlineData("id,label\n1,a\n,b\n", "id,cluster\n1,1\n2,1\n", "--id id", "reference.csv, line 3: The id is empty")]
    [InlineData("id,label\n1,a\n2,b\n", "1\n2\n", "", "reference.csv: Name a column with --reference*'id', 'label'")]
    public void Files_that_do_not_pair_are_refused(
        string reference,
        string predicted,
        string options,
        string message
    ) => Compare(reference, predicted, options).ShouldRefuse(message);

    private Command Compare(string reference, string predicted, string options) =>
        Command.Run([
            "compare",
            _scratch.Write("reference.csv", reference),
            _scratch.Write("predicted.csv", predicted),
            "--format",
            "json",
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
}
