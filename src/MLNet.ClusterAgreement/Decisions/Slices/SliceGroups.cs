namespace MLNet.ClusterAgreement;

/// <summary>The rows of each slice, where they have a sampling key. Rows of one key are less evidence.</summary>
internal sealed class SliceGroups
{
    private readonly CodedRows _rows;
    private readonly RightObjects _right;
    private readonly ILookup<int, int> _rowsOfSlice;
    private readonly Dictionary<int, double> _sizeOfGroup;
    private readonly double _total;
    private readonly double _squaredSizes;
    private readonly int _noise;

    // The correlation within groups, from 0 to 1.
    private readonly double _likeness;

    internal SliceGroups(CodedRows rows, CodedColumn sliceOfRow, ClusterAgreementMetrics overall)
    {
        int[] ranks = sliceOfRow.Encoder.Sort().Ranks;
        _rows = rows;
        _right = new RightObjects(rows, overall);
        _noise = rows.Rules.NoiseCode(rows.Predicted.Encoder);
        _rowsOfSlice = Enumerable.Range(0, rows.Count).Where(_right.IsJudged).ToLookup(row => ranks[sliceOfRow[row]]);

        IGrouping<int, int>[] groups = [.. GroupsIn(_rowsOfSlice.SelectMany(slice => slice))];
        _sizeOfGroup = groups.ToDictionary(group => group.Key, SizeOf);
        _total = _sizeOfGroup.Values.Sum();
        _squaredSizes = _sizeOfGroup.Values.Sum(size => size * size);
        _likeness = Likeness(_rowsOfSlice.SelectMany(GroupsIn));
    }

    /// <summary>
    /// The chance of a number of errors in a slice, by a test on as many independent objects as it and the other rows are worth.
    /// Null where every object is worth one.
    /// </summary>
    internal Func<long, double>? TestOf(int slice, double expectedErrors)
    {
        (double Size, double Wrong, double Whole)[] groups =
        [
            .. GroupsIn(_rowsOfSlice[slice]).Select(group => (SizeOf(group), WrongIn(group), _sizeOfGroup[group.Key])),
        ];
        double size = groups.Sum(group => group.Size);
        double rest = _total - size;
        double squaresOfRest =
            _squaredSizes - groups.Sum(group => Math.Pow(group.Whole, 2) - Math.Pow(group.Whole - group.Size, 2));

        // Errors that all come from one large group are one piece of evidence, however small the other groups are.
        double typicalOfWrong =
            groups.Sum(group => group.Wrong * group.Wrong) / Math.Max(1, groups.Sum(group => group.Wrong));
        double inside = DesignEffect(Math.Max(groups.Sum(group => group.Size * group.Size) / size, typicalOfWrong));
        double outside = DesignEffect(rest > 0 ? squaresOfRest / rest : 1);
        if (inside == 1 && outside == 1)
        {
            return null;
        }

        // The errors that the other rows would have with this slice's classes.
        double OtherErrors(long errors) => Math.Max(0, (expectedErrors / size * (size + rest)) - errors);
        return errors =>
            ErrorTail.ChanceOfShare(errors / inside, size / inside, OtherErrors(errors) / outside, rest / outside);
    }

    /// <summary>The metrics of a slice's table, with intervals that leave out whole groups.</summary>
    internal ClusterAgreementMetrics Evaluate(int slice, MatchingTable table) =>
        RowEvaluation.InGroups(table, () => _rows.TakeUnnamed([.. _rowsOfSlice[slice]], _noise));

    /// <summary>After Kish (1965): so many objects are worth one that stands alone, if a typical one is in a group of this size.</summary>
    private double DesignEffect(double groupSize) => 1 + (_likeness * (groupSize - 1));

    private IEnumerable<IGrouping<int, int>> GroupsIn(IEnumerable<int> rows) =>
        rows.GroupBy(row => _rows.Groups!.GroupOfRow[row]);

    private double SizeOf(IEnumerable<int> rows) => rows.Sum(_rows.WeightOf);

    private double WrongIn(IEnumerable<int> rows) => SizeOf(rows.Where(row => _right.CreditOf(row) == 0));

    /// <summary>
    /// How alike two objects of one group are in being right. It is measured with every group counting the same, and with every
    /// pair doing so, since the large groups may differ from the many small ones. The higher one holds.
    /// </summary>
    private double Likeness(IEnumerable<IEnumerable<int>> groups)
    {
        (double Size, double Products, double Squares)[] all =
        [
            .. groups.Select(Residuals).Where(group => group.Size > 0),
        ];
        var shared = Array.FindAll(all, group => group.Size > 1);
        double variance = all.Sum(group => group.Squares) / all.Sum(group => group.Size);
        double byPair =
            shared.Sum(group => group.Products) / shared.Sum(group => group.Size * (group.Size - 1)) / variance;
        double byGroup =
            shared.Sum(group => group.Products / group.Size / (group.Size - 1))
            / shared.Sum(group => group.Squares / group.Size);
        return Math.Clamp(double.MaxNumber(0, double.MaxNumber(byPair, byGroup)), 0, 1);
    }

    /// <summary>
    /// Holds each object against its class outside the group, since a large group would hide in a mean that it makes. Gives the
    /// objects that could be held so, the sum of the products of their residuals, and that of the squares.
    /// </summary>
    private (double Size, double Products, double Squares) Residuals(IEnumerable<int> group)
    {
        (double size, double sum, double squares) = (0, 0, 0);
        foreach (IGrouping<int, int> rows in group.GroupBy(row => _rows.Reference[row]))
        {
            ClassDraw whole = _right.DrawFrom(rows.Key, taken: 0);
            (double count, double wrong) = (SizeOf(rows), WrongIn(rows));
            if (count < whole.Size)
            {
                double share = (whole.Wrong - wrong) / (whole.Size - count);
                size += count;
                sum += wrong - (count * share);
                squares += (wrong * (1 - share) * (1 - share)) + ((count - wrong) * share * share);
            }
        }

        return (size, (sum * sum) - squares, squares);
    }
}
