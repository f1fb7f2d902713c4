using static System.FormattableString;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The heaviest one-to-one matching of rows to columns over the non-zero cells of a table. Each method gives, for each
/// row, the position of its matched cell among the table's cells, or -1.
/// </summary>
/// <remarks>
/// The Hungarian method ends at once on clusterings that agree. On noise, either it or the auction can be fifty times
/// as fast as the other, so the two race. They do so in rounds of steps, which keeps the winner the same on every
/// machine.
/// </remarks>
internal static class Assignment
{
    /// <summary>The work after which a method gives up. A step is one look at a cell.</summary>
    internal const long MaxSteps = 500_000_000;

    private const long StepsInRound = 4_000_000;

    internal static int[] OfCounts(SparseCounts table, long maxSteps, int threads) =>
        Race(
            table,
            new HungarianSolver(table, table.Counts),
            () => AuctionSolver.Exact(table, table.Counts),
            maxSteps,
            threads
        );

    /// <summary>For weights from 0 to 1. The sum is within 2^-43 for each matched row of the best one.</summary>
    internal static int[] OfShares(SparseCounts table, double[] shares, long maxSteps, int threads)
    {
        long[] units = Array.ConvertAll(shares, share => Math.Max(1, (long)(share * (1L << 60))));
        return Race(
            table,
            new HungarianSolver(table, units),
            () => new AuctionSolver(table, units, lastRaise: 1 << 16),
            maxSteps,
            threads
        );
    }

    private static int[] Race(
        SparseCounts table,
        AssignmentSolver first,
        Func<AssignmentSolver?> createRival,
        long maxSteps,
        int threads
    )
    {
        List<AssignmentSolver> solvers = [first];
        for (long round = 1; solvers.Count > 0; round++)
        {
            long steps = Math.Min(maxSteps, round * StepsInRound);
            Workers.Each(solvers.Count, threads, () => solver => solvers[solver].Advance(steps));
            if (solvers.Find(solver => solver.IsDone) is { } winner)
            {
                return winner.CellOfRow;
            }

            solvers.RemoveAll(solver => solver.ExpectedSteps >= maxSteps);
            if (round == 1 && createRival() is { } rival)
            {
                solvers.Add(rival);
            }
        }

        throw new NotSupportedException(
            Invariant(
                $"Matching {table.RowCount:N0} reference clusters to {table.ColumnCount:N0} predicted clusters over {table.Counts.Length:N0} cells would take more than the limit of {maxSteps:N0} steps. Accuracy, NormalizedClusteringAccuracy, PairSetsIndex and BestMapping need it. Use another index, such as Purity or BCubedF1."
            )
        );
    }
}
