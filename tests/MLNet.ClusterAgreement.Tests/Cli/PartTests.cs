namespace MLNet.ClusterAgreement.Tests;

public sealed class PartTests : IDisposable
{
    private const string Part = "label,cluster\na,1\nb,2\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_folder_is_one_table_without_its_markers()
    {
        Write("t/part-0.csv", "t/day=1/part-0.csv", "t/day=2/part-0.csv");
        Write("t/.part-0.csv.crc", "t/part-0.csv.crc", "t/_SUCCESS", "t/_temporary/part-9.csv");
        _scratch.Write("t/empty.csv", "");
        _scratch.Write("t/header.csv", "label,cluster\n");
        Run("t").Table.Entries().Should().Equal("a/1=3", "b/2=3");
    }

    [Theory]
    [InlineData("t/part-0.csv t/part-1.csv", 4)]
    [InlineData("t/_SUCCESS t/part-0.csv t/part-1.csv", 4)]
    [InlineData("x.csv y.csv t/z.csv", 6)]
    public void Parts_side_by_side_are_one_table(string paths, int objects)
    {
        Write(paths.Split(' '));
        Run(paths.Split(' ')).Table.ObjectCount.Should().Be(objects);
    }

    [Fact]
    public void Two_other_files_with_both_columns_are_paired_with_a_warning()
    {
        Write("x.csv", "y.csv");
        Command run = Run("x.csv", "y.csv");
        run.Table.ObjectCount.Should().Be(2);
        run.Error.Should().Contain("Both files hold both named columns").And.Contain("paired by row");
    }

    [Fact]
    public void Two_partitions_may_be_called_parts() =>
        Command
            .Run(
                "compare",
                _scratch.Write("part-1.txt", "a\na\nb\n"),
                _scratch.Write("part-2.txt", "1\n1\n2\n"),
                "--format",
                "json"
            )
            .Table.Entries()
            .Should()
            .Equal("a/1=2", "b/2=1");

    [Fact]
    public void Parts_follow_their_numbers()
    {
        Write("t/_SUCCESS");
        _scratch.Write("t/part-10", "b\nb\n");
        _scratch.Write("t/part-9", "a\na\n");
        Command
            .Run("compare", _scratch.PathOf("t"), _scratch.Write("found", "1\n1\n2\n2\n"), "--format", "json")
            .Table.Entries()
            .Should()
            .Equal("a/1=2", "b/2=2");
    }

    [Theory]
    [InlineData("t/_delta_log/0.json", "a Delta table")]
    [InlineData("t/metadata/v1.metadata.json", "an Iceberg table")]
    [InlineData("t/.hoodie/hoodie.properties", "a Hudi table")]
    public void A_table_with_stale_files_is_refused_by_name(string marker, string message)
    {
        Write(marker, "t/data/part-0.csv", "t/data/part-1.csv");
        Run("t").ShouldRefuse(message);
        Run("t/data").ShouldRefuse(message);
        Run("t/data/part-0.csv", "t/data/part-1.csv").ShouldRefuse(message);
    }

    [Fact]
    public void Parts_that_do_not_make_one_table_are_refused()
    {
        Write("t/part-0.csv", "u/part-0.csv", "u/old/part-0.csv");
        _scratch.Write("t/part-1.csv", "cluster,label\n1,a\n");
        Run("t").ShouldRefuse("part-1.csv: The columns of this part differ");
        Run("t/part-0.csv", "t/part-0.csv").ShouldRefuse("given twice");
        Run("u").ShouldRefuse("holds the folder 'old'");
    }

    [Theory]
    [InlineData("t")]
    [InlineData("t/cluster=a%2Fb/0.csv t/cluster=__HIVE_DEFAULT_PARTITION__/0.csv t/cluster=2/0.csv t/_temporary")]
    public void A_folder_such_as_cluster_2_is_a_column(string paths)
    {
        Write("t/_temporary/0/part-0.csv");
        foreach (string cluster in (string[])["a%2Fb", "__HIVE_DEFAULT_PARTITION__", "2"])
        {
            Directory.CreateDirectory(_scratch.PathOf($"t/cluster={cluster}"));
            _scratch.Write($"t/cluster={cluster}/0.csv", "label\nx\ny\n");
        }

        Run(paths.Split(' ')).Table.Entries().Should().Equal("x/2=1", "x/a/b=1", "y/2=1", "y/a/b=1");
    }

    [Fact]
    public void Only_the_files_in_the_log_of_a_stream_are_data()
    {
        Write("t/part-0.csv", "t/day=1/part-1.csv", "t/part-2.csv", "t/_spark_metadata/.1.tmp");
        _scratch.Write(
            "t/_spark_metadata/0",
            "v1\n{\"path\":\"file:///t/part-0.csv\"}\n{\"path\":\"file:///t/day=1/part-1.csv\"}"
        );

        Run("t").Table.ObjectCount.Should().Be(4);
    }

    [Fact]
    public void Two_files_called_parts_are_read_in_the_way_that_fits()
    {
        Write("part-a.csv");
        _scratch.Write("part-b.csv", Part + "c,3\n");
        _scratch.Write("part-0.csv", "label\na\nb\n");
        _scratch.Write("part-1.csv", "cluster\n1\n2\n");

        Run("part-a.csv", "part-b.csv").Table.ObjectCount.Should().Be(5);
        Run("part-0.csv", "part-1.csv").Table.Entries().Should().Equal("a/1=1", "b/2=1");
    }

    private void Write(params string[] paths)
    {
        foreach (string path in paths)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(_scratch.PathOf(path))!);
            _scratch.Write(path, Part);
        }
    }

    private Command Run(params string[] paths) =>
        Command.Run([
            "compare",
            .. paths.Select(_scratch.PathOf),
            "--reference",
            "label",
            "--predicted",
            "cluster",
            "--format",
            "json",
        ]);
}
