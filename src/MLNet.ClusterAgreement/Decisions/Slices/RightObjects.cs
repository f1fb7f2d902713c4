namespace MLNet.ClusterAgreement;

/// <summary>Which objects the best mapping of all rows gets right.</summary>
internal sealed class RightObjects
{
    private readonly RowCells _cells;
    private readonly long[] _rightOfRow;
    private readonly long[] _classSizes;
    private readonly long[] _wrongOfClass;

    internal RightObjects(CodedRows rows, ClusterAgreementMetrics overall)
    {
        RowCells cells = _cells = new RowCells(rows);
        _classSizes = cells.Table.RowSizes;
        int[] classOfRow = CodesOfPositions(rows.Reference.Encoder, _classSizes, overall.Table.Reference);
        int[] clusterOfColumn = CodesOfPositions(
            rows.Predicted.Encoder,
            cells.Table.ColumnSizes,
            overall.Table.Predicted
        );

        // Only some objects of a cell of singletons are right. Which ones is arbitrary, so the first are taken.
        var rightOfCell = new KeyMap<long>();
        foreach (ClusterMatch match in overall.BestMapping.Matches)
        {
            rightOfCell.Slot(CodePair.Pack(classOfRow[match.Row], clusterOfColumn[match.Column])) += match.Count;
        }

        long[] left = Array.ConvertAll(cells.Table.Cells, cell =>
            cell.Count == 0 ? 0 : rightOfCell.Peek(CodePair.Pack(cell.Row, cell.Column))
        );
        _rightOfRow = new long[rows.Count];
        _wrongOfClass = [.. _classSizes];
        for (int row = 0; row < rows.Count; row++)
        {
            if (cells[row] != RowCells.None)
            {
                _rightOfRow[row] = Math.Min(rows.WeightOf(row), left[cells[row]]);
                left[cells[row]] -= _rightOfRow[row];
                _wrongOfClass[rows.Reference[row]] -= _rightOfRow[row];
            }
        }
    }

    /// <summary>False for a row that the policies for missing labels skip.</summary>
    internal bool IsJudged(int row) => _cells[row] != RowCells.None;

    /// <summary>How many objects of a row are right.</summary>
    internal long CountIn(int row) => _rightOfRow[row];

    /// <summary>Some objects of the class with this code.</summary>
    internal ClassDraw DrawFrom(int label, long taken) => new(_classSizes[label], _wrongOfClass[label], taken);

    /// <summary>The code of each label of a table. All after the named ones are missing.</summary>
    private static int[] CodesOfPositions(LabelEncoder encoder, long[] sizeOfCode, LabelSet labels)
    {
        IEnumerable<int> named = Positions
            .Inverse(encoder.Sort().Ranks)
            .Where(code => code != LabelEncoder.Missing && sizeOfCode[code] > 0);
        return [.. named, .. Enumerable.Repeat(LabelEncoder.Missing, labels.Count - labels.NamedCount)];
    }
}
