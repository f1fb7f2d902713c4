using System.Numerics;

namespace MLNet.ClusterAgreement;

/// <summary>Weighted sums over some labelled rows of whole classes.</summary>
/// <param name="Labelled">Their number, without weights.</param>
/// <param name="Rows">Their weight.</param>
/// <param name="Right">Their pairs within their cluster that are of one class.</param>
/// <param name="Joined">All their pairs within their cluster.</param>
/// <param name="Split">Their pairs with rows of their class in other clusters.</param>
/// <param name="Precision">The share of each one's cluster that is of its class.</param>
/// <param name="Recall">The share of each one's class that is in its cluster.</param>
internal readonly record struct BandSums(
    int Labelled,
    double Rows,
    double Right,
    double Joined,
    double Split,
    double Precision = 0,
    double Recall = 0
)
{
    public static BandSums operator +(BandSums x, BandSums y) =>
        new(
            x.Labelled + y.Labelled,
            x.Rows + y.Rows,
            x.Right + y.Right,
            x.Joined + y.Joined,
            x.Split + y.Split,
            x.Precision + y.Precision,
            x.Recall + y.Recall
        );

    public static BandSums operator -(BandSums x, BandSums y) =>
        new(
            x.Labelled - y.Labelled,
            x.Rows - y.Rows,
            x.Right - y.Right,
            x.Joined - y.Joined,
            x.Split - y.Split,
            x.Precision - y.Precision,
            x.Recall - y.Recall
        );
}

/// <summary>
/// The true numbers of rows and of joined pairs, in bands by the size of their cluster: 1, 2, 3 to 4, 5 to 8, and so
/// on. They need no labels, and are what shows a giant cluster that few labelled rows are in.
/// </summary>
internal sealed class SizeBands
{
    private readonly long[] _rows;
    private readonly double[] _joined;

    /// <summary>Starts with every row alone.</summary>
    internal SizeBands(long rowCount)
    {
        RowCount = rowCount;
        _rows = new long[BandOf(rowCount) + 1];
        _joined = new double[_rows.Length];
        _rows[0] = rowCount;
    }

    internal long RowCount { get; }

    internal int Count => _rows.Length;

    internal static int BandOf(long size) => size <= 1 ? 0 : BitOperations.Log2((ulong)size - 1) + 1;

    internal double JoinedIn(int band) => _joined[band];

    /// <summary>Makes a cluster of rows that were alone, or with the sign -1 dissolves one.</summary>
    internal void Add(long size, int sign = 1)
    {
        _rows[0] -= sign * size;
        _rows[BandOf(size)] += sign * size;
        _joined[BandOf(size)] += sign * Estimator.PairsIn(size);
    }

    /// <summary>Scales the sums of each band up to its true rows and pairs.</summary>
    internal EstimatedPairs Estimate(ReadOnlySpan<BandSums> bands)
    {
        BandSums pooled = default;
        foreach (BandSums band in bands)
        {
            pooled += band.Labelled > 0 ? band : default;
        }

        (double a, double b, double joined, double precision, double recall) = (0, 0, 0, 0, 0);
        double mostRightOfRow = double.PositiveInfinity;
        for (int band = 0; band < Count; band++)
        {
            if (_rows[band] == 0)
            {
                continue;
            }

            bool hasLabels = bands[band].Labelled > 0;
            BandSums sums = hasLabels ? bands[band] : pooled;
            if (band > 0)
            {
                // A cluster that is larger than all labelled ones does not make its classes any larger.
                double right = _joined[band] * (sums.Right / sums.Joined);
                a += hasLabels ? right : Math.Min(right, _rows[band] * mostRightOfRow);
                mostRightOfRow = hasLabels ? sums.Right / sums.Rows : mostRightOfRow;
            }

            joined += _joined[band];
            b += _rows[band] * (sums.Split / sums.Rows);
            precision += _rows[band] * (sums.Precision / sums.Rows);
            recall += _rows[band] * (sums.Recall / sums.Rows);
        }

        return new EstimatedPairs(a, b, joined, Estimator.PairsIn(RowCount))
        {
            BCubedPrecision = precision / RowCount,
            BCubedRecall = recall / RowCount,
        };
    }
}
