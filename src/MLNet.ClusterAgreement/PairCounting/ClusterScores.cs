namespace MLNet.ClusterAgreement;

/// <summary>
/// How well the other partition treats one cluster. Immutable. A score over no pairs, such as a singleton's
/// <see cref="Wallace"/>, is NaN and has weight 0.
/// </summary>
public sealed class ClusterScores
{
    private readonly Side _side;
    private readonly int _position;
    private readonly int _bestMatch;

    private ClusterScores(Side side, int position, int bestMatch) => (_side, _position, _bestMatch) = (side, position, bestMatch);

    /// <summary>The cluster's label.</summary>
    public string Label => _side.Own[_position];

    /// <summary>The number of objects in the cluster.</summary>
    public long Size { get; private init; }

    /// <summary>The cluster's share of the pairs that its partition joins (p_i or q_j). It grows with the square of the size.</summary>
    public double Weight { get; private init; }

    /// <summary>The share of the cluster's pairs that the other partition joins too (w_i or v_j), from 0 to 1.</summary>
    public double Wallace { get; private init; }

    /// <summary><see cref="Wallace"/> corrected for chance (Aw_i or Av_j): at most 1, and 0 at chance. NaN if the other partition is one cluster.</summary>
    public double AdjustedWallace { get; private init; }

    /// <summary>Of the pairs with one object inside the cluster and one outside, the share that the other partition keeps apart too.</summary>
    public double Separation { get; private init; }

    /// <summary>The weight of <see cref="Separation"/> in the overall index. The weights of a partition add up to 1.</summary>
    public double SeparationWeight { get; private init; }

    /// <summary>The cluster of the other partition that this one overlaps most. Of equal ones, the first in table order.</summary>
    public string BestMatchLabel => _side.Other[_bestMatch];

    /// <summary>The label, size and adjusted score.</summary>
    public override string ToString() =>
        $"{DisplayText.Shorten(Label)}: size {DisplayText.Number(Size)}, adjusted Wallace {DisplayText.Score(AdjustedWallace)}";

    /// <summary>Scores the rows of a table.</summary>
    /// <param name="table">The table, transposed for the predicted clusters.</param>
    /// <param name="own">The labels of the rows.</param>
    /// <param name="other">The labels of the columns.</param>
    internal static IReadOnlyList<ClusterScores> OfRows(SparseCounts table, LabelSet own, LabelSet other)
    {
        long n = table.Total;
        Int128 all = Exact.Pairs(n), p = Exact.SumOfPairs(table.RowSizes, n), q = Exact.SumOfPairs(table.ColumnSizes, n);
        (double joinedHere, double apartHere, double apartThere) = ((double)p, (double)(all - p), (double)(all - q));
        var side = new Side(own, other);
        var scores = new ClusterScores[table.RowCount];
        for (int row = 0; row < scores.Length; row++)
        {
            (int start, int end, long size) = (table.RowStarts[row], table.RowStarts[row + 1], table.RowSizes[row]);
            Int128 inside = Exact.Pairs(size), joined = Exact.SumOfPairs(table.Counts.AsSpan(start..end), n);
            Int128 crossing = (Int128)size * (n - size), separated = crossing;
            int best = start;
            for (int cell = start; cell < end; cell++)
            {
                separated -= (Int128)table.Counts[cell] * (table.ColumnSizes[table.Columns[cell]] - table.Counts[cell]);
                best = table.Counts[cell] > table.Counts[best] ? cell : best;
            }

            scores[row] = new ClusterScores(side, row, table.Columns[best])
            {
                Size = size,
                Weight = inside == 0 ? 0 : (double)inside / joinedHere,
                Wallace = (double)joined / (double)inside,

                // Equations (26) and (27). A cluster that is kept whole scores 1 exactly, however the products round.
                AdjustedWallace = joined == inside && inside > 0 && apartThere > 0
                    ? 1
                    : Math.Min(1, Exact.Determinant(all, inside, q, joined) / ((double)inside * apartThere)),
                Separation = (double)separated / (double)crossing,
                SeparationWeight = crossing == 0 ? 0 : (double)crossing / (2 * apartHere),
            };
        }

        return Array.AsReadOnly(scores);
    }

    private sealed record Side(LabelSet Own, LabelSet Other);
}
