namespace MLNet.ClusterAgreement;

/// <summary>
/// How right the objects of each cell are, where several mappings are equally good. A cell has a claim if any best mapping
/// takes it. Claims that compete share the objects which such a mapping gets right, so nothing depends on the names.
/// </summary>
internal sealed class SharedCredit
{
    private const int Unmatched = -1;

    private readonly SparseCounts _table;
    private readonly ClusterMatch?[] _matchOfRow;
    private readonly int[] _rowOfColumn;

    // What each column is worth to the best mapping: the dual solution of the assignment problem.
    private readonly long[] _prices;

    private SharedCredit(SparseCounts table, ClusterMapping mapping)
    {
        _table = table;
        _matchOfRow = new ClusterMatch?[table.RowCount];
        _rowOfColumn = [.. Enumerable.Repeat(Unmatched, table.ColumnCount)];
        foreach (ClusterMatch match in mapping.Matches)
        {
            (_matchOfRow[match.Row], _rowOfColumn[match.Column]) = (match, match.Row);
        }

        _prices = new long[table.ColumnCount];
        FindPrices();
    }

    // In the graphs, the rows come first, then the columns, and then one node for being unmatched.
    private int Nobody => _table.RowCount + _table.ColumnCount;

    /// <summary>The cells that have a claim, each with the credit of one of its objects, from 0 to 1.</summary>
    internal static IEnumerable<(MatchingCell Cell, double Credit)> Of(SparseCounts table, ClusterMapping mapping) =>
        new SharedCredit(table, mapping).Credits();

    private IEnumerable<(MatchingCell Cell, double Credit)> Credits()
    {
        // Two best mappings differ by cycles that change no sum.
        MatchingCell[] tight = [.. _table.Cells().Where(cell => cell.Count == Profit(cell.Row) + _prices[cell.Column])];
        int[] cycles = ComponentsOf([
            .. tight.Select(cell => IsMatched(cell) ? (NodeOf(cell), cell.Row) : (cell.Row, NodeOf(cell))),
            .. EdgesOfNobody(),
        ]);
        MatchingCell[] claims = Array.FindAll(tight, cell =>
            IsMatched(cell) || cycles[cell.Row] == cycles[NodeOf(cell)]
        );

        int[] rivals = ComponentsOf([
            .. claims.Select(cell => (cell.Row, NodeOf(cell))),
            .. claims.Select(cell => (NodeOf(cell), cell.Row)),
        ]);
        var totals = new (long Right, long Claimed)[rivals.Length];
        foreach (MatchingCell cell in claims)
        {
            totals[rivals[cell.Row]].Right += IsMatched(cell) ? cell.Count : 0;
            totals[rivals[cell.Row]].Claimed += cell.Count;
        }

        return claims.Select(cell => (cell, (double)totals[rivals[cell.Row]].Right / totals[rivals[cell.Row]].Claimed));
    }

    private bool IsMatched(MatchingCell cell) => _rowOfColumn[cell.Column] == cell.Row;

    private int NodeOf(MatchingCell cell) => _table.RowCount + cell.Column;

    private long Profit(int row) => _matchOfRow[row] is { } match ? match.Count - _prices[match.Column] : 0;

    /// <summary>Raises each price until no row would rather have another column than its own.</summary>
    private void FindPrices()
    {
        var waiting = new Queue<int>(Positions.Identity(_table.RowCount));
        bool[] isSettled = new bool[_table.RowCount];
        while (waiting.TryDequeue(out int row))
        {
            isSettled[row] = true;
            for (int cell = _table.RowStarts[row]; cell < _table.RowStarts[row + 1]; cell++)
            {
                int column = _table.Columns[cell];
                long bid = _table.Counts[cell] - Profit(row);
                if (bid > _prices[column])
                {
                    _prices[column] = bid;
                    if (isSettled[_rowOfColumn[column]])
                    {
                        isSettled[_rowOfColumn[column]] = false;
                        waiting.Enqueue(_rowOfColumn[column]);
                    }
                }
            }
        }
    }

    /// <summary>A row without a profit, or a column without a price, may as well be unmatched.</summary>
    private IEnumerable<(int From, int To)> EdgesOfNobody() =>
        [
            .. from row in Enumerable.Range(0, _table.RowCount)
            where Profit(row) == 0
            select _matchOfRow[row] is null ? (Nobody, row) : (row, Nobody),
            .. from column in Enumerable.Range(0, _table.ColumnCount)
            where _prices[column] == 0
            let node = _table.RowCount + column
            select _rowOfColumn[column] == Unmatched ? (node, Nobody) : (Nobody, node),
        ];

    private int[] ComponentsOf((int From, int To)[] edges) =>
        StrongComponents.Of(
            SparseCounts.FromCells(
                edges.Select(edge => new MatchingCell(edge.From, edge.To, 1)),
                Nobody + 1,
                Nobody + 1
            )
        );
}
