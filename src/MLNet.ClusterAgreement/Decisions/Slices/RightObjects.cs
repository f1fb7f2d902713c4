namespace MLNet.ClusterAgreement;

/// <summary>Which objects the best mapping of all rows gets right. One is wrong only if no equally good mapping does.</summary>
internal sealed class RightObjects
{
    private readonly RowCells _cells;
    private readonly double[] _creditOfCell;
    private readonly double[] _creditOfClass;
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

        // The singletons of one cell all have the same credit.
        Dictionary<(int, int), double> credits = [];
        foreach ((MatchingCell cell, double credit) in SharedCredit.Of(overall.Table.Counts, overall.BestMapping))
        {
            credits[(classOfRow[cell.Row], clusterOfColumn[cell.Column])] = credit;
        }

        _creditOfCell = Array.ConvertAll(cells.Table.Cells, cell =>
            cell.Count == 0 ? 0 : credits.GetValueOrDefault((cell.Row, cell.Column))
        );
        _creditOfClass = new double[_classSizes.Length];
        _wrongOfClass = new long[_classSizes.Length];
        foreach ((MatchingCell cell, double credit) in cells.Table.Cells.Zip(_creditOfCell))
        {
            _creditOfClass[cell.Row] += credit * cell.Count;
            _wrongOfClass[cell.Row] += credit == 0 ? cell.Count : 0;
        }
    }

    /// <summary>False for a row that the policies for missing labels skip.</summary>
    internal bool IsJudged(int row) => _cells[row] != RowCells.None;

    /// <summary>How right each object of a row is, from 0 to 1.</summary>
    internal double CreditOf(int row) => _creditOfCell[_cells[row]];

    /// <summary>The mean credit of the class with this code.</summary>
    internal double CreditOfClass(int label) => _creditOfClass[label] / _classSizes[label];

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
