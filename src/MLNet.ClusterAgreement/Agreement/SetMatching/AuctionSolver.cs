using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Bertsekas's auction. Rows bid for columns, and then columns left without a row cut their price. Every bid beats the
/// last by a least raise, which shrinks from phase to phase. The result is within twice the last raise, for each match,
/// of the best.
/// </summary>
internal sealed class AuctionSolver(SparseCounts table, long[] weights, long lastRaise)
    : AssignmentSolver(table.RowCount)
{
    private const int ShrinkBits = 3;

    private readonly int[] _owners = [.. Enumerable.Repeat(-1, table.ColumnCount)];
    private readonly long[] _prices = new long[table.ColumnCount];
    private readonly long[] _profits = new long[table.RowCount];
    private readonly Queue<int> _waiting = new();
    private long _raise;

    /// <summary>Scales whole weights until that bound is below their unit. Null if they are too large for it.</summary>
    internal static AuctionSolver? Exact(SparseCounts table, long[] weights)
    {
        long scale = (2L * Math.Min(table.RowCount, table.ColumnCount)) + 1;
        return weights.Max() > (1L << 60) / scale
            ? null
            : new AuctionSolver(table, Array.ConvertAll(weights, weight => weight * scale), lastRaise: 1);
    }

    private protected override IEnumerable<double> Work()
    {
        var cellsByColumn = new ColumnCells(table, weights);
        _raise = weights.Max();
        do
        {
            _raise = Math.Max(lastRaise, _raise >> ShrinkBits);

            // Later phases are mostly cheaper, so each counts as half of this one.
            (long start, double weightOfRest) = (Steps, Math.Log2((double)_raise / lastRaise) / ShrinkBits / 2);
            foreach (int row in AllThenWaiting(table.RowCount))
            {
                Bid(row);
                yield return (Steps - start) * weightOfRest;
            }

            foreach (int column in AllThenWaiting(table.ColumnCount))
            {
                Offer(column, cellsByColumn);
                yield return (Steps - start) * weightOfRest;
            }
        } while (_raise > lastRaise);
    }

    private IEnumerable<int> AllThenWaiting(int count)
    {
        for (int position = 0; position < count; position++)
        {
            yield return position;
        }

        while (_waiting.TryDequeue(out int position))
        {
            yield return position;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bid(int row)
    {
        (int[] columns, long[] prices, int start, int stop) = (
            table.Columns,
            _prices,
            table.RowStarts[row],
            table.RowStarts[row + 1]
        );
        BestTwo gains = new();
        for (int cell = start; cell < stop; cell++)
        {
            gains.Add(weights[cell] - prices[columns[cell]], cell);
        }

        Steps += StepsForVisit + stop - start;
        if (CellOfRow[row] >= 0)
        {
            if (_profits[row] >= gains.Best - _raise)
            {
                return;
            }

            _owners[columns[CellOfRow[row]]] = -1;
        }

        (CellOfRow[row], _profits[row]) = (gains.Place, gains.Place < 0 ? 0 : gains.Second - _raise);
        if (gains.Place >= 0)
        {
            int column = columns[gains.Place],
                outbid = _owners[column];
            (_owners[column], prices[column]) = (row, weights[gains.Place] - _profits[row]);
            if (outbid >= 0)
            {
                CellOfRow[outbid] = -1;
                _waiting.Enqueue(outbid);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(int column, ColumnCells cellsByColumn)
    {
        if (_owners[column] >= 0 || _prices[column] == 0)
        {
            return;
        }

        ReadOnlySpan<(int Row, int Cell, long Weight)> cells = cellsByColumn[column];
        BestTwo gains = new();
        for (int place = 0; place < cells.Length; place++)
        {
            gains.Add(cells[place].Weight - _profits[cells[place].Row], place);
        }

        Steps += StepsForVisit + cells.Length;
        _prices[column] = Math.Max(0, gains.Second - _raise);
        if (gains.Best > _raise)
        {
            (int row, int cell, long weight) = cells[gains.Place];
            if (CellOfRow[row] >= 0)
            {
                _owners[table.Columns[CellOfRow[row]]] = -1;
                _waiting.Enqueue(table.Columns[CellOfRow[row]]);
            }

            (_owners[column], CellOfRow[row], _profits[row]) = (row, cell, weight - _prices[column]);
        }
    }

    /// <summary>The two highest gains. Staying unmatched gains 0, at place -1.</summary>
    private struct BestTwo()
    {
        public long Best;
        public long Second;
        public int Place = -1;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(long gain, int place) =>
            (Second, Place, Best) = (
                Math.Max(Second, Math.Min(gain, Best)),
                gain > Best ? place : Place,
                Math.Max(Best, gain)
            );
    }
}
