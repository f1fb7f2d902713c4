namespace MLNet.ClusterAgreement;

/// <summary>
/// The value that an index would have if one class had a cluster of its own, or one cluster were divided by
/// class.
/// </summary>
internal abstract class Mending
{
    internal static Mending Of(ClusterAgreementMetrics metrics, AgreementIndex index, CostSharing costs) =>
        index is PairCountingIndex pairCounting
            ? new OfPairs(metrics, pairCounting)
            : new OfInformation(metrics, index, costs);

    internal abstract double ValueWithClass(int row);

    internal abstract double ValueWithCluster(int column);

    private sealed class OfPairs(ClusterAgreementMetrics metrics, PairCountingIndex index) : Mending
    {
        internal override double ValueWithClass(int row)
        {
            SparseCounts table = metrics.Table.Counts;
            Int128 merged = 0;
            for (int cell = table.RowStarts[row]; cell < table.RowStarts[row + 1]; cell++)
            {
                merged += (Int128)table.Counts[cell] * (table.ColumnSizes[table.Columns[cell]] - table.Counts[cell]);
            }

            return ValueWithout(PairsBetweenCells(table, row), merged);
        }

        internal override double ValueWithCluster(int column) =>
            ValueWithout(0, PairsBetweenCells(metrics.Table.Counts.Transposed, column));

        private static Int128 PairsBetweenCells(SparseCounts table, int row) =>
            Exact.Pairs(table.RowSizes[row])
            - Exact.SumOfPairs(table.Counts.AsSpan(table.RowStarts[row]..table.RowStarts[row + 1]), table.Total);

        private double ValueWithout(Int128 split, Int128 merged)
        {
            PairCounts now = metrics.PairCounts;
            return index.ValueOf(
                PairFigures.Of(
                    now.JoinedInBoth + split,
                    now.JoinedInReferenceOnly - split,
                    now.JoinedInPredictedOnly - merged,
                    now.JoinedInNeither + merged
                )
            );
        }
    }

    private sealed class OfInformation : Mending
    {
        private readonly SparseCounts _table;
        private readonly Entropies _entropies;
        private readonly AgreementIndex _index;
        private readonly CostSharing _costs;
        private readonly int _mostSplit;
        private readonly double _splitsOfOthers;

        internal OfInformation(ClusterAgreementMetrics metrics, AgreementIndex index, CostSharing costs)
        {
            (_table, _entropies, _index, _costs) = (metrics.Table.Counts, metrics.Entropies, index, costs);

            // One class may hold all but a trace of the splits, and subtracting it would leave only rounding.
            _mostSplit = Enumerable.Range(0, _table.RowCount).MaxBy(row => costs.SplitsOfClasses[row]);
            _splitsOfOthers = CompensatedSum.Of(costs.SplitsOfClasses.Where((_, row) => row != _mostSplit));
        }

        internal override double ValueWithClass(int row)
        {
            double freed = 0;
            for (int cell = _table.RowStarts[row]; cell < _table.RowStarts[row + 1]; cell++)
            {
                (long count, long clusterSize) = (_table.Counts[cell], _table.ColumnSizes[_table.Columns[cell]]);
                freed += Entropies.Surprise(count, clusterSize) + Entropies.Surprise(clusterSize - count, clusterSize);
            }

            double splits =
                row == _mostSplit ? _splitsOfOthers : _entropies.LostNats.ToSplits - _costs.SplitsOfClasses[row];
            return ValueWith(splits, freed);
        }

        internal override double ValueWithCluster(int column) =>
            ValueWith(_entropies.LostNats.ToSplits, _costs.MergesOfClusters[column]);

        /// <param name="splits">The nats that splits still lose.</param>
        /// <param name="freed">The nats that merges no longer lose.</param>
        private double ValueWith(double splits, double freed)
        {
            double mutual = (_entropies.MutualInformation * _table.Total) + freed;
            double merges = Math.Max(0, _entropies.LostNats.ToMerges - freed);
            return _index.Name switch
            {
                nameof(AgreementIndex.NormalizedMutualInformation) => Entropies.Explained(
                    splits + merges,
                    (2 * mutual) + splits + merges
                ),
                nameof(AgreementIndex.Homogeneity) => Entropies.Explained(merges, mutual + merges),
                nameof(AgreementIndex.Completeness) => Entropies.Explained(splits, mutual + splits),
                nameof(AgreementIndex.VariationOfInformation) => (splits + merges) / _table.Total,
                _ => double.NaN,
            };
        }
    }
}
