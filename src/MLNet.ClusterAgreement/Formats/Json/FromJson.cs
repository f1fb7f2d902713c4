namespace MLNet.ClusterAgreement;

public sealed partial class MatchingTable
{
    /// <summary>Reads the JSON of a table, or takes the table from the JSON of metrics.</summary>
    /// <exception cref="FormatException">The JSON is malformed, inconsistent or of a later format version.</exception>
    public static MatchingTable FromJson(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return JsonFormat.Parse(json, TableJson.Read);
    }
}

public sealed partial class ClusterAgreementMetrics
{
    /// <summary>Reads the JSON of metrics or of a table. Every number is computed anew from the stored table.</summary>
    /// <exception cref="FormatException">The JSON is malformed, inconsistent or of a later format version.</exception>
    /// <exception cref="ArgumentException">The table has fewer than two objects.</exception>
    public static ClusterAgreementMetrics FromJson(string json) => new(MatchingTable.FromJson(json));
}
