using System.Globalization;
using System.Text.Json;
using static MLNet.ClusterAgreement.JsonFormat;

namespace MLNet.ClusterAgreement;

/// <summary>The stored form of metrics. docs/json.md describes it.</summary>
internal static class MetricsJson
{
    internal static void Write(Utf8JsonWriter json, ClusterAgreementMetrics metrics, IEnumerable<AgreementIndex> indices)
    {
        StartDocument(json);
        json.WriteNumber("objectCount", metrics.Table.ObjectCount);
        json.WriteNumber("skippedRowCount", metrics.SkippedRowCount);
        json.WriteStartObject("pairCounts");
        json.WriteString("joinedInBoth", metrics.PairCounts.JoinedInBoth.ToString(CultureInfo.InvariantCulture));
        json.WriteString("joinedInReferenceOnly", metrics.PairCounts.JoinedInReferenceOnly.ToString(CultureInfo.InvariantCulture));
        json.WriteString("joinedInPredictedOnly", metrics.PairCounts.JoinedInPredictedOnly.ToString(CultureInfo.InvariantCulture));
        json.WriteString("joinedInNeither", metrics.PairCounts.JoinedInNeither.ToString(CultureInfo.InvariantCulture));
        json.WriteEndObject();
        json.WriteStartObject("indices");
        foreach (AgreementIndex index in indices)
        {
            WriteScore(json, index.Name, metrics[index]);
        }

        json.WriteEndObject();
        WriteClusters(json, "referenceClusters", metrics.ReferenceClusters);
        WriteClusters(json, "predictedClusters", metrics.PredictedClusters);
        WriteWarnings(json, metrics.Warnings);
        json.WritePropertyName("table");
        TableJson.Write(json, metrics.Table);
        json.WriteEndObject();
    }

    internal static void WriteWarnings(Utf8JsonWriter json, IEnumerable<AgreementWarning> warnings) => WriteObjects(json, "warnings", warnings, warning =>
    {
        json.WriteString("code", warning.Code.ToString());
        json.WriteString("message", warning.Message);
    });

    private static void WriteClusters(Utf8JsonWriter json, string name, IEnumerable<ClusterScores> clusters) => WriteObjects(json, name, clusters, cluster =>
    {
        json.WriteString("label", cluster.Label);
        json.WriteNumber("size", cluster.Size);
        WriteScore(json, "weight", cluster.Weight);
        WriteScore(json, "wallace", cluster.Wallace);
        WriteScore(json, "adjustedWallace", cluster.AdjustedWallace);
        WriteScore(json, "separation", cluster.Separation);
        WriteScore(json, "separationWeight", cluster.SeparationWeight);
        json.WriteString("bestMatchLabel", cluster.BestMatchLabel);
    });
}
