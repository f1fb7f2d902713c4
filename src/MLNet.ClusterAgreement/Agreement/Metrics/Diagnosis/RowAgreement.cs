namespace MLNet.ClusterAgreement;

/// <summary>
/// Looks up rows in the table that was counted from them: how well each one agrees, and what its cluster is called.
/// Thread-safe.
/// </summary>
internal sealed class RowAgreement(MatchingTable table, CountingRules rules)
{
    // Places that are not in the table.
    private const int Unknown = -1;
    private const int Skipped = -2;
    private const int Alone = -3;

    private readonly Dictionary<string, int> _rowOfLabel = PositionsOf(table.Reference);
    private readonly Dictionary<string, int> _columnOfLabel = PositionsOf(table.Predicted);
    private readonly int[] _commonestRows = CommonestRows(table);

    internal static InvalidOperationException RowsChanged() =>
        new(
            "A row was not among those that were counted, so the data changed between two reads. "
                + "Read it from a file or a list that stays the same. If the model scores at random, as LatentDirichletAllocation does, cache its output."
        );

    /// <summary>A function from the codes of a growing dictionary to rows of the table, for one thread.</summary>
    internal Func<int, int> RowsOf(LabelEncoder labels) =>
        Remembered(code =>
            code == LabelEncoder.Missing
                ? PlaceOfMissing(table.Reference, rules.MissingLabels)
                : _rowOfLabel.GetValueOrDefault(labels.NameOf(code), Unknown)
        );

    /// <summary>A function from the codes of a growing encoder to columns of the table, for one thread.</summary>
    internal Func<int, int> ColumnsOf(LabelEncoder clusters) =>
        Remembered(code =>
            code == LabelEncoder.Missing || rules.IsNoise(clusters, code)
                ? PlaceOfMissing(table.Predicted, rules.MissingPredictions)
                : _columnOfLabel.GetValueOrDefault(clusters.NameOf(code), Unknown)
        );

    /// <summary>
    /// n_ij / max(n_i, m_j), after Gates et al. (2019). NaN for a skipped row, and null for one that was never counted.
    /// </summary>
    internal double? Of(int row, int column)
    {
        if (row == Skipped || column == Skipped)
        {
            return double.NaN;
        }

        if (row == Unknown || column == Unknown)
        {
            return null;
        }

        long shared = row == Alone || column == Alone ? 1 : table.Counts.CountAt(row, column);
        long classSize = row == Alone ? 1 : table.Counts.RowSizes[row];
        long clusterSize = column == Alone ? 1 : table.Counts.ColumnSizes[column];
        return shared == 0 ? null : (double)shared / Math.Max(classSize, clusterSize);
    }

    /// <summary>
    /// The commonest label in a cluster, the first of equal ones, or empty text if it holds no label.
    /// </summary>
    internal string NameOf(int column) =>
        column >= 0 && _commonestRows[column] >= 0 ? table.Reference[_commonestRows[column]] : "";

    private static int PlaceOfMissing(LabelSet labels, MissingLabelPolicy policy) =>
        policy switch
        {
            MissingLabelPolicy.Skip => Skipped,
            MissingLabelPolicy.Separate => Alone,
            _ => labels.HasMissingGroup ? labels.NamedCount : Unknown,
        };

    private static Dictionary<string, int> PositionsOf(LabelSet labels) =>
        Enumerable.Range(0, labels.NamedCount).ToDictionary(position => labels[position]);

    private static int[] CommonestRows(MatchingTable table)
    {
        int[] rows = [.. Enumerable.Repeat(Unknown, table.Predicted.Count)];
        long[] largest = new long[rows.Length];
        foreach (MatchingCell cell in table.Cells)
        {
            if (cell.Row < table.Reference.NamedCount && cell.Count > largest[cell.Column])
            {
                (rows[cell.Column], largest[cell.Column]) = (cell.Row, cell.Count);
            }
        }

        return rows;
    }

    private static Func<int, int> Remembered(Func<int, int> find)
    {
        List<int> places = [];
        return code =>
        {
            while (places.Count <= code)
            {
                places.Add(find(places.Count));
            }

            return places[code];
        };
    }
}
