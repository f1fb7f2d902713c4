namespace MLNet.ClusterAgreement;

/// <summary>The weighted cells of a table by column.</summary>
internal sealed class ColumnCells
{
    private readonly int[] _starts;
    private readonly (int Row, int Cell, long Weight)[] _cells;

    internal ColumnCells(SparseCounts table, long[] weights)
    {
        _starts = new int[table.ColumnCount + 1];
        _cells = new (int, int, long)[weights.Length];
        foreach (int column in table.Columns)
        {
            _starts[column]++;
        }

        for (int column = 0; column < table.ColumnCount; column++)
        {
            _starts[column + 1] += _starts[column];
        }

        for (int row = 0; row < table.RowCount; row++)
        {
            for (int cell = table.RowStarts[row]; cell < table.RowStarts[row + 1]; cell++)
            {
                _cells[--_starts[table.Columns[cell]]] = (row, cell, weights[cell]);
            }
        }
    }

    internal ReadOnlySpan<(int Row, int Cell, long Weight)> this[int column] =>
        _cells.AsSpan(_starts[column].._starts[column + 1]);
}
