namespace MLNet.ClusterAgreement;

/// <summary>The rows of each slice, where they have a sampling key. Rows of one key are less evidence.</summary>
internal sealed class SliceGroups
{
    private readonly CodedRows _rows;
    private readonly RightObjects _right;
    private readonly ILookup<int, int> _rowsOfSlice;

    // The correlation within groups, from 0 to 1.
    private readonly double _likeness;

    internal SliceGroups(CodedRows rows, CodedColumn sliceOfRow, ClusterAgreementMetrics overall)
    {
        int[] ranks = sliceOfRow.Encoder.Sort().Ranks;
        _rows = rows;
        _right = new RightObjects(rows, overall);
        _rowsOfSlice = Enumerable
            .Range(0, rows.Count)
            .Where(row => rows.WeightOf(row) > 0)
            .ToLookup(row => ranks[sliceOfRow[row]]);
        _likeness = Likeness(Enumerable.Range(0, ranks.Length).SelectMany(GroupsOf));
    }

    /// <summary>Kish's design effect: so many objects of the slice are worth one that stands alone.</summary>
    internal double DesignEffect(int slice)
    {
        double[] sizes = [.. GroupsOf(slice).Select(group => (double)group.Sum(_rows.WeightOf))];
        double typicalSize = sizes.Sum(size => size * size) / sizes.Sum();
        return 1 + (_likeness * (typicalSize - 1));
    }

    /// <summary>The metrics of a slice's table, with intervals that leave out whole groups.</summary>
    internal ClusterAgreementMetrics Evaluate(int slice, MatchingTable table) =>
        _rows.Take([.. _rowsOfSlice[slice]]).Evaluate(table);

    private IEnumerable<int[]> GroupsOf(int slice) =>
        _rowsOfSlice[slice]
            .Where(_right.IsJudged)
            .GroupBy(row => _rows.Groups!.GroupOfRow[row], (_, own) => own.ToArray());

    /// <summary>How alike two objects of one group are in being right.</summary>
    private double Likeness(IEnumerable<int[]> groups)
    {
        (double products, double pairs, double squares, double objects) = (0, 0, 0, 0);
        foreach (int[] rows in groups)
        {
            (double size, double sum, double ownSquares) = (0, 0, 0);
            foreach (int row in rows)
            {
                double share = _right.DrawFrom(_rows.Reference[row], taken: 1).Share;
                double right = _right.CountIn(row);
                double wrong = _rows.WeightOf(row) - right;
                size += right + wrong;
                sum += (wrong * (1 - share)) - (right * share);
                ownSquares += (wrong * (1 - share) * (1 - share)) + (right * share * share);
            }

            products += (sum * sum) - ownSquares;
            pairs += size * (size - 1);
            squares += ownSquares;
            objects += size;
        }

        return pairs == 0 || squares == 0 ? 0 : Math.Clamp(products / pairs / (squares / objects), 0, 1);
    }
}
