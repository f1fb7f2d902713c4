namespace MLNet.ClusterAgreement;

/// <summary>
/// Which cluster is which class: the one-to-one mapping that gets the most objects right. Clusters that share no object
/// are never matched. Of equally good mappings, the same table always gives the same one. Immutable.
/// </summary>
public sealed class ClusterMapping
{
    internal ClusterMapping(MatchingTable table, int[] cellOfRow)
    {
        var matchOfColumn = new ClusterMatch?[table.Counts.ColumnCount];
        for (int row = 0; row < cellOfRow.Length; row++)
        {
            if (cellOfRow[row] is int cell and >= 0)
            {
                int column = table.Counts.Columns[cell];
                matchOfColumn[column] = new ClusterMatch(table, row, column, table.Counts.Counts[cell]);
            }
        }

        Matches = [.. matchOfColumn.OfType<ClusterMatch>()];
        UnmatchedReferenceLabels =
        [
            .. Enumerable
                .Range(0, cellOfRow.Length)
                .Where(row => cellOfRow[row] < 0)
                .Select(row => table.Reference[row]),
        ];
        UnmatchedPredictedLabels =
        [
            .. Enumerable
                .Range(0, matchOfColumn.Length)
                .Where(column => matchOfColumn[column] is null)
                .Select(column => table.Predicted[column]),
        ];
    }

    /// <summary>The matched pairs, in the order of the predicted clusters.</summary>
    public IReadOnlyList<ClusterMatch> Matches { get; }

    /// <summary>The reference clusters that no predicted cluster stands for, in table order.</summary>
    public IReadOnlyList<string> UnmatchedReferenceLabels { get; }

    /// <summary>The predicted clusters that stand for no reference cluster, in table order.</summary>
    public IReadOnlyList<string> UnmatchedPredictedLabels { get; }

    /// <summary>The first matches as "cluster = class", and how many of each side have no match.</summary>
    public override string ToString()
    {
        const int MaxShown = 20;
        string matches = DisplayText.Enumeration(
            Matches.Take(MaxShown).Select(match => $"{match}"),
            Matches.Count,
            "pair"
        );
        string classes = DisplayText.Quantity(UnmatchedReferenceLabels.Count, "class");
        string clusters = DisplayText.Quantity(UnmatchedPredictedLabels.Count, "cluster");
        return $"Cluster = class: {matches}. Without a match: {classes} and {clusters}.";
    }
}
