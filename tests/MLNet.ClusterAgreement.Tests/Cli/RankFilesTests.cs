namespace MLNet.ClusterAgreement.Tests;

public sealed class RankFilesTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Files_rank_as_the_columns_of_one_table_do(bool hasIds)
    {
        var random = new Random(3);
        int[] labels = [.. Enumerable.Range(0, 3000).Select(_ => random.Next(4))];
        int[][] runs =
        [
            .. ((int[])[3, 4, 9]).Select(odds =>
                labels.Select(label => random.Next(odds) == 0 ? random.Next(5) : label).ToArray()
            ),
        ];
        string Write(string name, int[] values)
        {
            string[] lines = [.. values.Select((value, row) => hasIds ? $"n{row},{value}" : $"{value}")];
            random.Shuffle(hasIds ? lines : []);
            return _scratch.Write(name, string.Join('\n', lines));
        }

        string table = _scratch.Write(
            "all",
            "truth,a,b,c\n"
                + string.Join(
                    '\n',
                    labels.Select((label, row) => $"{label},{runs[0][row]},{runs[1][row]},{runs[2][row]}")
                )
        );
        Command ofFiles = Command.Run(
            "compare",
            Write("truth", labels),
            "--rank",
            Write("a", runs[0]),
            Write("b", runs[1]),
            Write("c", runs[2]),
            "--format",
            "json"
        );
        Command ofColumns = Command.Run(
            "compare",
            table,
            "--reference",
            "truth",
            "--predicted",
            "a",
            "b",
            "c",
            "--format",
            "json"
        );

        ofFiles.Results.Select(result => result.GetProperty("name").GetString()).Should().Equal("c", "b", "a");
        foreach ((var ours, var expected) in ofFiles.Results.Zip(ofColumns.Results))
        {
            ours.GetProperty("metrics").GetRawText().Should().Be(expected.GetProperty("metrics").GetRawText());
            ours.GetProperty("differenceFromBest")
                .GetProperty("lower")
                .GetDouble()
                .ShouldBeNear(expected.GetProperty("differenceFromBest").GetProperty("lower").GetDouble());
        }
    }

    [Fact]
    public void The_rows_are_those_of_the_best_file_and_no_ranked_file_is_overwritten()
    {
        string poor = _scratch.Write("poor", "1\n2\n1\n2\n");
        string[] arguments =
        [
            "compare",
            _scratch.Write("truth", "a\na\nb\nb\n"),
            "--rank",
            poor,
            _scratch.Write("good", "7\n7\n8\n8\n"),
        ];

        Command.Run([.. arguments, "--rows", _scratch.PathOf("rows")]).ExitCode.Should().Be(0);
        File.ReadLines(_scratch.PathOf("rows")).Last().Should().Be("4,b,8,1");
        Command.Run([.. arguments, "--html", poor]).ShouldRefuse("would overwrite an input");
        Command.Run([.. arguments, _scratch.Write("short", "1\n1\n")]).ShouldRefuse("short has 2 rows");
        Command.Run([.. arguments, poor]).ShouldRefuse("a file twice");
    }
}
