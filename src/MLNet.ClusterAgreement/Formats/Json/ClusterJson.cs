using System.Text.Json;
using static MLNet.ClusterAgreement.JsonFormat;

namespace MLNet.ClusterAgreement;

/// <summary>The members of the JSON of results that need no labels.</summary>
internal static class ClusterJson
{
    internal static void Write(Utf8JsonWriter json, FoundClusters found)
    {
        json.WriteNumber("numberOfClusters", found.NumberOfClusters);
        WriteScore(json, "classifierValue", found.ClassifierValue);
        WriteObject(json, "plan", found.Plan, plan => Write(json, plan));
        WriteObject(json, "profiles", found.Profiles, profiles => Write(json, profiles));
        WriteObject(json, "ranking", found.Ranking, ranking => RankingJson.Write(json, ranking));
        WriteObject(json, "sweep", found.Sweep, sweep => Write(json, sweep));
        MetricsJson.WriteWarnings(json, found.Warnings);
    }

    internal static void Write(Utf8JsonWriter json, FeaturePlan plan)
    {
        WriteObjects(json, "columns", plan.Columns, column =>
        {
            json.WriteString("name", column.Name);
            json.WriteString("kind", column.Kind.ToString());
            json.WriteString("treatment", column.Recipe.Treatment);
        });
        MetricsJson.WriteWarnings(json, plan.Warnings);
    }

    internal static void Write(Utf8JsonWriter json, ClusterProfiles profiles)
    {
        WriteObjects(json, "clusters", profiles.Clusters, cluster =>
        {
            json.WriteString("label", cluster.Label);
            json.WriteNumber("size", cluster.Size);
            WriteTraits(json, cluster.Traits);
            WriteArray(json, "words", cluster.Words, json.WriteStringValue);
            WriteArray(json, "typicalRows", cluster.TypicalRows, json.WriteNumberValue);
        });
        MetricsJson.WriteWarnings(json, profiles.Warnings);
    }

    internal static void WriteTraits(Utf8JsonWriter json, IEnumerable<ClusterTrait> traits) =>
        WriteObjects(json, "traits", traits, trait =>
        {
            json.WriteString("name", trait.Name);
            WriteScore(json, "contrast", trait.Contrast);
            WriteScore(json, "inside", trait.Inside);
            WriteScore(json, "outside", trait.Outside);
        });

    internal static void Write(Utf8JsonWriter json, ClusterChanges changes)
    {
        WriteScore(json, "movedShare", changes.MovedShare);
        WriteArray(json, "clusterIds", changes.ClusterIds, json.WriteNumberValue);
        WriteArray(json, "newIds", changes.NewIds, json.WriteNumberValue);
        WriteArray(json, "retiredIds", changes.RetiredIds, json.WriteNumberValue);
        WriteObjects(json, "flows", changes.Flows, flow =>
        {
            json.WriteNumber("from", flow.From);
            json.WriteNumber("to", flow.To);
            json.WriteNumber("count", flow.Count);
        });
        MetricsJson.WriteWarnings(json, changes.Warnings);
    }

    internal static void Write(Utf8JsonWriter json, StabilitySweep sweep)
    {
        json.WriteNumber("best", sweep.Best.NumberOfClusters!.Value);
        WriteObjects(json, "candidates", sweep.Candidates, candidate => Write(json, candidate));
        RankingJson.WriteFailures(json, sweep.Failures);
        MetricsJson.WriteWarnings(json, sweep.Warnings);
    }

    internal static void Write(Utf8JsonWriter json, ClusteringStability stability)
    {
        json.WriteString("index", stability.Index.Name);
        WriteScore(json, "numberOfClusters", stability.NumberOfClusters ?? double.NaN);
        WriteScore(json, "mean", stability.Mean);
        WriteScore(json, "standardDeviation", stability.StandardDeviation);
        WriteObjects(json, "clusters", stability.Clusters, cluster =>
        {
            json.WriteString("label", cluster.Label);
            json.WriteNumber("size", cluster.Size);
            WriteScore(json, "jaccard", cluster.Jaccard);
            WriteScore(json, "adjustedWallace", cluster.AdjustedWallace);
        });
        RankingJson.WriteFailures(json, stability.Failures);
        MetricsJson.WriteWarnings(json, stability.Warnings);
    }

    internal static void Write(Utf8JsonWriter json, ClusterGeometryMetrics metrics)
    {
        WriteGeometry(json, metrics);
        MetricsJson.WriteWarnings(json, metrics.Warnings);
    }

    internal static void Write(Utf8JsonWriter json, GeometrySweep sweep)
    {
        json.WriteNumber("advised", sweep.Advised.NumberOfClusters);
        json.WriteNumber("best", sweep.Best.NumberOfClusters);
        WriteScore(json, "elbow", sweep.Elbow?.NumberOfClusters ?? double.NaN);
        WriteObjects(json, "candidates", sweep.Candidates, candidate =>
        {
            json.WriteNumber("numberOfClusters", candidate.NumberOfClusters);
            WriteGeometry(json, candidate.Metrics);
        });
        RankingJson.WriteFailures(json, sweep.Failures);
        MetricsJson.WriteWarnings(json, sweep.Warnings);
    }

    private static void WriteGeometry(Utf8JsonWriter json, ClusterGeometryMetrics metrics)
    {
        json.WriteString("distance", metrics.Distance.ToString());
        WriteScore(json, "silhouette", metrics.Silhouette);
        WriteScore(json, "silhouetteStandardError", metrics.SilhouetteStandardError);
        WriteScore(json, "macroSilhouette", metrics.MacroSilhouette);
        WriteScore(json, "calinskiHarabasz", metrics.CalinskiHarabasz);
        WriteScore(json, "daviesBouldin", metrics.DaviesBouldin);
        WriteScore(json, "inertia", metrics.Inertia);
        WriteObjects(json, "clusters", metrics.Clusters, cluster =>
        {
            json.WriteString("label", cluster.Label);
            json.WriteNumber("size", cluster.Size);
            WriteScore(json, "silhouette", cluster.Silhouette);
        });
    }
}
