namespace MLNet.ClusterAgreement;

/// <summary>The estimated matching table, over which the costs are shared as an explanation does it.</summary>
internal sealed class EstimatedTable
{
    private readonly PartlyLabelled _rows;
    private readonly Estimator _estimator;
    private readonly double[] _classSizes;
    private readonly double[] _classCosts;
    private readonly double[] _clusterCosts;

    internal EstimatedTable(PartlyLabelled rows, Estimator estimator)
    {
        (_rows, _estimator) = (rows, estimator);
        _classSizes = new double[rows.LabelledOfClass.Length];
        Array.ForEach(rows.Cells, cell => _classSizes[cell.Class] += estimator.SizeOf(cell));

        // Whole classes are only some of all, so their mistakes are not scaled up.
        EstimatedPairs pairs = estimator.Value;
        double ScaleTo(double total, Func<SampledCell, double> mistakes) =>
            estimator is RowEstimator && rows.Cells.Sum(mistakes) is > 0 and double sum ? total / sum : 1;
        double splitPrice = pairs.Price * ScaleTo(pairs.B, Splits);
        double mergePrice = pairs.Price * ScaleTo(pairs.C, Merges);

        _classCosts = new double[_classSizes.Length];
        _clusterCosts = new double[rows.ClusterSizes.Length];
        foreach (SampledCell cell in rows.Cells)
        {
            double cost = (splitPrice * Splits(cell)) + (mergePrice * Merges(cell));
            _classCosts[cell.Class] += cost;
            _clusterCosts[cell.Cluster] += cost;
        }
    }

    internal EstimatedClass[] Classes()
    {
        (double, long) Strength(SampledCell cell) => (Together(cell), -_rows.SizeAround(cell.Cluster));

        IEnumerable<EstimatedClass> classes =
            from cell in _rows.Cells
            group cell by cell.Class into cells
            orderby _classCosts[cells.Key] descending, cells.Key
            let best = cells.MaxBy(Strength)
            select new EstimatedClass(_rows.ClassLabels[cells.Key])
            {
                Size = _classSizes[cells.Key],
                LabelledCount = _rows.LabelledOfClass[cells.Key],
                F1 = 2 * Together(best) / (_classSizes[cells.Key] + _rows.SizeAround(best.Cluster)),
                Cost = _classCosts[cells.Key],
            };
        return [.. classes];
    }

    internal EstimatedCluster[] Clusters()
    {
        double[] rightPairs = new double[_clusterCosts.Length];
        Array.ForEach(_rows.Cells, cell => rightPairs[cell.Cluster] += Estimator.PairsIn(cell.Count));
        double WallaceOf(int cluster) =>
            _estimator switch
            {
                _ when cluster == _rows.NoCluster => double.NaN,
                RowEstimator byRows => byRows.WallaceOf(cluster),
                _ when _rows.LabelledOfCluster[cluster] < _rows.ClusterSizes[cluster] => double.NaN,
                _ => rightPairs[cluster] / Estimator.PairsIn(_rows.ClusterSizes[cluster]),
            };

        IEnumerable<EstimatedCluster> clusters =
            from cluster in Enumerable.Range(0, _clusterCosts.Length)
            where _estimator is RowEstimator ? _rows.ClusterSizes[cluster] > 0 : _rows.LabelledOfCluster[cluster] > 0
            orderby _clusterCosts[cluster] descending
            select new EstimatedCluster(_rows.ClusterLabels[cluster])
            {
                Size = _rows.ClusterSizes[cluster],
                LabelledCount = _rows.LabelledOfCluster[cluster],
                Wallace = WallaceOf(cluster),
                Cost = _clusterCosts[cluster],
                Weight =
                    _rows.SizeAround(cluster) == 1
                        ? 0
                        : Estimator.PairsIn(_rows.ClusterSizes[cluster]) / _estimator.Value.Joined,
                Position = cluster,
            };
        return [.. clusters];
    }

    /// <summary>The rows of a cell that are in one cluster.</summary>
    private double Together(SampledCell cell) => Math.Min(_estimator.SizeOf(cell), _rows.SizeAround(cell.Cluster));

    private double Splits(SampledCell cell)
    {
        double size = _estimator.SizeOf(cell);
        double beside = cell.Cluster == _rows.NoCluster ? size / cell.Count : size;
        return size * (_classSizes[cell.Class] - beside) / 2;
    }

    private double Merges(SampledCell cell) => Together(cell) * (_rows.SizeAround(cell.Cluster) - Together(cell)) / 2;
}
