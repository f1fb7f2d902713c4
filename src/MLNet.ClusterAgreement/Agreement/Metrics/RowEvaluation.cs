namespace MLNet.ClusterAgreement;

/// <summary>The metrics of rows in memory. With a sampling key, their intervals leave out whole groups.</summary>
internal static class RowEvaluation
{
    internal static ClusterAgreementMetrics Evaluate(this CodedRows rows) =>
        rows.Groups is null ? new(rows.ToTable()) : InGroups(rows.ToTable(), () => rows);

    /// <summary>For the table of rows with a sampling key, which are asked for only with the first interval.</summary>
    internal static ClusterAgreementMetrics InGroups(MatchingTable table, Func<CodedRows> rows) =>
        new(table.WithSamplingKey()) { Groups = new(() => GroupedTable.Of(new RowCells(rows()))) };
}
