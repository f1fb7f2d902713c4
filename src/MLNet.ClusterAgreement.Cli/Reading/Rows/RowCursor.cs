namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// A run of rows in a batch that are all empty or all filled. It is valid until the next is asked for.
/// </summary>
internal readonly record struct RowBlock(RowBatch Batch, int Start, int Length)
{
    internal bool HasText => Length > 0 && !Batch.IsEmpty[Start];

    internal ReadOnlySpan<Cell> Cells(int column) => Batch[column].AsSpan(Start, Length);

    internal ReadOnlySpan<char> TextAt(int row, int column) => Batch.TextOf(Cells(column)[row]);

    /// <summary>The cells of some columns as one text, which other cells never give. Empty if they all are.</summary>
    internal string IdAt(int row, int[] columns)
    {
        if (columns is [int only])
        {
            return TextAt(row, only).ToString();
        }

        string[] parts = new string[columns.Length];
        for (int part = 0; part < parts.Length; part++)
        {
            ReadOnlySpan<char> text = TextAt(row, columns[part]);
            parts[part] = text.ContainsAny(',', '"') ? CellText.Quote(text.ToString()) : text.ToString();
        }

        return Array.TrueForAll(parts, part => part == "") ? "" : string.Join(',', parts);
    }

    internal string PlaceOf(int row) => Batch.PlaceOf(Start + row);
}

/// <summary>Hands out the rows of a source in blocks that are short enough to be encoded in one go.</summary>
internal sealed class RowCursor(RowSource source, IEnumerable<int> columns, bool skipsEmptyRows) : IDisposable
{
    private readonly IEnumerator<RowBatch> _batches = source.Read([.. columns.Distinct()]).GetEnumerator();
    private RowBatch? _batch;
    private int _position;

    /// <summary>The rows that are not empty.</summary>
    internal static IEnumerable<RowBlock> Blocks(RowSource source, IEnumerable<int> columns)
    {
        using var cursor = new RowCursor(source, columns, skipsEmptyRows: true);
        for (RowBlock block; (block = cursor.Peek()).Length > 0; cursor.Advance(block.Length))
        {
            yield return block;
        }
    }

    /// <summary>The next rows, or none at the end.</summary>
    internal RowBlock Peek()
    {
        while (FindRows() is RowBatch batch)
        {
            ReadOnlySpan<bool> isEmpty = batch.IsEmpty[
                _position..Math.Min(batch.Count, _position + LabelEncoder.BlockLength)
            ];
            int change = isEmpty.IndexOf(!isEmpty[0]);
            var block = new RowBlock(batch, _position, change < 0 ? isEmpty.Length : change);
            if (block.HasText || !skipsEmptyRows)
            {
                return block;
            }

            Advance(block.Length);
        }

        return default;
    }

    internal void Advance(int rows) => _position += rows;

    public void Dispose() => _batches.Dispose();

    private RowBatch? FindRows()
    {
        while (_batch is null || _position == _batch.Count)
        {
            if (!_batches.MoveNext())
            {
                return _batch = null;
            }

            (_batch, _position) = (_batches.Current, 0);
        }

        return _batch;
    }
}
