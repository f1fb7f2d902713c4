using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The estimate from random rows of each cluster. Precision is a mean of the clusters' scores, whose weights need no
/// labels.
/// </summary>
internal sealed class RowEstimator : Estimator
{
    private const int MaxNamed = 5;
    private const int LargestClassesTried = 3;

    // One more row left the intervals of nearly perfect models short. docs/simulations.md has the coverage.
    private const double RowsInMove = 1.5;

    private readonly PartlyLabelled _rows;
    private readonly ClusterSums[] _clusters;
    private readonly double[] _classSizes;
    private readonly double _joined;
    private readonly double _rowsOfLabelledClusters;
    private readonly Totals _totals;

    internal RowEstimator(PartlyLabelled rows)
    {
        _rows = rows;
        _joined = rows.ClusterSizes.Take(rows.NoCluster).Sum(PairsIn);
        _rowsOfLabelledClusters = Clusters
            .Where(cluster => rows.LabelledOfCluster[cluster] > 0)
            .Sum(cluster => rows.ClusterSizes[cluster]);
        RequireEnoughLabels();

        _clusters = new ClusterSums[rows.ClusterSizes.Length];
        foreach (SampledCell cell in rows.Cells)
        {
            ref ClusterSums sums = ref _clusters[cell.Cluster];
            sums.Labelled += cell.Count;
            sums.Weight += cell.Weight;
            sums.Squares += cell.Squares;
            sums.RightPairs += (cell.Weight * cell.Weight) - cell.Squares;
        }

        _classSizes = new double[rows.ClassLabels.NamedCount];
        Array.ForEach(rows.Cells, cell => _classSizes[cell.Class] += SizeOf(cell));
        Array.ForEach(rows.Cells, cell => _clusters[cell.Cluster].Elsewhere += cell.Weight * ClassElsewhere(cell));

        // A pair of rows in two clusters is met from both.
        _totals = Clusters.Aggregate(default(Totals), (sum, cluster) =>
            sum + PartOf(cluster, _clusters[cluster], shareOfCrossPairs: 0.5)
        );
        Value = PairsOf(_totals);
    }

    internal override EstimatedPairs Value { get; }

    /// <summary>Those that have rows. The rows without a cluster count as one.</summary>
    private IEnumerable<int> Clusters =>
        Enumerable.Range(0, _rows.ClusterSizes.Length).Where(cluster => _rows.ClusterSizes[cluster] > 0);

    internal override double SizeOf(SampledCell cell) =>
        _rows.ClusterSizes[cell.Cluster] * (cell.Weight / _clusters[cell.Cluster].Weight);

    internal override EstimateDoubt FindDoubt()
    {
        var leaveOuts = new EstimatedPairs[_rows.CellOfRow.Length];
        double[] unlabelled = new double[leaveOuts.Length];
        for (int row = 0; row < leaveOuts.Length; row++)
        {
            SampledCell cell = _rows.Cells[_rows.CellOfRow[row]];
            double weight = _rows.Weights?[row] ?? 1;
            ClusterSums rest = _clusters[cell.Cluster]
                .With(sign: -1, weight, cell.Weight - weight, ClassElsewhere(cell));
            leaveOuts[row] = PairsWith(cell.Cluster, rest);
            unlabelled[row] = UnlabelledShare(cell.Cluster);
        }

        return new EstimateDoubt(Value, leaveOuts, unlabelled, [.. Moves(), .. MovesByPairs()]);
    }

    internal override IEnumerable<AgreementWarning> Warnings()
    {
        int[] unseen =
        [
            .. Enumerable
                .Range(0, _rows.NoCluster)
                .Where(cluster => _rows.LabelledOfCluster[cluster] < 2 && _rows.ClusterSizes[cluster] > 1),
        ];
        double share = unseen.Sum(cluster => PairsIn(_rows.ClusterSizes[cluster])) / _joined;
        if (share > MaxShareUnseen)
        {
            string[] names =
            [
                .. unseen
                    .OrderByDescending(cluster => _rows.ClusterSizes[cluster])
                    .Select(cluster => _rows.ClusterLabels[cluster]),
            ];
            yield return new(
                AgreementWarningCode.UnlabelledClusters,
                $"Clusters with under two labelled rows make {WholePercent(share)} of the joined pairs, and were taken to be as good as the others. "
                    + $"Label two rows or more of each: {List(names, MaxNamed)}."
            );
        }
    }

    /// <summary>The share of a cluster's pairs that are of one class. NaN without two labelled rows.</summary>
    internal double WallaceOf(int cluster) => _clusters[cluster].Wallace;

    private void RequireEnoughLabels()
    {
        long[] sizes = _rows.ClusterSizes;
        int[] paired = [.. Enumerable.Range(0, _rows.NoCluster).Where(cluster => sizes[cluster] > 1)];
        long withPartner = paired.Sum(cluster => sizes[cluster]);
        long seen = paired.Where(cluster => _rows.LabelledOfCluster[cluster] > 1).Sum(cluster => sizes[cluster]);
        const string WayOut =
            "Label more rows, as PickRowsToLabel picks them. For many tiny clusters, label whole classes and use WholeClasses (--estimate classes).";
        if (2 * seen < withPartner)
        {
            throw new ArgumentException(
                $"The clusters with two labelled rows hold only {Number(seen)} of the {Number(withPartner)} rows that share a cluster, and it takes half. {WayOut}"
            );
        }

        if (_rows.LabelledOfCluster.Count(labelled => labelled > 0) == 1 && Clusters.Count() > 1)
        {
            throw new ArgumentException(
                $"Only one of the {Number(Clusters.Count())} clusters has labelled rows, so splits can't be seen. {WayOut}"
            );
        }
    }

    private double UnlabelledShare(int cluster) =>
        1 - ((double)_rows.LabelledOfCluster[cluster] / _rows.ClusterSizes[cluster]);

    /// <summary>The rows of a cell's class that are in other clusters.</summary>
    private double ClassElsewhere(SampledCell cell) => _classSizes[cell.Class] - (cell.Count == 0 ? 0 : SizeOf(cell));

    /// <summary>One more row in each cluster: of each of its classes, of the largest that it lacks, and of a new one.</summary>
    private IEnumerable<EstimatedPairs> Moves()
    {
        int[] largest = TopK.Highest(_classSizes.Length, LargestClassesTried, label => _classSizes[label]);
        HashSet<(int, int)> filled =
        [
            .. _rows.Cells.Where(cell => largest.Contains(cell.Class)).Select(cell => (cell.Class, cell.Cluster)),
        ];
        IEnumerable<SampledCell> empty =
            from cluster in Clusters
            from label in largest
            where _rows.LabelledOfCluster[cluster] > 0 && !filled.Contains((label, cluster))
            select new SampledCell(label, cluster, 0, 0, 0);
        foreach (SampledCell cell in _rows.Cells.Concat(empty).Where(cell => UnlabelledShare(cell.Cluster) > 0))
        {
            yield return WithOneMore(cell.Cluster, cell.Weight, ClassElsewhere(cell));
        }

        foreach (
            int cluster in Clusters.Where(cluster =>
                _rows.LabelledOfCluster[cluster] > 0 && UnlabelledShare(cluster) > 0
            )
        )
        {
            yield return WithOneMore(cluster, ofSameClass: 0, classElsewhere: 0);
        }

        // The largest cluster without a label may be all of one class, or have no two rows alike.
        double unseen = Clusters
            .Where(cluster => cluster != _rows.NoCluster && _rows.LabelledOfCluster[cluster] == 0)
            .Select(cluster => PairsIn(_rows.ClusterSizes[cluster]))
            .DefaultIfEmpty()
            .Max();
        yield return PairsOf(_totals + new Totals(unseen, unseen, 0, 0));
        yield return PairsOf(_totals + new Totals(0, unseen, 0, 0));
    }

    /// <summary>
    /// Near chance, one row raises the right pairs and the split ones alike, so neither the jackknife nor one more row shows any
    /// doubt. What remains is the error that the labelled pairs would have if they were independent.
    /// </summary>
    private EstimatedPairs[] MovesByPairs()
    {
        double VarianceOf(int cluster)
        {
            double wallace = Math.Clamp(WallaceOf(cluster), 0, 1);
            return Math.Pow(PairsIn(_rows.ClusterSizes[cluster]), 2)
                * wallace
                * (1 - wallace)
                / PairsIn(_rows.LabelledOfCluster[cluster])
                * UnlabelledShare(cluster);
        }

        double error = Math.Sqrt(
            Enumerable.Range(0, _rows.NoCluster).Where(cluster => _rows.LabelledOfCluster[cluster] > 1).Sum(VarianceOf)
        );
        EstimatedPairs Moved(double pairs) => new(Value.A + pairs, Value.B - pairs, Value.Joined, Value.All);
        return [Moved(error), Moved(-error)];
    }

    private EstimatedPairs WithOneMore(int cluster, double ofSameClass, double classElsewhere)
    {
        ClusterSums sums = _clusters[cluster];
        return PairsWith(
            cluster,
            sums.With(sign: 1, RowsInMove * sums.Weight / sums.Labelled, ofSameClass, classElsewhere)
        );
    }

    private EstimatedPairs PairsWith(int cluster, ClusterSums changed) =>
        PairsOf(_totals - PartOf(cluster, _clusters[cluster]) + PartOf(cluster, changed));

    private EstimatedPairs PairsOf(Totals totals)
    {
        double all = PairsIn(_rows.RowCount);
        double precision = totals.Joined > 0 ? totals.Right / totals.Joined : double.NaN;
        double splitRate = totals.Apart > 0 ? totals.Split / totals.Apart : double.NaN;
        return new EstimatedPairs(_joined * precision, (all - _joined) * splitRate, _joined, all);
    }

    private Totals PartOf(int cluster, ClusterSums sums, double shareOfCrossPairs = 1)
    {
        if (sums.Labelled == 0)
        {
            return default;
        }

        long size = _rows.ClusterSizes[cluster];
        double split = shareOfCrossPairs * size * (sums.Elsewhere / sums.Weight);
        double apart = shareOfCrossPairs * size * (_rowsOfLabelledClusters - size);
        double inside = sums.Labelled > 1 ? PairsIn(size) : 0;
        double alike = sums.Labelled > 1 ? inside * sums.Wallace : 0;
        return cluster == _rows.NoCluster
            ? new Totals(0, 0, split + alike, apart + inside)
            : new Totals(alike, inside, split, apart);
    }

    /// <summary>Of the pairs that the labels speak for: those that are joined and those that are apart, each with its pairs of one class.</summary>
    private readonly record struct Totals(double Right, double Joined, double Split, double Apart)
    {
        public static Totals operator +(Totals x, Totals y) =>
            new(x.Right + y.Right, x.Joined + y.Joined, x.Split + y.Split, x.Apart + y.Apart);

        public static Totals operator -(Totals x, Totals y) =>
            new(x.Right - y.Right, x.Joined - y.Joined, x.Split - y.Split, x.Apart - y.Apart);
    }

    /// <summary>Sums over the labelled rows of one cluster.</summary>
    /// <param name="Labelled">Their number.</param>
    /// <param name="Weight">S_j.</param>
    /// <param name="Squares">R_j.</param>
    /// <param name="RightPairs">The sum of S_ij² - R_ij.</param>
    /// <param name="Elsewhere">The sum of each weight times the rows of its class in other clusters.</param>
    private record struct ClusterSums(int Labelled, double Weight, double Squares, double RightPairs, double Elsewhere)
    {
        internal readonly double Wallace => Labelled < 2 ? double.NaN : RightPairs / ((Weight * Weight) - Squares);

        /// <summary>With a row added or removed. The other rows of its class here have the weight <paramref name="ofSameClass"/>.</summary>
        internal readonly ClusterSums With(int sign, double weight, double ofSameClass, double classElsewhere) =>
            new(
                Labelled + sign,
                Weight + (sign * weight),
                Squares + (sign * weight * weight),
                RightPairs + (sign * 2 * weight * ofSameClass),
                Elsewhere + (sign * weight * classElsewhere)
            );
    }
}
