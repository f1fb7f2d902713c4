namespace MLNet.ClusterAgreement;

/// <summary>The metrics of rows in memory. With a sampling key, their intervals leave out whole groups.</summary>
internal static class RowEvaluation
{
    internal static ClusterAgreementMetrics Evaluate(this CodedRows rows) => rows.Evaluate(rows.ToTable());

    /// <summary>For rows whose table has been made.</summary>
    internal static ClusterAgreementMetrics Evaluate(this CodedRows rows, MatchingTable table) =>
        rows.Groups is null
            ? new(table)
            : new(table.WithSamplingKey()) { Groups = new(() => GroupedTable.Of(new RowCells(rows))) };
}
