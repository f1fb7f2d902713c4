namespace MLNet.ClusterAgreement;

/// <summary>
/// The jackknife of the balanced index. One object changes the shares of its own class alone, so its effect
/// follows from a few sums.
/// </summary>
internal sealed class BalancedJackknife(SparseCounts counts) : IndexJackknife
{
    // A sample with so small a class may well lack another.
    private const int MaxSizeOfRareClass = 10;

    private readonly CodedTable _table = CodedTable.Of(counts);

    internal override double StandardError()
    {
        Jackknife jackknife = default;
        foreach ((MatchingCell cell, double change) in _table.Cells.Zip(Changes(_table)))
        {
            jackknife.Add(change, cell.Count);
        }

        return _table.Total < 3 ? double.NaN : jackknife.StandardError;
    }

    internal override double[] Changes(CodedTable table)
    {
        var sums = new Sums(table);
        return Array.ConvertAll(table.Cells, cell =>
            cell.Count == 0 ? 0 : sums.Change(cell, table.Around(cell).Count, sums.OthersIn(cell), step: -1)
        );
    }

    internal override double ValueOf(CodedTable table) => new Sums(table).Value;

    /// <summary>
    /// Tries one more object of each class: in its own clusters, in a new one, and in the fullest one.
    /// Beside a rare class, it may also be of one that the sample lacks.
    /// </summary>
    private protected override MissedObject FindMissed()
    {
        var sums = new Sums(_table);
        double fullest = _table.Cells.Max(sums.SharesIn);
        MissedObject missed = default;
        if (counts.RowCount == 1 || counts.RowSizes.Min() <= MaxSizeOfRareClass)
        {
            missed = missed.With(sums.ChangeByNewClass(others: 0)).With(sums.ChangeByNewClass(fullest));
        }

        foreach (MatchingCell cell in _table.Cells)
        {
            missed = missed
                .With(sums.Change(cell, cell.Count, sums.OthersIn(cell), step: 1))
                .With(sums.Change(cell, count: 0, others: 0, step: 1))
                .With(sums.Change(cell, count: 0, others: fullest, step: 1));
        }

        return missed;
    }

    private sealed class Sums
    {
        private const double Rounding = 1e-12;

        private readonly CodedTable _table;

        // For each cluster, the sum of the shares that it has of the classes.
        private readonly double[] _shares;

        // For each class, Σ n (n - 1) over its cells, and Σ n times the other classes' shares in the cell's cluster.
        private readonly double[] _joined;
        private readonly double[] _crossed;
        private readonly Totals _totals;

        internal Sums(CodedTable table)
        {
            _table = table;
            _shares = new double[table.ColumnSizes.Length];
            (_joined, _crossed) = (new double[table.RowSizes.Length], new double[table.RowSizes.Length]);
            MatchingCell[] cells = Array.FindAll(table.Cells, cell => cell.Count > 0);
            foreach (MatchingCell cell in cells)
            {
                _shares[cell.Column] += (double)cell.Count / table.Around(cell).RowSize;
            }

            double between = 0;
            foreach (MatchingCell cell in cells)
            {
                (long count, long size, _) = table.Around(cell);
                _joined[cell.Row] += cell.Count * (count - 1.0);
                _crossed[cell.Row] += cell.Count * OthersIn(cell);
                between += cell.Count * OthersIn(cell) / size / 2;
            }

            _totals = new Totals(0, 0, 0, 0, between);
            for (int row = 0; row < _joined.Length; row++)
            {
                long size = table.RowSizes[row];
                _totals = table.HoldsSingletonClasses(row)
                    ? _totals with
                    {
                        Objects = _totals.Objects + size,
                        Classes = _totals.Classes + size,
                    }
                    : _totals.With(size, _joined[row], crossed: 0, sign: 1);
            }

            Value = _totals.Value;
        }

        internal double Value { get; }

        internal double SharesIn(MatchingCell cell) => _shares[cell.Column];

        /// <summary>The sum of the shares that a cell's cluster has of the other classes.</summary>
        internal double OthersIn(MatchingCell cell)
        {
            (long count, long size, _) = _table.Around(cell);
            return _table.HoldsSingletonClusters(cell.Column) ? 0 : SharesIn(cell) - ((double)count / size);
        }

        /// <param name="cell">A cell of the object's class.</param>
        /// <param name="count">The objects of that class in the object's cluster.</param>
        /// <param name="others">The other classes' shares in that cluster.</param>
        /// <param name="step">1 to add the object, and -1 to remove it.</param>
        internal double Change(MatchingCell cell, long count, double others, int step)
        {
            long size = _table.Around(cell).RowSize;
            double joined = _joined[cell.Row];
            double crossed = _table.HoldsSingletonClasses(cell.Row) ? others : _crossed[cell.Row];
            double joinedAfter = joined + (step > 0 ? 2.0 * count : -2.0 * (count - 1));
            return _totals
                    .With(size, joined, crossed, sign: -1)
                    .With(size + step, joinedAfter, crossed + (step * others), sign: 1)
                    .Value - Value;
        }

        internal double ChangeByNewClass(double others) =>
            _totals.With(size: 1, joined: 0, others, sign: 1).Value - Value;

        private readonly record struct Totals(
            long Objects,
            long Classes,
            long ClassesWithPairs,
            double Within,
            double Between
        )
        {
            internal double Value
            {
                get
                {
                    if (Classes > 1 && ClassesWithPairs > 0)
                    {
                        return BalancedIndex.Of(
                            Objects,
                            Classes,
                            Within / ClassesWithPairs,
                            Between / (double)Exact.Pairs(Classes)
                        );
                    }

                    bool areIdentical = Within > ClassesWithPairs - Rounding && Between < Rounding;
                    return areIdentical ? 1 : 0;
                }
            }

            /// <summary>The totals with one class added or taken away.</summary>
            internal Totals With(long size, double joined, double crossed, int sign) =>
                new(
                    Objects + (sign * size),
                    Classes + (size > 0 ? sign : 0),
                    ClassesWithPairs + (size > 1 ? sign : 0),
                    Within + (size > 1 ? sign * joined / size / (size - 1) : 0),
                    Between + (size > 0 ? sign * crossed / size : 0)
                );
        }
    }
}
