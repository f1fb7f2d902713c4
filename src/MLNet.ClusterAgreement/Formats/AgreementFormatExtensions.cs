namespace MLNet.ClusterAgreement;

/// <summary>Writes tables and metrics as text and as JSON. The output is the same in every culture.</summary>
public static class AgreementFormatExtensions
{
    /// <summary>
    /// A report for people: adjusted Rand, what went wrong, the classes, the table, the weights and scores, and the
    /// warnings. It stays short with any number of clusters, and says what it left out. Its layout may change, so
    /// programs should read JSON.
    /// </summary>
    /// <param name="metrics">The metrics.</param>
    /// <param name="indices">
    /// The indices to list at the end, such as <see cref="AgreementIndex.All"/>, or null for none.
    /// </param>
    public static string GetFormattedReport(
        this ClusterAgreementMetrics metrics,
        IEnumerable<AgreementIndex>? indices = null
    )
    {
        ArgumentNullException.ThrowIfNull(metrics);
        return TextRenderer.Render(
            MetricsReport.ForScreen(metrics, Checked(indices ?? []), AgreementIndex.AdjustedRand)
        );
    }

    /// <summary>
    /// The table with its totals. Past the limits it shows the largest clusters and adds up the others.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="maxRows">The most reference clusters to show.</param>
    /// <param name="maxColumns">The most predicted clusters to show.</param>
    public static string GetFormattedTable(this MatchingTable table, int maxRows = 20, int maxColumns = 12)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxRows);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxColumns);
        return TextRenderer.Render(TableExcerpt.InTableOrder(table, maxRows, maxColumns));
    }

    /// <summary>
    /// The metrics as JSON, with their table. <see cref="ClusterAgreementMetrics.FromJson"/> reads it.
    /// </summary>
    /// <param name="metrics">The metrics.</param>
    /// <param name="indices">The indices to write, or null for the pair-counting and macro ones.</param>
    public static string ToJson(this ClusterAgreementMetrics metrics, IEnumerable<AgreementIndex>? indices = null)
    {
        ArgumentNullException.ThrowIfNull(metrics);
        AgreementIndex[] chosen = Checked(indices ?? AgreementIndex.PairCountingAndMacro);
        return JsonFormat.ToText(json => MetricsJson.Write(json, metrics, chosen));
    }

    /// <summary>The table as JSON. <see cref="MatchingTable.FromJson"/> gives the same table back.</summary>
    public static string ToJson(this MatchingTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return JsonFormat.ToText(json => TableJson.Write(json, table));
    }

    private static AgreementIndex[] Checked(IEnumerable<AgreementIndex> indices) =>
        [
            .. indices
                .Select(index => index ?? throw new ArgumentException("An index is null.", nameof(indices)))
                .Distinct(),
        ];
}
