using CsCheck;
using MLNet.ClusterAgreement.Cli;
using Parquet;
using Parquet.Serialization;
using Arrow = ParquetSharp;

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
            Command
                .Piped(bytes, "compare", path, "--reference", "label", "--predicted", column, "--format", "json")
                .Table.Entries()
                .Should()
                .Equal(entries.Split(' '));
        }
    }

    [Fact]
    public async Task A_list_column_and_a_truncated_file_are_refused()
    {
        byte[] bytes = await WriteAsync();
        Command
            .Piped(bytes, "compare", "-", "--reference", "label", "--predicted", "list")
            .ShouldRefuse("Column 'List' holds lists");
        Command
            .Piped(bytes[..^20], "compare", "-", "--reference", "label", "--predicted", "number")
            .ShouldRefuse("The Parquet file is truncated");
    }

    [Fact]
    public async Task Files_of_another_writer_read_in_every_codec_and_encoding()
    {
        // A page is encoded and then compressed, so the two don't meet.
        CompressionMethod[] codecs =
        [
            .. Enum.GetValues<CompressionMethod>().Where(codec => codec != CompressionMethod.Lzo),
        ];
        EncodingHint[] encodings = Enum.GetValues<EncodingHint>();
        for (int form = 0; form < Math.Max(codecs.Length, encodings.Length); form++)
        {
            Record[] records = RandomRecords(seed: form);
            var options = new ParquetOptions
            {
                CompressionMethod = codecs[form % codecs.Length],
                CompressionLevel = System.IO.Compression.CompressionLevel.Fastest,
                RowGroupSize = 5000,
            };
            Array.ForEach(["Label", "Number", "Optional", "Real"], column =>
                options.ColumnEncodingHints[column] = encodings[form % encodings.Length]
            );
            var stream = new MemoryStream();
            await ParquetSerializer.SerializeAsync(records, stream, options);
            ShouldRead(stream.ToArray(), records);
        }
    }

    [Fact]
    public void Both_page_versions_read_with_short_pages() =>
        Gen.Select(
                Gen.Enum<Arrow.ParquetDataPageVersion>(),
                Gen.OneOfConst(Arrow.Compression.Lz4Hadoop, Arrow.Compression.Zstd),
                Gen.Int[0, 2],
                Gen.Int
            )
            .Always(
                form =>
                {
                    (Arrow.ParquetDataPageVersion version, Arrow.Compression codec, int encoding, int seed) = form;
                    Record[] records = RandomRecords(seed);
                    var properties = new Arrow.WriterPropertiesBuilder()
                        .DataPageVersion(version)
                        .Compression(codec)
                        .DataPagesize(300);
                    if (encoding > 0)
                    {
                        properties
                            .DisableDictionary()
                            .Encoding("Flag", Arrow.Encoding.Rle)
                            .Encoding("Number", Arrow.Encoding.DeltaBinaryPacked)
                            .Encoding("Real", Arrow.Encoding.ByteStreamSplit)
                            .Encoding(
                                "Label",
                                encoding == 1 ? Arrow.Encoding.DeltaByteArray : Arrow.Encoding.DeltaLengthByteArray
                            );
                    }

                    ShouldRead(
                        WriteColumns(
                            properties,
                            ("Label", records.Select(record => record.Label).ToArray()),
                            ("Number", records.Select(record => record.Number).ToArray()),
                            ("Optional", records.Select(record => record.Optional).ToArray()),
                            ("Real", records.Select(record => record.Real).ToArray()),
                            ("Flag", records.Select(record => record.Flag).ToArray())
                        ),
                        records
                    );
                },
                24
            );

    [Fact]
    public void Ids_in_another_order_are_noticed_behind_an_empty_row_group()
    {
        string Write(string name, params string[] ids)
        {
            Arrow.Column[] schema = [new Arrow.Column<string>("key"), new Arrow.Column<string>("label")];
            using var writer = new Arrow.ParquetFileWriter(_scratch.PathOf(name), schema);
            foreach (
                string[] cells in (string[][])
                    [
                        [],
                        ids,
                    ]
            )
            {
                using Arrow.RowGroupWriter group = writer.AppendRowGroup();
                Array.ForEach(schema, _ => group.NextColumn().LogicalWriter<string>().WriteBatch(cells));
            }

            writer.Close();
            return _scratch.PathOf(name);
        }

        Command
            .Run(
                "compare",
                Write("a", "x", "y", "z"),
                Write("b", "z", "x", "y"),
                "--reference",
                "label",
                "--predicted",
                "label"
            )
            .Error.Should()
            .Contain("the same ids in another order")
            .And.Contain("--id key");
    }

    [Fact]
    public void Other_types_are_labels_too_and_bytes_must_be_text()
    {
        var day = new DateTime(2020, 1, 2, 0, 0, 0, DateTimeKind.Utc);
        byte[] file = WriteColumns(
            new Arrow.WriterPropertiesBuilder(),
            ("label", (string[])["a", "b"]),
            ("wide", (ulong[])[ulong.MaxValue, 1]),
            ("half", (Half[])[Half.One, (Half)2]),
            ("guid", (Guid[])[Guid.Empty, Guid.Empty]),
            ("day", (Arrow.Date[])[new(day), new(day)]),
            (
                "bytes",
                (byte[][])
                    [
                        [0x61],
                        [0xFF],
                    ]
            )
        );
        Command Run(string column) =>
            Command.Piped(file, "compare", "-", "--reference", "label", "--predicted", column, "--format", "json");
        Run("wide").Table.PredictedLabels.Should().Equal("1", "18446744073709551615");
        Run("half").Table.PredictedLabels.Should().Equal("1", "2");
        Run("guid").Table.PredictedLabels.Should().Equal($"{Guid.Empty}");
        Run("day").Table.PredictedLabels.Single().Should().Be("2020-01-02");
        Run("bytes").ShouldRefuse("row 2: A cell holds bytes that are not UTF-8");
    }

    [Fact]
    public void A_label_past_the_limit_is_refused()
    {
        byte[] file = WriteColumns(
            new Arrow.WriterPropertiesBuilder(),
            ("label", (string[])["a", new('x', 1_500_000)])
        );
        Command
            .Piped(file, "compare", "-", "--reference", "label", "--predicted", "label")
            .ShouldRefuse("row 2: A label is longer than the limit");
    }

    [Fact]
    public void An_id_column_that_can_not_be_read_does_not_stop_pairing_by_row()
    {
        string path = _scratch.Write(
            "rows",
            WriteColumns(
                new Arrow.WriterPropertiesBuilder(),
                (
                    "id",
                    (int[][])
                        [
                            [1],
                            [2],
                        ]
                ),
                (
                    "row_id",
                    (byte[][])
                        [
                            [0xFE],
                            [0xFF],
                        ]
                ),
                ("x", (int[])[1, 2])
            )
        );
        Command
            .Run("compare", path, path, "--reference", "x", "--predicted", "x", "--format", "json")
            .Table.ObjectCount.Should()
            .Be(2);
    }

    [Fact]
    public async Task Without_the_native_library_only_Parquet_is_refused()
    {
        foreach (
            string file in Directory
                .GetFiles(AppContext.BaseDirectory)
                .Where(file =>
                    !file.Contains("ParquetSharpNative") && !file.EndsWith(".deps.json", StringComparison.Ordinal)
                )
        )
        {
            File.Copy(file, _scratch.PathOf(Path.GetFileName(file)));
        }

        Command Run(string path) =>
            Command.InOwnProcessOf(
                _scratch.PathOf(Path.GetFileName(typeof(Tool).Assembly.Location)),
                "compare",
                path,
                "--reference",
                "label",
                "--predicted",
                "number"
            );
        Run(_scratch.Write("rows.csv", "label,number\na,1\nb,2\n")).ExitCode.Should().Be(0);
        Run(_scratch.Write("rows.parquet", await WriteAsync()))
            .ShouldRefuse("native library of the Parquet reader can't be loaded");
    }

    private static Record[] RandomRecords(int seed)
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable
                .Range(0, random.Next(50, 9000))
                .Select(_ => new Record
                {
                    Label = random.Next(9) == 0 ? null : $"é{random.Next(5)}",
                    Number = random.Next(3) * 4_000_000_000L,
                    Optional = random.Next(9) == 0 ? null : random.Next(-2, 3),
                    Real = random.Next(4) / 2.0,
                    Flag = random.Next(3) == 0,
                }),
        ];
    }

    private static void ShouldRead(byte[] file, Record[] records)
    {
        (string Name, Func<Record, object?> Value)[] columns =
        [
            ("Number", r => r.Number),
            ("Optional", r => r.Optional),
            ("Real", r => r.Real),
            ("Flag", r => r.Flag),
        ];
        foreach ((string name, Func<Record, object?> value) in columns)
        {
            Record[] counted = Array.FindAll(records, record => record.Label is not null && value(record) is not null);
            Command
                .Piped(file, "compare", "-", "--reference", "label", "--predicted", name, "--format", "json")
                .Table.ShouldCount(
                    counted.Select(record => record.Label),
                    counted.Select(record => FormattableString.Invariant($"{value(record)}"))
                );
        }
    }

    private static byte[] WriteColumns(
        Arrow.WriterPropertiesBuilder properties,
        params (string Name, Array Values)[] columns
    )
    {
        var stream = new MemoryStream();
        Arrow.Column[] schema =
        [
            .. columns.Select(column => new Arrow.Column(column.Values.GetType().GetElementType()!, column.Name)),
        ];
        using (var writer = new Arrow.ParquetFileWriter(stream, schema, null, properties.Build()))
        {
            Arrow.RowGroupWriter group = writer.AppendRowGroup();
            foreach ((_, Array values) in columns)
            {
                using Arrow.LogicalColumnWriter column = group.NextColumn().LogicalWriter();
                ((dynamic)column).WriteBatch((dynamic)values);
            }

            writer.Close();
        }

        return stream.ToArray();
    }

    private static async Task<byte[]> WriteAsync()
    {
        Record[] records =
        [
            new()
            {
                Label = "a",
                Number = 1,
                Optional = 1,
                Real = 1,
                Flag = true,
            },
            new()
            {
                Label = " a ",
                Number = 1,
                Optional = null,
                Real = 1,
                Flag = true,
            },
            new()
            {
                Label = null,
                Number = 1,
                Optional = 1,
                Real = 1,
            },
            new()
            {
                Label = "b",
                Number = 2,
                Optional = 2,
                Real = 2,
            },
            new()
            {
                Label = "b",
                Number = (1L << 53) + 1,
                Optional = 2,
                Real = double.NaN,
            },
        ];
        var stream = new MemoryStream();
        await ParquetSerializer.SerializeAsync(records, stream, new ParquetOptions { RowGroupSize = 2 });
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
