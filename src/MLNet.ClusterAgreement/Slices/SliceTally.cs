namespace MLNet.ClusterAgreement;

/// <summary>
/// Counts rows by slice, class and cluster, for one thread. Each pair of a slice and a class is one row of a
/// table.
/// </summary>
internal sealed class SliceTally(
    LabelEncoder slices,
    LabelEncoder reference,
    LabelEncoder predicted,
    CountingRules rules
)
{
    private readonly NumberEncoder<long> _pairs = new(NumberStyle.Of<long>());
    private readonly CellCounter _cells = new(rules.Threads);
    private readonly long[] _keys = new long[LabelEncoder.BlockLength];
    private readonly int[] _rows = new int[LabelEncoder.BlockLength];

    private (LabelEncoder Slices, LabelEncoder Reference, LabelEncoder Predicted) Encoders =>
        (slices, reference, predicted);

    /// <summary>Adds a block of rows. The counts are empty where each row is one object.</summary>
    internal void Add(
        ReadOnlySpan<int> sliceCodes,
        ReadOnlySpan<int> classes,
        ReadOnlySpan<int> clusters,
        ReadOnlySpan<long> counts
    )
    {
        Slicer.CheckCount(slices);
        for (int row = 0; row < classes.Length; row++)
        {
            _keys[row] = CodePair.Pack(sliceCodes[row], classes[row]);
        }

        _pairs.Encode(_keys.AsSpan(0, classes.Length), _rows);
        _cells.Reserve(_pairs.Count, predicted.Count, classes.Length);
        if (counts.IsEmpty)
        {
            _cells.Add(_rows.AsSpan(0, classes.Length), clusters);
            return;
        }

        for (int row = 0; row < classes.Length; row++)
        {
            _cells.Add(_rows[row], clusters[row], counts[row]);
        }
    }

    /// <summary>The cells of all tallies, as rows with counts.</summary>
    internal static (CodedRows Rows, CodedColumn Slices) Combine(SliceTally[] tallies, CountingRules rules)
    {
        (LabelEncoder slices, LabelEncoder reference, LabelEncoder predicted) = tallies[0].Encoders;
        var rows = new CodedRows(new(reference, []), new(predicted, []), [], rules);
        var sliceOfRow = new CodedColumn(slices, []);
        foreach (SliceTally tally in tallies)
        {
            int[] sliceCodes = CodesIn(slices, tally.Encoders.Slices);
            int[] classCodes = CodesIn(reference, tally.Encoders.Reference);
            int[] clusterCodes = CodesIn(predicted, tally.Encoders.Predicted);
            foreach (
                MatchingCell cell in tally
                    ._cells.ToCounts(Positions.Identity(tally._pairs.Count), Positions.Identity(clusterCodes.Length))
                    .Cells()
            )
            {
                (int slice, int label) = CodePair.Unpack(tally._pairs.KeyOf(cell.Row));
                sliceOfRow.Codes.Add(sliceCodes[slice]);
                rows.Reference.Codes.Add(classCodes[label]);
                rows.Predicted.Codes.Add(clusterCodes[cell.Column]);
                rows.Weights!.Add(cell.Count);
            }

            tally._cells.DropWaiting();
        }

        return (rows, sliceOfRow);
    }

    private static int[] CodesIn(LabelEncoder all, LabelEncoder own) =>
        own == all ? Positions.Identity(all.Count) : all.Absorb(own);
}
