namespace MLNet.ClusterAgreement;

/// <summary>Which objects the best mapping of all rows gets right.</summary>
internal sealed class RightObjects
{
    private readonly CodedRows _rows;
    private readonly long[] _rightOfRow;
    private readonly long[] _classSizes;
    private readonly long[] _wrongOfClass;

    internal RightObjects(CodedRows rows, RowCells cells, ClusterAgreementMetrics overall)
    {
        _rows = rows;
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

    internal long WrongIn(int[] rows) => rows.Sum(row => _rows.WeightOf(row) - _rightOfRow[row]);

    /// <summary>Some judged rows as draws from their classes.</summary>
    internal ClassDraw[] DrawsOf(int[] rows) =>
        [
            .. rows.GroupBy(
                row => _rows.Reference[row],
                (label, own) => new ClassDraw(_classSizes[label], _wrongOfClass[label], own.Sum(_rows.WeightOf))
            ),
        ];

    /// <summary>
    /// How alike two objects of one group are in being right, from 0 to 1: the correlation within groups.
    /// </summary>
    internal double Likeness(IEnumerable<int[]> groups)
    {
        (double products, double pairs, double squares, double objects) = (0, 0, 0, 0);
        foreach (int[] rows in groups)
        {
            (double size, double sum, double ownSquares) = (0, 0, 0);
            foreach (int row in rows)
            {
                double share = (double)_wrongOfClass[_rows.Reference[row]] / _classSizes[_rows.Reference[row]];
                double right = _rightOfRow[row];
                double wrong = _rows.WeightOf(row) - right;
                size += right + wrong;
                sum += (wrong * (1 - share)) - (right * share);
                ownSquares += (wrong * (1 - share) * (1 - share)) + (right * share * share);
            }

            products += (sum * sum) - ownSquares;
            pairs += size * (size - 1);
            squares += ownSquares;
            objects += size;
        }

        return pairs == 0 || squares == 0 ? 0 : Math.Clamp(products / pairs / (squares / objects), 0, 1);
    }

    /// <summary>The code of each label of a table. All after the named ones are missing.</summary>
    private static int[] CodesOfPositions(LabelEncoder encoder, long[] sizeOfCode, LabelSet labels)
    {
        IEnumerable<int> named = Positions
            .Inverse(encoder.Sort().Ranks)
            .Where(code => code != LabelEncoder.Missing && sizeOfCode[code] > 0);
        return [.. named, .. Enumerable.Repeat(LabelEncoder.Missing, labels.Count - labels.NamedCount)];
    }
}
