namespace MLNet.ClusterAgreement;

/// <summary>The cell that each row went into, after the policies for missing labels.</summary>
internal sealed class RowCells
{
    /// <summary>The cell of a row that is absent or skipped. It is empty.</summary>
    internal const int None = 0;

    private readonly CodedRows _rows;
    private readonly int[] _cellOfRow;

    internal RowCells(CodedRows rows)
    {
        _rows = rows;
        _cellOfRow = new int[rows.Count];
        int noise = rows.Rules.NoiseCode(rows.Predicted.Encoder);
        var numbers = new KeyMap<long>();
        List<MatchingCell> cells = [default];
        for (int row = 0; row < rows.Count; row++)
        {
            long weight = rows.WeightOf(row);
            int reference = rows.Reference[row];
            int predicted = rows.Predicted[row] == noise ? LabelEncoder.Missing : rows.Predicted[row];
            if (weight == 0 || rows.Rules.Skips(reference == LabelEncoder.Missing, predicted == LabelEncoder.Missing))
            {
                continue;
            }

            ref long number = ref numbers.Slot(CodePair.Pack(reference, predicted));
            if (number == None)
            {
                number = cells.Count;
                cells.Add(default);
            }

            int cell = _cellOfRow[row] = (int)number;
            cells[cell] = new MatchingCell(reference, predicted, cells[cell].Count + weight);
        }

        static int Singletons(MissingLabelPolicy policy) =>
            policy == MissingLabelPolicy.Separate ? LabelEncoder.Missing : CodedTable.NoSingletons;
        Table = new CodedTable(
            [.. cells],
            rows.Reference.Encoder.Count,
            rows.Predicted.Encoder.Count,
            Singletons(rows.Rules.MissingLabels),
            Singletons(rows.Rules.MissingPredictions)
        );
    }

    internal CodedTable Table { get; }

    /// <summary>Null where the rows are independent.</summary>
    internal RowGroups? Groups => _rows.Groups;

    internal int RowCount => _cellOfRow.Length;

    internal int this[int row] => row < _cellOfRow.Length ? _cellOfRow[row] : None;

    internal long WeightOf(int row) => _rows.WeightOf(row);
}
