namespace MLNet.ClusterAgreement;

/// <summary>Two cells of a table: two classes in one cluster, or one class in two clusters.</summary>
internal sealed record Mistake(FindingKind Kind, MatchingCell First, MatchingCell Second)
{
    internal bool IsMerge => Kind == FindingKind.Merge;

    /// <summary>The costliest findings, and then the largest classes that have no cluster of their own and are in none of those.</summary>
    internal static Mistake[] Choose(IndexExplanation why, int maxFindings, int maxLostClasses)
    {
        SparseCounts table = why.Metrics.Table.Counts;
        Mistake[] costliest = Array.ConvertAll(why.Costs.CostliestFindings(maxFindings), finding => Of(table, finding));
        HashSet<int> named = [.. costliest.SelectMany(mistake => (int[])[mistake.First.Row, mistake.Second.Row])];
        IEnumerable<int> lost = Enumerable
            .Range(0, table.RowCount)
            .Where(row => why.Metrics.Diagnosis.IsLost(row) && !named.Contains(row))
            .OrderByDescending(row => table.RowSizes[row]);
        return [.. costliest, .. lost.Take(maxLostClasses).Select(row => OfLostClass(table, row))];
    }

    private static Mistake Of(SparseCounts table, AgreementFinding finding)
    {
        MatchingCell[] cells =
            finding.Kind == FindingKind.Split
                ? LargestOfClass(table, finding.Position)
                : LargestOfCluster(table, finding.Position);
        return new Mistake(finding.Kind, cells[0], cells[1]);
    }

    private static Mistake OfLostClass(SparseCounts table, int row)
    {
        var match = ClassMatch.Of(table, row);
        MatchingCell[] others = Array.FindAll(LargestOfCluster(table, match.Column), cell => cell.Row != row);
        if (others is [MatchingCell largest, ..])
        {
            return new Mistake(FindingKind.Merge, largest, new MatchingCell(row, match.Column, match.Shared));
        }

        // The class is alone in its cluster, so it was only split.
        MatchingCell[] parts = LargestOfClass(table, row);
        return new Mistake(FindingKind.Split, parts[0], parts[1]);
    }

    /// <summary>Up to two cells. Equal ones are in table order.</summary>
    private static MatchingCell[] LargestOfClass(SparseCounts table, int row)
    {
        int start = table.RowStarts[row];
        int[] parts = TopK.Lowest(table.RowStarts[row + 1] - start, 2, part => -table.Counts[start + part]);
        return Array.ConvertAll(parts, part => new MatchingCell(
            row,
            table.Columns[start + part],
            table.Counts[start + part]
        ));
    }

    private static MatchingCell[] LargestOfCluster(SparseCounts table, int column) =>
        Array.ConvertAll(LargestOfClass(table.Transposed, column), cell => new MatchingCell(
            cell.Column,
            column,
            cell.Count
        ));
}
