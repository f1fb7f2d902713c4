using System.Numerics;
using CsCheck;
using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>
/// Every way to count gives the table of the plain loop. CI runs these again without hardware intrinsics.
/// </summary>
public class CountingPathTests
{
    private static readonly Gen<Sample> Samples =
        from length in Gen.OneOf(
            Gen.Int[1, 600],
            Near(Tally.BlockLength),
            Near(PairSorter.MinRadixLength),
            Gen.Int[1, 5_000]
        )
        from k in Gen.OneOfConst(1, 2, 20, 45, 46, 300, 5_000, 1_000_000).Array[2]
        from first in Gen.OneOfConst(0, 1, -1, -700, int.MinValue, int.MaxValue - 1_000_000)
        from threads in Gen.Int[1, 7]
        from seed in Gen.Int
        select new Sample(length, k[0], k[1], first, threads, seed);

    [Fact]
    public void Vectors_are_off_or_narrow_when_the_run_asks_for_that()
    {
        Vector.IsHardwareAccelerated.Should().Be(Environment.GetEnvironmentVariable("DOTNET_EnableHWIntrinsic") != "0");
        if (Environment.GetEnvironmentVariable("DOTNET_EnableAVX") == "0")
        {
            Vector<byte>.Count.Should().Be(16);
        }
    }

    [Theory]
    [InlineData(100, 0.5)]
    [InlineData(70_000, 0.5)]
    [InlineData(70_000, 1e10)]
    [InlineData(70_000, double.NaN)]
    public void Whole_reals_count_like_the_plain_loop_even_with_one_that_is_not(int length, double stray)
    {
        (int[] rows, int[] columns) = new Sample(length, 20, 900, -3, 2, 1).Draw();
        float[] reference = [.. rows.Select(row => (float)row)];
        double[] predicted = [.. columns.Select(column => (double)column)];
        MatchingTable
            .FromLabels(reference, predicted)
            .ToJson()
            .Should()
            .Be(MatchingTable.FromLabels(reference.Select(x => x), predicted).ToJson());

        predicted[1] = stray;
        int[] kept = [.. Enumerable.Range(0, length).Where(row => !double.IsNaN(predicted[row]))];
        MatchingTable
            .FromLabels(reference, predicted)
            .ShouldCount(kept.Select(row => reference[row]), kept.Select(row => predicted[row]));
    }

    [Fact]
    public void Integers_of_every_width_count_like_the_plain_loop() =>
        Samples.Always(
            sample =>
            {
                Check(sample, x => x, x => (long)x);
                Check(sample, x => (uint)x, x => (short)x);
                Check(sample, x => (byte)x, x => (ulong)x);
                Check(sample, x => (ushort)x, x => (sbyte)x);
                Check(
                    sample,
                    x => unchecked(x * 0x2545F4914F6CDD1D),
                    x => x % 2 == 0 ? long.MinValue : long.MaxValue - (x & 3)
                );
            },
            cases: 80
        );

    [Fact]
    public void Other_types_count_like_the_plain_loop() =>
        Samples.Always(
            sample =>
            {
                Check(sample, x => $"c{x}", x => (double)x);
                Check(sample, x => $"a longer läbel №{x}", x => (int?)x);
                Check(sample, x => x % 2 == 0, x => (float)(x % 1000));
                Check(sample, x => (decimal)x, x => (Int128)x);
                Check(sample, GuidOf, x => (Guid?)new Guid(0, 0, 0, BitConverter.GetBytes(x * 0x0101_0101_0101L)));
            },
            cases: 50
        );

    [Theory]
    [InlineData(IntegerColumn.MinLengthToSample, 20)]
    [InlineData(IntegerColumn.MinLengthToSample, 513)]
    [InlineData(2 * Workers.MinRowsEach, 45)]
    [InlineData(2 * Workers.MinRowsEach, 5_000)]
    [InlineData(3 * Workers.MinRowsEach, 300)]
    public void Lengths_around_a_change_of_path_count_like_the_plain_loop(int length, int k)
    {
        foreach (int step in new[] { -1, 0 })
        {
            Check(new Sample(length + step, k, k, -3, 6 + step, length), x => x, x => (long)x);
        }
    }

    [Theory]
    [InlineData(IntegerColumn.MinLengthToSample, 513)]
    [InlineData(2 * Workers.MinRowsEach, 5_000)]
    public void Long_arrays_of_other_types_count_like_the_plain_loop(int length, int k)
    {
        Check(new Sample(length, k, 3, 0, 5, k), x => $"{x}", x => x * 1_000_003L);
        Check(new Sample(length, 4 * k, 4 * k, 0, 1 + (k % 3), k), x => $"{x}", x => x * 1e9);
        Check(new Sample(length, k, k, 0, 2, k), GuidOf, x => $"a label of more than sixteen letters, {x}");
    }

    [Theory]
    [InlineData(32, 64, 70_000)]
    [InlineData(32, 65, 70_000)]
    [InlineData(32, 64, 256)]
    [InlineData(32, 64, 255)]
    [InlineData(2048, 2048, 1 << 20)]
    [InlineData(2048, 2049, 1 << 20)]
    [InlineData(1024 + 400, 2, 100)]
    [InlineData(1024 + 401, 2, 100)]
    public void Ranges_around_a_change_of_path_count_like_the_plain_loop(int rows, int columns, int length)
    {
        // A row and a column that a sample would miss span the range exactly.
        var random = new Random(rows);
        int[] reference = [.. Enumerable.Range(0, length).Select(_ => random.Next(rows / 16))],
            predicted = [.. reference.Select(_ => random.Next(1 + (columns / 16)))];
        (reference[1], predicted[1], reference[2], predicted[2]) = (rows - 1, columns - 1, 0, 0);
        MatchingTable.FromLabels(reference, predicted, new() { NumberOfThreads = 3 }).ShouldCount(reference, predicted);
    }

    [Theory]
    [InlineData(long.MinValue)]
    [InlineData(-4)]
    [InlineData(1L << 32)]
    [InlineData(long.MaxValue)]
    public void One_stray_label_among_small_ones_is_counted(long stray)
    {
        long[] reference = [.. Enumerable.Range(0, 300_000).Select(row => row % 5L)],
            predicted = [.. reference.Select(label => label / 2)];
        predicted[299_001] = stray;
        MatchingTable.FromLabels(reference, predicted).ShouldCount(reference, predicted);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(63)]
    [InlineData(64)]
    [InlineData(16_383)]
    [InlineData(16_384)]
    [InlineData((1L << 32) + 5)]
    public void A_late_key_among_small_ones_gets_a_code_of_its_own(long late)
    {
        long[] keys = [.. Enumerable.Range(0, 5000).Select(row => row > 2000 && row % 700 == 0 ? late : row % 40)];
        List<long> distinct = [.. keys.Distinct()];
        CodedColumn.Of(keys).Codes.Should().Equal(keys.Select(key => distinct.IndexOf(key) + 1));
    }

    [Fact]
    public void Missing_labels_among_many_scattered_ids_are_skipped()
    {
        (int[] rows, int[] columns) = new Sample(300_000, 9_000, 9_000, 0, 1, 1).Draw();
        (string?[] reference, double[] predicted) = (
            [.. rows.Select(x => x % 7 == 0 ? null : $"{x}")],
            [.. columns.Select(x => x % 5 == 0 ? double.NaN : x * -1e6)]
        );
        int[] kept = [.. Enumerable.Range(0, rows.Length).Where(row => rows[row] % 7 != 0 && columns[row] % 5 != 0)];
        MatchingTable
            .FromLabels(reference, predicted)
            .ShouldCount(kept.Select(row => reference[row]), kept.Select(row => predicted[row]));
        MatchingTable
            .FromLabels(Array.ConvertAll(rows, x => x % 7 == 0 ? (int?)null : x), predicted)
            .ShouldCount(kept.Select(row => rows[row]), kept.Select(row => predicted[row]));
    }

    [Fact]
    public void Batches_and_merged_shards_count_like_the_plain_loop() =>
        Samples.Always(
            sample =>
            {
                (int[] reference, int[] predicted) = sample.Draw();
                var builder = new MatchingTableBuilder(sample.Options);
                List<MatchingTable> shards = [];
                foreach (int shard in Enumerable.Range(0, sample.Threads))
                {
                    Range rows = (sample.Length * shard / sample.Threads)..(
                        sample.Length * (shard + 1) / sample.Threads
                    );
                    MatchingTable table = MatchingTable.FromLabels(reference.AsSpan(rows), predicted.AsSpan(rows));
                    shards.Insert(0, shard % 2 == 0 ? table : MatchingTable.FromJson(table.ToJson()));
                    if (shard % 3 == 2)
                    {
                        builder.AddRange(reference[rows].Select(label => (long)label), predicted[rows].ToList());
                    }
                    else
                    {
                        builder.AddRange(reference[rows], predicted[rows]);
                    }

                    builder.Build().ShouldCount(reference[..rows.End], predicted);
                }

                MatchingTable.Merge(shards).ShouldCount(reference, predicted);
            },
            cases: 100
        );

    [Theory]
    [InlineData(Cursors.MinRowsForThreads - 1, 20)]
    [InlineData(Cursors.MinRowsForThreads, 20)]
    [InlineData(Tally.BlockLength, 3)]
    [InlineData(80_000, 1_024)]
    [InlineData(80_000, 30_000)]
    public void Cursors_count_like_the_plain_loop_with_any_number_of_threads(int length, int k)
    {
        var ml = new MLContext();
        (int[] reference, int[] predicted) = new Sample(length, k, k, -1, 1, k).Draw();
        IDataView rows = ml.Data.LoadFromEnumerable(
            reference
                .Zip(predicted, (label, cluster) =>
                    new Row<string, int> { Label = $"{label}", PredictedLabel = cluster }
                )
                .ToList()
        );
        foreach (int threads in new[] { 1, 7 })
        {
            foreach (IDataView data in new[] { rows, ml.Data.Cache(rows) })
            {
                data.ToMatchingTable(new ClusterAgreementEvaluator.Options { NumberOfThreads = threads })
                    .ShouldCount(reference.Select(label => $"{label}"), predicted);
            }
        }
    }

    [Theory]
    [InlineData(ulong.MaxValue)]
    [InlineData(3)]
    [InlineData(0)]
    public void Texts_of_every_length_stay_apart_and_in_order_even_where_their_hashes_collide(ulong hashMask) =>
        Gen.OneOfConst("a\0", "ab", "a\u0080\u00FF", "a\u0161\uFFFF")
            .SelectMany(letters => Gen.String[Gen.Char[letters], 0, 20].Array[1, 400])
            .Always(
                tails =>
                {
                    string[] labels = [.. tails, .. tails.Select(tail => new string('a', 14) + tail)];
                    var dictionary = new TextEncoder(LabelKind.Text) { HashMask = hashMask };
                    int[] codes = new int[labels.Length];
                    dictionary.Encode<Text>([.. labels.Select(label => new Text(label))], [], codes);

                    Assert.Equal(labels, codes.Select(dictionary.NameOf));
                    Assert.Equal(codes, labels.Select(label => dictionary.Encode(label)));
                    Assert.Equal(
                        labels.Where(label => label != "").Distinct().Order(StringComparer.Ordinal),
                        dictionary.Sort().Labels.SkipLast(1)
                    );
                },
                cases: 40
            );

    [Theory]
    [InlineData(3, 1_100)]
    [InlineData(1, 60_000)]
    public void Rows_that_outgrow_the_grid_and_are_sorted_several_times_count_like_the_plain_loop(int maxCount, int k)
    {
        // The clusters come one after the other, so the grid holds the first rows, and the first cell needs more than
        // 16 bits.
        const int Length = 3 * CellCounter.MinWaiting;
        var builder = new MatchingTableBuilder();
        List<(long Label, long Cluster)> objects = [];
        for (int row = 0; row < Length; row++)
        {
            long label =
                row < 70_000 ? 0
                : row < 150_000 ? row % 1000
                : row % k;
            (long cluster, int count) = (row % 3 == 0 ? label / 2 : label, 1 + (row % maxCount));
            builder.Add(label, cluster, count);
            objects.AddRange(Enumerable.Repeat((label, cluster), count));
        }

        builder.Build().ShouldCount(objects.Select(row => row.Label), objects.Select(row => row.Cluster));
        // Other counts take blocks from the pool, and must not get those in which the builder's rows wait.
        long[] scattered = [.. objects.Select(row => row.Cluster << 32)];
        MatchingTable.FromLabels(scattered, scattered).ObjectCount.Should().Be(objects.Count);
        MatchingTable
            .Merge(builder.Build(), builder.Build())
            .Cells.Should()
            .Equal(builder.Build().Cells.Select(cell => cell with { Count = 2 * cell.Count }));
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(0, "7")]
    [InlineData(280_000, null)]
    public void A_large_grid_gives_the_pair_counts_of_its_cells_before_it_lists_them(int rowsInOneCell, string? noise)
    {
        (int[] reference, int[] predicted) = new Sample(300_000, 301, 290, -4, 2, 1).Draw();
        reference.AsSpan(0, rowsInOneCell).Clear();
        predicted.AsSpan(0, rowsInOneCell).Clear();
        var options = new MatchingTableOptions { NoisePrediction = noise };

        MatchingTable table = MatchingTable.FromLabels(reference, predicted, options),
            plain = MatchingTable.FromLabels(reference.Select(x => x), predicted, options);
        (table.Sums is not null).Should().Be(rowsInOneCell == 0 && noise is null);
        new ClusterAgreementMetrics(table).PairCounts.Should().Be(new ClusterAgreementMetrics(plain).PairCounts);
        table.ToJson().Should().Be(plain.ToJson());
    }

    [Fact]
    public void Counts_past_32_bits_leave_the_grid_and_stay_exact()
    {
        var builder = new MatchingTableBuilder();
        builder.Add(1, 1, uint.MaxValue - 2L);
        builder.AddRange(new[] { 1, 1, 1, 1, 2 }, new[] { 1, 1, 1, 1, 2 });
        for (int row = 0; row < 5; row++)
        {
            builder.Add(1, 1);
            builder.Add(2, 2, 3_000_000_000);
        }

        builder.Build().Entries().Should().Equal("1/1=4294967302", "2/2=15000000001");
    }

    [Fact]
    public void Pairs_too_wide_for_32_bits_are_sorted_like_narrow_ones() =>
        Check(new Sample(60_000, 200_000, 200_000, -5, 2, 1), x => x, x => x);

    private static Guid GuidOf(int x) =>
        new(x * -7919, (short)(x >> 3), (short)-x, 0, 0, 0, 0, 0, 0, (byte)(x >> 8), (byte)x);

    private static Gen<int> Near(int length) => Gen.Int[length - 1, length + 1];

    private static void Check<TReference, TPredicted>(
        Sample sample,
        Func<int, TReference> toReference,
        Func<int, TPredicted> toPredicted
    )
    {
        (int[] rows, int[] columns) = sample.Draw();
        (TReference[] reference, TPredicted[] predicted) = (
            [.. rows.Select(toReference)],
            [.. columns.Select(toPredicted)]
        );
        string[] expected = Expect.PlainEntries(reference, predicted);
        Expect.ShouldBeTheSame(expected, MatchingTable.FromLabels(reference, predicted, sample.Options).Entries());
        Expect.ShouldBeTheSame(
            expected,
            MatchingTable.FromLabels(rows.Select(toReference), predicted.ToList(), sample.Options).Entries()
        );
        var builder = new MatchingTableBuilder(sample.Options);
        builder.AddRange(reference, predicted);
        Expect.ShouldBeTheSame(expected, builder.Build().Entries());
    }

    private readonly record struct Text(string Value) : IText
    {
        public ReadOnlySpan<char> In(ReadOnlySpan<char> buffer) => Value;
    }

    private sealed record Sample(
        int Length,
        int ReferenceClusters,
        int PredictedClusters,
        int First,
        int Threads,
        int Seed
    )
    {
        internal MatchingTableOptions Options => new() { NumberOfThreads = Threads };

        internal (int[] Reference, int[] Predicted) Draw()
        {
            var random = new Random(Seed);
            int[] labels = [.. Enumerable.Range(0, Length).Select(_ => random.Next(ReferenceClusters))];
            return (
                [.. labels.Select(label => First + label)],
                [
                    .. labels.Select(label =>
                        First + (random.Next(5) > 0 ? label % PredictedClusters : random.Next(PredictedClusters))
                    ),
                ]
            );
        }
    }
}
