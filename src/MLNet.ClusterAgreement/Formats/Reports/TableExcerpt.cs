using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Some rows and columns of a table, dense and in a given order, with the others added up in a last row and column.
/// </summary>
internal static class TableExcerpt
{
    private const int LabelLength = 24;

    /// <summary>The largest clusters, in table order.</summary>
    internal static IEnumerable<ReportBlock> InTableOrder(MatchingTable table, int maxRows, int maxColumns) =>
        Of(
            table,
            "Matching table (rows: reference, columns: predicted)",
            [.. TopK.Largest(table.Counts.RowSizes, maxRows).Order()],
            [.. TopK.Largest(table.Counts.ColumnSizes, maxColumns).Order()]
        );

    /// <summary>
    /// The largest classes that have a match, each at the place of its cluster, and then the largest of the rest.
    /// </summary>
    internal static IEnumerable<ReportBlock> OnDiagonal(MatchingTable table, int maxRows, int maxColumns)
    {
        int[] rows = TopK.Largest(table.Counts.RowSizes, maxRows);
        Dictionary<int, int> columnOfRow = Matches(table.Counts, rows);
        IEnumerable<int> matchedColumns = rows.Where(columnOfRow.ContainsKey).Select(row => columnOfRow[row]);
        return Of(
            table,
            "Matching table: the rows of each class (left) in each cluster (top)",
            [.. rows.OrderBy(row => !columnOfRow.ContainsKey(row))],
            [.. matchedColumns.Union(TopK.Largest(table.Counts.ColumnSizes, maxColumns)).Take(maxColumns)]
        );
    }

    /// <summary>The best one-to-one matching of just these rows, which is quick however large the table is.</summary>
    private static Dictionary<int, int> Matches(SparseCounts table, int[] rows)
    {
        // Among as many cells as there are rows, one is always free, so a row's other cells can't be in the best
        // matching.
        MatchingCell[] cells =
        [
            .. rows.SelectMany(
                (row, place) => LargestCells(table, row, rows.Length).Select(cell => cell with { Row = place })
            ),
        ];
        int[] columns = [.. cells.Select(cell => cell.Column).Distinct().Order()];
        var excerpt = SparseCounts.FromCells(
            cells.Select(cell => cell with { Column = Array.BinarySearch(columns, cell.Column) }),
            rows.Length,
            columns.Length
        );
        int[] cellOfPlace = Assignment.OfCounts(excerpt, Assignment.MaxSteps, threads: 1);
        return Enumerable
            .Range(0, rows.Length)
            .Where(place => cellOfPlace[place] >= 0)
            .ToDictionary(place => rows[place], place => columns[excerpt.Columns[cellOfPlace[place]]]);
    }

    private static IEnumerable<MatchingCell> LargestCells(SparseCounts table, int row, int limit)
    {
        int start = table.RowStarts[row];
        return TopK.Lowest(table.RowStarts[row + 1] - start, limit, cell => -table.Counts[start + cell])
            .Select(cell => new MatchingCell(row, table.Columns[start + cell], table.Counts[start + cell]));
    }

    private static IEnumerable<ReportBlock> Of(MatchingTable table, string heading, int[] rows, int[] columns)
    {
        SparseCounts counts = table.Counts;
        (int otherRows, int otherColumns) = (counts.RowCount - rows.Length, counts.ColumnCount - columns.Length);
        long[] WithOthers(long[] shown, long total) => otherColumns == 0 ? shown : [.. shown, total - shown.Sum()];

        long[] totals = WithOthers(Array.ConvertAll(columns, column => counts.ColumnSizes[column]), counts.Total);
        List<(string Label, long[] Counts)> lines =
        [
            .. rows.Select(row =>
                (
                    table.Reference[row],
                    WithOthers(Array.ConvertAll(columns, column => counts.CountAt(row, column)), counts.RowSizes[row])
                )
            ),
        ];
        if (otherRows > 0)
        {
            lines.Add(
                ("(others)", [.. totals.Select((total, column) => total - lines.Sum(line => line.Counts[column]))])
            );
        }

        string[] header =
        [
            "",
            .. columns.Select(column => Shorten(table.Predicted[column], LabelLength)),
            .. Enumerable.Repeat("(others)", Math.Sign(otherColumns)),
            "Total",
        ];
        ReportCell[] footer = [ReportCell.Words("Total"), .. totals.Append(counts.Total).Select(Unshaded)];
        yield return ReportBlock.Heading(heading);
        yield return ReportBlock.WithRows(
            ReportBlockKind.HeatMap,
            "",
            header,
            lines.Select(line => ShadedByShare(line.Label, line.Counts)).Append(footer)
        );
        if (otherRows + otherColumns > 0)
        {
            yield return ReportBlock.Note(
                $"The largest clusters are shown. \"(others)\" adds up {Quantity(otherRows, "reference cluster")} and {Quantity(otherColumns, "predicted cluster")}."
            );
        }
    }

    private static ReportCell[] ShadedByShare(string label, long[] counts)
    {
        long size = counts.Sum();
        IEnumerable<ReportCell> cells = counts.Select(count => new ReportCell(
            count == 0 ? "" : Number(count),
            (double)count / size
        ));
        return [ReportCell.Label(label), .. cells, Unshaded(size)];
    }

    private static ReportCell Unshaded(long total) => ReportCell.Figures(Number(total));
}
