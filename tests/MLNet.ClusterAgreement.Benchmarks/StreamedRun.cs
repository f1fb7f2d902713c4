using System.Numerics;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>Five billion rows through a builder, checked against counts and an index worked out in integers.</summary>
internal static class StreamedRun
{
    private const int Batches = 5_000;
    private const int BatchLength = 1_000_000;
    private const int Side = 4;

    internal static void Run()
    {
        (int[] reference, int[] predicted) = Workloads.Labels(BatchLength, Side);
        reference.AsSpan(0, BatchLength / 10 * 9).Clear();
        predicted.AsSpan(0, BatchLength / 10 * 9).Clear();
        var expected = new BigInteger[Side * Side];
        for (int row = 0; row < BatchLength; row++)
        {
            expected[(reference[row] * Side) + predicted[row]] += Batches;
        }

        var builder = new MatchingTableBuilder();
        List<long> heap = [];
        double time = Measure.Once(() =>
        {
            for (int batch = 1; batch <= Batches; batch++)
            {
                builder.AddRange(reference, predicted);
                if (batch % (Batches / 5) == 0)
                {
                    heap.Add(GC.GetTotalMemory(forceFullCollection: true));
                }
            }
        });

        var metrics = new ClusterAgreementMetrics(builder.Build());
        if (!metrics.Table.Cells.Select(cell => (BigInteger)cell.Count).SequenceEqual(expected))
        {
            throw new InvalidOperationException("The streamed table differs from the expected counts.");
        }

        BigInteger t = Pairs(expected.Select(count => new[] { count })),
            p = Pairs(expected.Chunk(Side)),
            n = Pairs([expected]);
        BigInteger q = Pairs(
            expected.Select((count, cell) => (count, cell)).GroupBy(entry => entry.cell % Side, entry => entry.count)
        );
        Measure.Agree(
            metrics.AdjustedRand,
            (double)(2 * ((n * t) - (p * q))) / (double)((n * (p + q)) - (2 * p * q)),
            1e-15
        );
        Console.WriteLine(
            $"{builder.RowCount:N0} rows in {time / 1000:F1} s; largest cell {metrics.Table[0, 0]:N0}; every cell and AdjustedRand {metrics.AdjustedRand:R} are exact"
        );
        Console.WriteLine(
            $"heap after each billion, in MB: {string.Join(", ", heap.Select(bytes => $"{bytes / 1e6:F2}"))}"
        );
    }

    private static BigInteger Pairs(IEnumerable<IEnumerable<BigInteger>> groups) =>
        groups
            .Select(group => group.Aggregate(BigInteger.Add))
            .Select(size => size * (size - 1) / 2)
            .Aggregate(BigInteger.Add);
}
