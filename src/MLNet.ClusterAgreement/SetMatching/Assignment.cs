using System.Numerics;
using static System.FormattableString;

namespace MLNet.ClusterAgreement;

/// <summary>The heaviest one-to-one matching of rows to columns over the non-zero cells of a table.</summary>
internal static class Assignment
{
    /// <summary>The work after which a matching is refused. A step is one look at a cell.</summary>
    internal const long MaxSteps = 2_000_000_000;

    /// <summary>For each row, the position of its matched cell among the table's cells, or -1.</summary>
    /// <param name="table">The cells.</param>
    /// <param name="weights">A positive weight for each cell.</param>
    /// <param name="maxSteps">The limit on the work.</param>
    internal static int[] Solve<T>(SparseCounts table, T[] weights, long maxSteps = MaxSteps) where T : struct, INumber<T> =>
        new Solver<T>(table, weights).Run(maxSteps);

    /// <summary>
    /// The Hungarian method by shortest augmenting paths. Each row has a profit and each column a price, which together cover
    /// the weight of their cell and equal it where it is matched. A row may stay unmatched at a profit of 0.
    /// A search touches only the cells that it reaches, so nothing is ever as large as rows times columns.
    /// </summary>
    private sealed class Solver<T>(SparseCounts table, T[] weights) where T : struct, INumber<T>
    {
        private const int StepsForQueueing = 32;
        private const int SearchesInSample = 256;

        private readonly int[] _cellOfRow = Enumerable.Repeat(-1, table.RowCount).ToArray();
        private readonly T[] _profits = new T[table.RowCount];
        private readonly Column[] _columns = Enumerable.Repeat(new Column { Row = -1 }, table.ColumnCount).ToArray();
        private readonly PriorityQueue<int, T> _queue = new();
        private readonly List<int> _settled = [];
        private int _search;
        private long _steps;

        internal int[] Run(long maxSteps)
        {
            int[] waiting = Enumerable.Range(0, table.RowCount).Where(row => !TakeHeaviestIfFree(row)).ToArray();

            // In a fixed random order, the searches so far are a fair sample of those to come.
            new Random(0).Shuffle(waiting);
            for (int done = 1; done <= waiting.Length; done++)
            {
                Augment(waiting[done - 1]);

                // Searches grow longer as columns fill up, so their mean so far understates the rest.
                if ((done < SearchesInSample ? _steps : (double)_steps / done * waiting.Length) > maxSteps)
                {
                    throw new NotSupportedException(Invariant(
                        $"Matching {table.RowCount:N0} reference clusters to {table.ColumnCount:N0} predicted clusters over {weights.Length:N0} cells would take more than the limit of {maxSteps:N0} steps. Accuracy, NormalizedClusteringAccuracy, PairSetsIndex and BestMapping need it. Use another index, such as Purity or BCubedF1."));
                }
            }

            return _cellOfRow;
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
                (_cellOfRow[row], _columns[table.Columns[free]].Row) = (free, row);
            }

            return free >= 0;
        }

        private void Augment(int root)
        {
            _search++;
            _queue.Clear();
            _settled.Clear();

            // The cheapest end so far: a row that takes a free column's cell, or that gives up its match (cell -1).
            var end = new PathEnd(_profits[root], root, -1);
            T distance = T.Zero;
            Relax(root, distance, ref end);
            for (int next = 0; distance < end.Distance;)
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
                T gain = end.Distance - _columns[column].Distance;
                _columns[column].Price += gain;
                _profits[_columns[column].Row] -= gain;
            }

            for ((int row, int cell) = (end.Row, end.Cell); ;)
            {
                int given = _cellOfRow[row];
                _cellOfRow[row] = cell;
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

        private void Relax(int row, T distance, ref PathEnd end)
        {
            T profit = T.Max(_profits[row], T.Zero);
            if (profit < end.Distance - distance)
            {
                end = new PathEnd(distance + profit, row, -1);
            }

            (int[] columnOfCell, Column[] columns, T[] weightOfCell) = (table.Columns, _columns, weights);
            (int start, int stop) = (table.RowStarts[row], table.RowStarts[row + 1]);
            _steps += StepsForQueueing + stop - start;
            for (int cell = start; cell < stop; cell++)
            {
                // Compared before it is added, so that counts near 2^63 can't overflow.
                ref Column column = ref columns[columnOfCell[cell]];
                T slack = profit - weightOfCell[cell] + column.Price;
                if (slack >= end.Distance - distance)
                {
                    continue;
                }

                T reach = slack > T.Zero ? distance + slack : distance;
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
                        _steps += StepsForQueueing;
                        _queue.Enqueue(columnOfCell[cell], reach);
                    }
                }
            }
        }

        private readonly record struct PathEnd(T Distance, int Row, int Cell);

        private struct Column
        {
            public T Price;
            public T Distance;
            public int Row;
            public int Search;
            public int FromRow;
            public int FromCell;
        }
    }
}
