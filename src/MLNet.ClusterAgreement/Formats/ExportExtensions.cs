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
        return JsonFormat.ToDocument(json => ClusterJson.Write(json, sweep));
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

    /// <summary>Whether the gate was passed, and why not.</summary>
    public static string ToJson(this AgreementGateResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return JsonFormat.ToDocument(json => ResultJson.Write(json, result));
    }

    /// <summary>The indices, and the silhouette of each cluster.</summary>
    public static string ToJson(this ClusterGeometryMetrics metrics)
    {
        ArgumentNullException.ThrowIfNull(metrics);
        return JsonFormat.ToDocument(json => ClusterJson.Write(json, metrics));
    }

    /// <summary>Each cluster with its traits, words and typical rows.</summary>
    public static string ToJson(this ClusterProfiles profiles)
    {
        ArgumentNullException.ThrowIfNull(profiles);
        return JsonFormat.ToDocument(json => ClusterJson.Write(json, profiles));
    }

    /// <summary>The kind and the treatment of each column.</summary>
    public static string ToJson(this FeaturePlan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return JsonFormat.ToDocument(json => ClusterJson.Write(json, plan));
    }

    /// <summary>The choice, the plan, the clusters, and the ranking or the sweep. The model is left out.</summary>
    public static string ToJson(this FoundClusters found)
    {
        ArgumentNullException.ThrowIfNull(found);
        return JsonFormat.ToDocument(json => ClusterJson.Write(json, found));
    }

    /// <summary>The ids, and the rows that flow from each to each. The model is left out.</summary>
    public static string ToJson(this ClusterChanges changes)
    {
        ArgumentNullException.ThrowIfNull(changes);
        return JsonFormat.ToDocument(json => ClusterJson.Write(json, changes));
    }

    /// <summary>The mean, the spread, and the stability of each cluster. The model is left out.</summary>
    public static string ToJson(this ClusteringStability stability)
    {
        ArgumentNullException.ThrowIfNull(stability);
        return JsonFormat.ToDocument(json => ClusterJson.Write(json, stability));
    }

    /// <summary>The chosen k, and the stability of each k. Models are left out.</summary>
    public static string ToJson(this StabilitySweep sweep)
    {
        ArgumentNullException.ThrowIfNull(sweep);
        return JsonFormat.ToDocument(json => ClusterJson.Write(json, sweep));
    }

    /// <summary>Every index with its interval, and the classes and clusters.</summary>
    public static string ToJson(this AgreementEstimate estimate)
    {
        ArgumentNullException.ThrowIfNull(estimate);
        return JsonFormat.ToDocument(json => EstimateJson.Write(json, estimate));
    }

    /// <summary>The best cut with its intervals, every cut with its precision, recall and index, and the classes.</summary>
    public static string ToJson(this ThresholdSweep sweep)
    {
        ArgumentNullException.ThrowIfNull(sweep);
        return JsonFormat.ToDocument(json => ThresholdJson.Write(json, sweep, ThresholdJson.UsualIndices(sweep)));
    }

    /// <summary>A row for each cut, strictest first, with its clusters, its precision, its recall and its index.</summary>
    public static string ToCsv(this ThresholdSweep sweep)
    {
        ArgumentNullException.ThrowIfNull(sweep);
        return ResultCsv.Of(sweep, ThresholdJson.UsualIndices(sweep));
    }

    /// <summary>Each mistake with its sides, traits, words, example rows and gain.</summary>
    public static string ToJson(this MistakeProfiles why)
    {
        ArgumentNullException.ThrowIfNull(why);
        return JsonFormat.ToDocument(json => ExplanationJson.Write(json, why));
    }
}
