using System.Text;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Writes a matching table as text.</summary>
internal static class TableText
{
    private const int ColumnLabelLength = 16;

    internal static StringBuilder Append(StringBuilder text, MatchingTable table, int maxRows = 20, int maxColumns = 12)
    {
        int[] rows = ClusterOrder.Largest(table.ReferenceClusterSizes, maxRows), columns = ClusterOrder.Largest(table.PredictedClusterSizes, maxColumns);
        var view = new TableExcerpt(table, rows, columns);
        IEnumerable<int> allColumns = Enumerable.Range(0, view.ColumnLabels.Length);
        TextGrid grid = new TextGrid("lr").Add(["", .. view.ColumnLabels.Select(label => Shorten(label, ColumnLabelLength)), "Total"]);
        for (int row = 0; row < view.RowLabels.Length; row++)
        {
            long[] counts = view.Counts[row];
            grid.Add([Shorten(view.RowLabels[row]), .. counts.Select(count => count == 0 ? "." : Number(count)), Number(counts.Sum())]);
        }

        grid.Add(["Total", .. allColumns.Select(column => Number(view.Counts.Sum(counts => counts[column]))), Number(table.ObjectCount)]);
        grid.AppendTo(text.AppendLine("Matching table (rows: reference, columns: predicted)"));
        return view.Omission is null ? text : text.Append("  ").AppendLine(view.Omission);
    }
}
