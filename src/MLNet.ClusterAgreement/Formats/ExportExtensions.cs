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

    /// <summary>Every candidate with its parameters and metrics, best first. Models are left out.</summary>
    public static string ToJson(this AgreementRanking ranking)
    {
        ArgumentNullException.ThrowIfNull(ranking);
        return JsonFormat.ToDocument(json => RankingJson.Write(json, ranking));
    }

    /// <summary>A row for each candidate, with its interval and its parameters.</summary>
    public static string ToCsv(this AgreementRanking ranking)
    {
        ArgumentNullException.ThrowIfNull(ranking);
        return ResultCsv.Of(ranking);
    }

    /// <summary>The means, every slice, and the metrics of all rows.</summary>
    public static string ToJson(this SlicedAgreement sliced)
    {
        ArgumentNullException.ThrowIfNull(sliced);
        return JsonFormat.ToDocument(json => ResultJson.Write(json, sliced));
    }

    /// <summary>A row for each slice, with its accuracy and its own indices.</summary>
    public static string ToCsv(this SlicedAgreement sliced)
    {
        ArgumentNullException.ThrowIfNull(sliced);
        return ResultCsv.Of(sliced);
    }

    /// <summary>The verdict, the difference, and the metrics of both models.</summary>
    public static string ToJson(this ModelComparison comparison)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        return JsonFormat.ToDocument(json => ResultJson.Write(json, comparison));
    }

    /// <summary>The mean, the spread, and the metrics of each fold. Models are left out.</summary>
    public static string ToJson(this CrossValidatedAgreement result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return JsonFormat.ToDocument(json => ResultJson.Write(json, result));
    }

    /// <summary>The advised k, and the indices of each k. Models are left out.</summary>
    public static string ToJson(this GeometrySweep sweep)
    {
        ArgumentNullException.ThrowIfNull(sweep);
        return JsonFormat.ToDocument(json => ResultJson.Write(json, sweep));
    }

    /// <summary>
    /// A row for each cluster and one for all rows, with the median or the share of each trait in the data's own
    /// units. Durations are in seconds.
    /// </summary>
    public static string ToCsv(this ClusterProfiles profiles)
    {
        ArgumentNullException.ThrowIfNull(profiles);
        return ResultCsv.Of(profiles);
    }
}
