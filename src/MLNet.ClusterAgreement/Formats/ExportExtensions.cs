namespace MLNet.ClusterAgreement;

/// <summary>
/// Writes results as JSON and as CSV, with all digits and the same in every culture. NaN is null in JSON, and an
/// empty cell in CSV. docs/json.md describes the members.
/// </summary>
public static class ExportExtensions
{
    /// <summary>The costs, the findings, and every class and cluster.</summary>
    public static string ToJson(this IndexExplanation explanation)
    {
        ArgumentNullException.ThrowIfNull(explanation);
        return JsonFormat.ToDocument(json => ExplanationJson.Write(json, explanation));
    }

    /// <summary>
    /// A row for each class and then for each cluster, with its cost, its gain, and the paper's weights and scores.
    /// </summary>
    public static string ToCsv(this IndexExplanation explanation)
    {
        ArgumentNullException.ThrowIfNull(explanation);
        return ResultCsv.Of(explanation);
    }
}
