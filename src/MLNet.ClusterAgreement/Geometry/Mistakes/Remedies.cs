namespace MLNet.ClusterAgreement;

/// <summary>What an index would be after a change that a user can really make.</summary>
internal sealed class Remedies(MatchingTable table, AgreementIndex index, int seed, Parallelism parallelism)
{
    // As KMeansSearch makes by default.
    private const int Restarts = 10;

    internal double ValueAfterJoining(int first, int second) =>
        ValueOf(table.Cells.Select(cell => cell.Column == second ? cell with { Column = first } : cell));

    /// <param name="cluster">The cluster that KMeans divides in two.</param>
    /// <param name="points">Its rows, with or without a label.</param>
    /// <param name="classOf">The class of each, or -1.</param>
    internal double ValueAfterDividing(int cluster, Points points, int[] classOf)
    {
        int[] halves = Halves(points);
        Dictionary<int, double> movedShares = Enumerable
            .Range(0, points.Count)
            .GroupBy(point => classOf[point])
            .ToDictionary(
                own => own.Key,
                own =>
                    own.Sum(point => (double)halves[point] * points.Weights[point])
                    / own.Sum(point => (double)points.Weights[point])
            );

        IEnumerable<MatchingCell> Divided(MatchingCell cell)
        {
            if (cell.Column != cluster)
            {
                return [cell];
            }

            long moved = Math.Min(cell.Count, (long)Math.Round(cell.Count * movedShares.GetValueOrDefault(cell.Row)));
            return [cell with { Count = cell.Count - moved }, new(cell.Row, table.Counts.ColumnCount, moved)];
        }

        return ValueOf(table.Cells.SelectMany(Divided).Where(cell => cell.Count > 0));
    }

    /// <summary>0 or 1 for each point.</summary>
    private int[] Halves(Points points)
    {
        var panels = new PointPanels(points, parallelism);
        var search = new CentreSearch(panels, parallelism);
        int[] seeds = Seeds.From(seed, Restarts);
        try
        {
            Solution solution = new SampledSearch(panels, parallelism).Find(2, seeds) ?? search.Find(2, seeds);
            return search.Assign(solution.Centres);
        }
        catch (InvalidOperationException)
        {
            // All points are the same, so nothing divides them.
            return new int[points.Count];
        }
    }

    private double ValueOf(IEnumerable<MatchingCell> cells)
    {
        int clusterCount = table.Counts.ColumnCount + 1;
        var counts = SparseCounts.FromCells(cells, table.Counts.RowCount, clusterCount);
        var changed = new MatchingTable(counts, table.Reference, LabelSet.Consecutive(0, clusterCount))
        {
            Threads = parallelism.Threads,
        };
        return new ClusterAgreementMetrics(changed)[index];
    }
}
