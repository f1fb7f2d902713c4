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

    private readonly CellCodes _cells = new();
    private readonly CellCounter _counter = CreateCounter(rules.Threads);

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

    /// <summary>The rows of all tallies, which must not be used again. A view without rows may give none.</summary>
    internal static SliceTally Combine(SliceTally[] tallies, CountingRules rules)
    {
        if (tallies.Length == 0)
        {
            static TextEncoder NoLabels() => new(LabelKind.Text);
            return new SliceTally(NoLabels(), NoLabels(), NoLabels(), rules);
        }

        foreach (SliceTally other in tallies.Skip(1))
        {
            tallies[0].Absorb(other);
        }

        return tallies[0];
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
        Span<int> cellCodes = _cellCodes.AsSpan(0, sliceCodes.Length);
        _cells.Encode(classes, clusters, cellCodes);
        _counter.Reserve(slices.Count, _cells.Count, cellCodes.Length);
        if (counts.IsEmpty)
        {
            _counter.Add(sliceCodes, cellCodes);
            return;
        }

        for (int row = 0; row < cellCodes.Length; row++)
        {
            _counter.Add(sliceCodes[row], cellCodes[row], counts[row]);
        }
    }

    /// <summary>Takes the rows of a tally of the same label types, which must not be used again.</summary>
    private void Absorb(SliceTally other)
    {
        int[] sliceCodes = slices.Absorb(other.Encoders.Slices);
        CheckCount(slices);
        int[] classCodes = reference.Absorb(other.Encoders.Reference);
        int[] clusterCodes = predicted.Absorb(other.Encoders.Predicted);
        int[] cellCodes =
        [
            LabelEncoder.Missing,
            .. other._cells.Pairs().Select(pair => _cells.Encode(classCodes[pair.Class], clusterCodes[pair.Cluster])),
        ];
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
        (int Class, int Cluster)[] pairs = _cells.Pairs();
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
}
