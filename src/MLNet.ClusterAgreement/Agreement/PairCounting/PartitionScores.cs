namespace MLNet.ClusterAgreement;

/// <summary>The scores of the clusters of one partition. Each is worked out when it is asked for.</summary>
internal sealed class PartitionScores
{
    private readonly SparseCounts _table;
    private readonly Int128 _all;
    private readonly Int128 _joinedThere;
    private readonly double _joinedHere;
    private readonly double _apartHere;
    private readonly double _apartThere;
    private readonly Lazy<(double[] Plain, double[] Adjusted)> _wallaces;

    /// <param name="table">The table, transposed for the predicted clusters.</param>
    /// <param name="labels">The labels of the rows.</param>
    /// <param name="otherLabels">The labels of the columns.</param>
    internal PartitionScores(SparseCounts table, LabelSet labels, LabelSet otherLabels)
    {
        Int128 joinedHere = Exact.SumOfPairs(table.RowSizes, table.Total);
        (_table, Labels, OtherLabels) = (table, labels, otherLabels);
        _all = Exact.Pairs(table.Total);
        _joinedThere = Exact.SumOfPairs(table.ColumnSizes, table.Total);
        _joinedHere = (double)joinedHere;
        _apartHere = (double)(_all - joinedHere);
        _apartThere = (double)(_all - _joinedThere);
        _wallaces = new(AllWallaces);
    }

    internal LabelSet Labels { get; }

    internal LabelSet OtherLabels { get; }

    internal long[] Sizes => _table.RowSizes;

    /// <summary>The two Wallace scores of every cluster, without an object for each.</summary>
    internal (double[] Plain, double[] Adjusted) Wallaces => _wallaces.Value;

    internal IReadOnlyList<ClusterScores> All() =>
        Array.AsReadOnly(Enumerable.Range(0, _table.RowCount).Select(At).ToArray());

    internal ClusterScores At(int row)
    {
        long size = Sizes[row];
        Int128 crossing = (Int128)size * (_table.Total - size);
        Int128 separated = crossing;
        for (int cell = _table.RowStarts[row]; cell < _table.RowStarts[row + 1]; cell++)
        {
            long count = _table.Counts[cell];
            separated -= (Int128)count * (_table.ColumnSizes[_table.Columns[cell]] - count);
        }

        (double plain, double adjusted) = WallacesOf(row);
        return new ClusterScores(this, row, _table.Columns[_table.LargestCellOf(row)])
        {
            Size = size,
            Weight = WeightOf(row),
            Wallace = plain,
            AdjustedWallace = adjusted,
            Separation = (double)separated / (double)crossing,
            SeparationWeight = crossing == 0 ? 0 : (double)crossing / (2 * _apartHere),
        };
    }

    internal double WeightOf(int row) => Sizes[row] == 1 ? 0 : Exact.Round(Exact.Pairs(Sizes[row])) / _joinedHere;

    private (double Plain, double Adjusted) WallacesOf(int row)
    {
        Int128 inside = Exact.Pairs(Sizes[row]);
        Int128 joined = Exact.SumOfPairs(
            _table.Counts.AsSpan(_table.RowStarts[row].._table.RowStarts[row + 1]),
            _table.Total
        );

        // Equations (26) and (27). A cluster that is kept whole scores 1 exactly, however the products round.
        double adjusted =
            joined == inside && inside > 0 && _apartThere > 0
                ? 1
                : Math.Min(
                    1,
                    Exact.Determinant(_all, inside, _joinedThere, joined) / (Exact.Round(inside) * _apartThere)
                );
        return (Exact.Round(joined) / Exact.Round(inside), adjusted);
    }

    private (double[] Plain, double[] Adjusted) AllWallaces()
    {
        double[] plain = new double[_table.RowCount];
        double[] adjusted = new double[_table.RowCount];
        for (int row = 0; row < plain.Length; row++)
        {
            (plain[row], adjusted[row]) = WallacesOf(row);
        }

        return (plain, adjusted);
    }
}
