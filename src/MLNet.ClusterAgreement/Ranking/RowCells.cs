namespace MLNet.ClusterAgreement;

/// <summary>The cell of the finished table that each row went into, after the policies for missing labels.</summary>
internal sealed class RowCells
{
    /// <summary>The cell of a row that is absent or skipped.</summary>
    internal const int None = 0;

    private readonly CodedRows _rows;
    private readonly int[] _cellOfRow;
    private readonly List<MatchingCell> _cells = [default];
    private readonly long[] _rowSizes;
    private readonly long[] _columnSizes;

    internal RowCells(CodedRows rows)
    {
        _rows = rows;
        _cellOfRow = new int[rows.Count];
        _rowSizes = new long[rows.Reference.Encoder.Count];
        _columnSizes = new long[rows.Predicted.Encoder.Count];
        int noise = rows.Rules.NoiseCode(rows.Predicted.Encoder);
        var numbers = new KeyMap<long>();
        for (int row = 0; row < rows.Count; row++)
        {
            long weight = rows.WeightOf(row);
            int reference = rows.Reference[row],
                predicted = rows.Predicted[row] == noise ? LabelEncoder.Missing : rows.Predicted[row];
            if (weight == 0 || rows.Rules.Skips(reference == LabelEncoder.Missing, predicted == LabelEncoder.Missing))
            {
                continue;
            }

            ref long number = ref numbers.Slot(CodePair.Pack(reference, predicted));
            if (number == None)
            {
                number = _cells.Count;
                _cells.Add(default);
            }

            int cell = _cellOfRow[row] = (int)number;
            _cells[cell] = new MatchingCell(reference, predicted, _cells[cell].Count + weight);
            _rowSizes[reference] += weight;
            _columnSizes[predicted] += weight;
        }
    }

    internal int RowCount => _cellOfRow.Length;

    internal int this[int row] => row < _cellOfRow.Length ? _cellOfRow[row] : None;

    internal long WeightOf(int row) => _rows.WeightOf(row);

    internal int ReferenceOf(int cell) => _cells[cell].Row;

    internal int ReferenceCount => _rowSizes.Length;

    /// <summary>
    /// For each cell, the change in the index when one of its objects is removed. It is 0 for <see cref="None"/>.
    /// </summary>
    internal double[] Changes(ObjectInfluence index) =>
        [
            0,
            .. _cells
                .Skip(1)
                .Select(cell =>
                {
                    bool aloneInRow =
                        cell.Row == LabelEncoder.Missing && _rows.Rules.MissingLabels == MissingLabelPolicy.Separate;
                    bool aloneInColumn =
                        cell.Column == LabelEncoder.Missing
                        && _rows.Rules.MissingPredictions == MissingLabelPolicy.Separate;
                    long cellSize = aloneInRow || aloneInColumn ? 1 : cell.Count;
                    return index.OfRemoving(
                        cellSize,
                        aloneInRow ? 1 : _rowSizes[cell.Row],
                        aloneInColumn ? 1 : _columnSizes[cell.Column]
                    );
                }),
        ];
}
