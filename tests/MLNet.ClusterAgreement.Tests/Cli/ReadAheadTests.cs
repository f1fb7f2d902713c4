using System.Runtime.InteropServices;
using ParquetSharp;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Files of integers that are long enough for several batches to be read ahead.</summary>
public sealed class ReadAheadTests : IDisposable
{
    private const int RowCount = 600_000;

    private readonly Scratch _scratch = new();

    // They change along the file, so a batch that is lost, repeated or overwritten changes the table.
    private readonly long[] _labels = [.. Enumerable.Range(0, RowCount).Select(row => row / 50_000L)];
    private readonly long[] _clusters = [.. Enumerable.Range(0, RowCount).Select(row => (row / 70_001L) - (row % 3))];

    private IEnumerable<string> Entries =>
        _labels.Zip(_clusters).GroupBy(row => row, (row, same) => $"{row.First}/{row.Second}={same.Count()}");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_row_of_two_arrays_is_counted_once() =>
        Compare(Npy("a.npy", _labels), Npy("b.npy", _clusters)).Table.Entries().Should().BeEquivalentTo(Entries);

    [Fact]
    public void Every_row_of_a_Parquet_file_is_counted_once()
    {
        var stream = new MemoryStream();
        Column[] columns = [new Column<long>("label"), new Column<long>("cluster")];
        using (var file = new ParquetFileWriter(stream, columns, leaveOpen: true))
        {
            foreach (Range rows in new[] { ..400_000, 400_000.. })
            {
                using RowGroupWriter group = file.AppendRowGroup();
                foreach (long[] values in new[] { _labels, _clusters })
                {
                    using LogicalColumnWriter<long> column = group.NextColumn().LogicalWriter<long>();
                    column.WriteBatch(values[rows]);
                }
            }

            file.Close();
        }

        Compare(_scratch.Write("rows.parquet", stream.ToArray()), "--reference", "label", "--predicted", "cluster")
            .Table.Entries()
            .Should()
            .BeEquivalentTo(Entries);
    }

    [Fact]
    public void A_fault_in_a_late_batch_is_reported_with_its_place()
    {
        string labels = Npy("a.npy", _labels);
        Compare(labels, Npy("cut.npy", _clusters[..^1])).ShouldRefuse("cut.npy: The .npy file is truncated");

        _clusters[300_000] = 99;
        Compare(labels, Npy("b.npy", _clusters), "--missing-values", "99", "--missing-predictions", "throw")
            .ShouldRefuse("b.npy, row 300001");
    }

    private static Command Compare(params string[] arguments) =>
        Command.Run(["compare", .. arguments, "--format", "json"]);

    private string Npy(string name, long[] values) =>
        _scratch.Write(name, Writers.Npy("<i8", $"{RowCount},", MemoryMarshal.AsBytes(values.AsSpan()).ToArray()));
}
