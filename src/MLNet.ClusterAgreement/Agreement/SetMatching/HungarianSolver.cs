using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The Hungarian method by shortest augmenting paths. Each row has a profit and each column a price, which together
/// cover the weight of their cell and equal it where it is matched. A row may stay unmatched at a profit of 0. A search
/// touches only the cells that it reaches, so nothing is ever as large as rows times columns.
/// </summary>
internal sealed class HungarianSolver(SparseCounts table, long[] weights) : AssignmentSolver(table.RowCount)
{
    private const int SearchesInSample = 64;

    private readonly long[] _profits = new long[table.RowCount];
    private readonly Column[] _columns = [.. Enumerable.Repeat(new Column { Row = -1 }, table.ColumnCount)];
    private readonly PriorityQueue<int, long> _queue = new();
    private readonly List<int> _settled = [];
    private int _search;

    private protected override IEnumerable<double> Work()
    {
        int[] waiting = [.. Enumerable.Range(0, table.RowCount).Where(row => !TakeHeaviestIfFree(row))];

        // In a fixed random order, the latest searches are a fair sample of those to come, which only grow longer.
        new Random(0).Shuffle(waiting);
        double mean = 0;
        for (int done = 0; done < waiting.Length; done++)
        {
            long before = Steps;
            Augment(waiting[done]);
            mean += (Steps - before - mean) / SearchesInSample;
            yield return mean * (waiting.Length - done - 1);
        }
    }

    private bool TakeHeaviestIfFree(int row)
    {
        int free = -1;
        for (int cell = table.RowStarts[row]; cell < table.RowStarts[row + 1]; cell++)
        {
            if (weights[cell] > _profits[row])
            {
                (_profits[row], free) = (weights[cell], -1);
            }

            if (free < 0 && weights[cell] == _profits[row] && _columns[table.Columns[cell]].Row < 0)
            {
                free = cell;
            }
        }

        if (free >= 0)
        {
            (CellOfRow[row], _columns[table.Columns[free]].Row) = (free, row);
        }

        return free >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Augment(int root)
    {
        _search++;
        _queue.Clear();
        _settled.Clear();

        // The cheapest end so far: a row that takes a free column's cell, or that gives up its match (cell -1).
        var end = new PathEnd(_profits[root], root, -1);
        long distance = 0;
        Relax(root, distance, ref end);
        for (int next = 0; distance < end.Distance; )
        {
            if (next < _settled.Count)
            {
                Relax(_columns[_settled[next++]].Row, distance, ref end);
            }
            else if (!_queue.TryDequeue(out int column, out distance) || distance >= end.Distance)
            {
                break;
            }
            else if (_columns[column].Distance == distance)
            {
                _settled.Add(column);
            }
        }

        _profits[root] -= end.Distance;
        foreach (int column in _settled)
        {
            long gain = end.Distance - _columns[column].Distance;
            _columns[column].Price += gain;
            _profits[_columns[column].Row] -= gain;
        }

        for ((int row, int cell) = (end.Row, end.Cell); ; )
        {
            int given = CellOfRow[row];
            CellOfRow[row] = cell;
            if (cell >= 0)
            {
                _columns[table.Columns[cell]].Row = row;
            }

            if (row == root)
            {
                return;
            }

            ref Column freed = ref _columns[table.Columns[given]];
            (row, cell) = (freed.FromRow, freed.FromCell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relax(int row, long distance, ref PathEnd end)
    {
        long profit = Math.Max(_profits[row], 0);
        if (profit < end.Distance - distance)
        {
            end = new PathEnd(distance + profit, row, -1);
        }

        (int[] columnOfCell, Column[] columns, long[] weightOfCell) = (table.Columns, _columns, weights);
        (int start, int stop) = (table.RowStarts[row], table.RowStarts[row + 1]);
        Steps += StepsForVisit + stop - start;
        for (int cell = start; cell < stop; cell++)
        {
            // Compared before it is added, so that counts near 2^63 can't overflow.
            ref Column column = ref columns[columnOfCell[cell]];
            long slack = profit - weightOfCell[cell] + column.Price;
            if (slack >= end.Distance - distance)
            {
                continue;
            }

            long reach = slack > 0 ? distance + slack : distance;
            if (column.Row < 0)
            {
                end = new PathEnd(reach, row, cell);
            }
            else if (column.Search != _search || reach < column.Distance)
            {
                (column.Search, column.Distance, column.FromRow, column.FromCell) = (_search, reach, row, cell);

                // Counts tie often. Taking ties breadth first skips the queue and keeps paths short.
                if (reach == distance)
                {
                    _settled.Add(columnOfCell[cell]);
                }
                else
                {
                    Steps += StepsForVisit;
                    _queue.Enqueue(columnOfCell[cell], reach);
                }
            }
        }
    }

    private readonly record struct PathEnd(long Distance, int Row, int Cell);

    private struct Column
    {
        public long Price;
        public long Distance;
        public int Row;
        public int Search;
        public int FromRow;
        public int FromCell;
    }
}
