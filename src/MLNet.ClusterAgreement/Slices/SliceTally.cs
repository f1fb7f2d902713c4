using System.Runtime.CompilerServices;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Counts rows by slice and by cell, for one thread. A cell is a pair of a class and a cluster, and gets a code as a
/// label does.
/// </summary>
internal sealed class SliceTally(
    LabelEncoder slices,
    LabelEncoder reference,
    LabelEncoder predicted,
    CountingRules rules
)
{
    internal const int MaxSlices = 10_000;

    // Enough to be worth the largest grid, so that the first rows need not wait and be sorted.
    private const int ExpectedRows = 1 << 14;

    private readonly NumberEncoder<long> _cells = new(NumberStyle.Of<long>());
    private readonly CellCounter _counter = CreateCounter(rules.Threads);
    private readonly long[] _pairs = new long[LabelEncoder.BlockLength];
    private readonly int[] _cellCodes = new int[LabelEncoder.BlockLength];

    private (LabelEncoder Slices, LabelEncoder Reference, LabelEncoder Predicted) Encoders =>
        (slices, reference, predicted);

    /// <summary>Refuses a column as soon as it has too many values.</summary>
    internal static void CheckCount(LabelEncoder slices)
    {
        if (slices.Count - 1 > MaxSlices)
        {
            throw new ArgumentException(
                $"The column of slices has more than {Number(MaxSlices)} values, which is the limit. "
                    + "Make fewer of them: put numbers into ranges, or take the region in place of the address."
            );
        }
    }

    /// <summary>Counts rows that are in memory.</summary>
    internal static SliceCounts Count(CodedRows rows, CodedColumn sliceOfRow)
    {
        var tally = new SliceTally(sliceOfRow.Encoder, rows.Reference.Encoder, rows.Predicted.Encoder, rows.Rules);
        IEnumerable<int> present = Enumerable.Range(0, rows.Count).Where(row => rows.WeightOf(row) > 0);
        foreach (int[] block in present.Chunk(LabelEncoder.BlockLength))
        {
            tally.Add(
                Array.ConvertAll(block, row => sliceOfRow[row]),
                Array.ConvertAll(block, row => rows.Reference[row]),
                Array.ConvertAll(block, row => rows.Predicted[row]),
                Array.ConvertAll(block, rows.WeightOf)
            );
        }

        return tally.Finish();
    }

    /// <summary>Adds a block of rows. The counts are empty where each row is one object.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Add(
        ReadOnlySpan<int> sliceCodes,
        ReadOnlySpan<int> classes,
        ReadOnlySpan<int> clusters,
        ReadOnlySpan<long> counts
    )
    {
        CheckCount(slices);
        Span<long> pairs = _pairs.AsSpan(0, sliceCodes.Length);
        for (int row = 0; row < pairs.Length; row++)
        {
            pairs[row] = CodePair.Pack(classes[row], clusters[row]);
        }

        Span<int> cellCodes = _cellCodes.AsSpan(0, pairs.Length);
        _cells.Encode(pairs, cellCodes);
        _counter.Reserve(slices.Count, _cells.Count, pairs.Length);
        if (counts.IsEmpty)
        {
            _counter.Add(sliceCodes, cellCodes);
            return;
        }

        for (int row = 0; row < pairs.Length; row++)
        {
            _counter.Add(sliceCodes[row], cellCodes[row], counts[row]);
        }
    }

    /// <summary>Takes the rows of a tally of the same label types, which must not be used again.</summary>
    internal void Absorb(SliceTally other)
    {
        int[] sliceCodes = slices.Absorb(other.Encoders.Slices);
        CheckCount(slices);
        int[] classCodes = reference.Absorb(other.Encoders.Reference);
        int[] clusterCodes = predicted.Absorb(other.Encoders.Predicted);
        long[] pairs = Array.ConvertAll(other.Pairs(), pair =>
            CodePair.Pack(classCodes[pair.Class], clusterCodes[pair.Cluster])
        );
        int[] cellCodes = new int[other._cells.Count];
        _cells.Encode(pairs, cellCodes.AsSpan(1));
        _counter.Reserve(slices.Count, _cells.Count, (int)Math.Min(other._counter.Total, int.MaxValue));
        _counter.Absorb(other._counter, sliceCodes, cellCodes);
        other._counter.DropWaiting();
    }

    /// <summary>Frees this tally's memory. It must not be used again.</summary>
    internal SliceCounts Finish()
    {
        (LabelSet names, int[] sliceRanks) = slices.Sort();
        int[] classRanks = reference.Sort().Ranks;
        int[] clusterRanks = predicted.Sort().Ranks;
        (int Class, int Cluster)[] pairs = Pairs();
        int[] order = Positions.Identity(pairs.Length);
        Array.Sort(
            Array.ConvertAll(pairs, pair => CodePair.Pack(classRanks[pair.Class], clusterRanks[pair.Cluster])),
            order
        );

        // No cell has the code of a missing label, so that makes an empty last column.
        SparseCounts bySlice = _counter.ToCounts(sliceRanks, [pairs.Length, .. Positions.Inverse(order)]);
        _counter.DropWaiting();
        var cells = new CodedRows(
            new CodedColumn(reference, [.. order.Select(cell => pairs[cell].Class)]),
            new CodedColumn(predicted, [.. order.Select(cell => pairs[cell].Cluster)]),
            [.. bySlice.ColumnSizes.AsSpan(0, pairs.Length)],
            rules
        );
        return new SliceCounts(names, cells, bySlice);
    }

    private static CellCounter CreateCounter(int threads)
    {
        var counter = new CellCounter(threads);
        counter.Reserve(rowCount: 0, columnCount: 0, ExpectedRows);
        return counter;
    }

    /// <summary>The cells in the order of their codes, which start at 1.</summary>
    private (int Class, int Cluster)[] Pairs() =>
        [.. Enumerable.Range(1, _cells.Count - 1).Select(code => CodePair.Unpack(_cells.KeyOf(code)))];
}
