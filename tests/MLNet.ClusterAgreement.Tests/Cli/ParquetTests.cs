using Parquet.Serialization;

namespace MLNet.ClusterAgreement.Tests;

public sealed class ParquetTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("Number", "a/1=2 b/2=1 b/9007199254740993=1")]
    [InlineData("Optional", "a/1=1 b/2=2")]
    [InlineData("Real", "a/1=2 b/2=1")]
    [InlineData("Flag", "a/True=2 b/False=2")]
    public async Task Columns_are_read_across_row_groups_from_a_file_and_a_pipe(string column, string entries)
    {
        byte[] bytes = await WriteAsync();
        foreach (string path in new[] { _scratch.Write("rows.parquet", bytes), "-" })
        {
            Command.Piped(bytes, "compare", path, "--reference", "label", "--predicted", column, "--format", "json").Table.Entries().Should().Equal(entries.Split(' '));
        }
    }

    [Fact]
    public async Task A_list_column_and_a_truncated_file_are_refused()
    {
        byte[] bytes = await WriteAsync();
        Command.Piped(bytes, "compare", "-", "--reference", "label", "--predicted", "list").ShouldRefuse("Column 'List' holds lists");
        Command.Piped(bytes[..^20], "compare", "-", "--reference", "label", "--predicted", "number").ShouldRefuse("The Parquet file is truncated");
    }

    private static async Task<byte[]> WriteAsync()
    {
        Record[] records =
        [
            new() { Label = "a", Number = 1, Optional = 1, Real = 1, Flag = true },
            new() { Label = " a ", Number = 1, Optional = null, Real = 1, Flag = true },
            new() { Label = null, Number = 1, Optional = 1, Real = 1 },
            new() { Label = "b", Number = 2, Optional = 2, Real = 2 },
            new() { Label = "b", Number = (1L << 53) + 1, Optional = 2, Real = double.NaN },
        ];
        var stream = new MemoryStream();
        await ParquetSerializer.SerializeAsync(records, stream, new Parquet.ParquetOptions { RowGroupSize = 2 });
        return stream.ToArray();
    }

    private sealed class Record
    {
        public string? Label { get; set; }

        public long Number { get; set; }

        public int? Optional { get; set; }

        public double Real { get; set; }

        public bool Flag { get; set; }

        public List<int> List { get; set; } = [1, 2];
    }
}
