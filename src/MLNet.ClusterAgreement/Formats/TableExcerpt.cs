namespace MLNet.ClusterAgreement;

/// <summary>Some rows and columns of a table, dense and in a given order, with the others added up in a last row and column.</summary>
internal sealed class TableExcerpt
{
    internal TableExcerpt(MatchingTable table, int[] rows, int[] columns)
    {
        (int otherRows, int otherColumns) = (table.ReferenceLabels.Count - rows.Length, table.PredictedLabels.Count - columns.Length);
        RowLabels = Labels(table.ReferenceLabels, rows);
        ColumnLabels = Labels(table.PredictedLabels, columns);
        Counts = [.. RowLabels.Select(_ => new long[ColumnLabels.Length])];
        int[] rowPlaces = Places(rows, table.ReferenceLabels.Count), columnPlaces = Places(columns, table.PredictedLabels.Count);
        foreach (MatchingCell cell in table.Cells)
        {
            Counts[rowPlaces[cell.Row]][columnPlaces[cell.Column]] += cell.Count;
        }

        Omission = otherRows + otherColumns == 0 ? null
            : $"The largest clusters are shown. \"(others)\" adds up {DisplayText.Quantity(otherRows, "reference cluster")} and {DisplayText.Quantity(otherColumns, "predicted cluster")}.";
    }

    internal string[] RowLabels { get; }

    internal string[] ColumnLabels { get; }

    internal long[][] Counts { get; }

    /// <summary>A sentence on what was added up, or null if nothing was.</summary>
    internal string? Omission { get; }

    private static string[] Labels(IReadOnlyList<string> labels, int[] shown) =>
        [.. shown.Select(position => labels[position]), .. Enumerable.Repeat("(others)", shown.Length < labels.Count ? 1 : 0)];

    private static int[] Places(int[] shown, int count)
    {
        int[] places = Enumerable.Repeat(shown.Length, count).ToArray();
        for (int place = 0; place < shown.Length; place++)
        {
            places[shown[place]] = place;
        }

        return places;
    }
}
