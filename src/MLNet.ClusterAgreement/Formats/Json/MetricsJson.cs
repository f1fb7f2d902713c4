using System.Globalization;
using System.Text.Json;
using static MLNet.ClusterAgreement.JsonFormat;

namespace MLNet.ClusterAgreement;

/// <summary>The stored form of metrics. docs/json.md describes it.</summary>
internal static class MetricsJson
{
    internal static void Write(
        Utf8JsonWriter json,
        ClusterAgreementMetrics metrics,
        IEnumerable<AgreementIndex> indices
    )
    {
        StartDocument(json);
        json.WriteNumber("objectCount", metrics.Table.ObjectCount);
        json.WriteNumber("skippedRowCount", metrics.SkippedRowCount);
        json.WriteStartObject("pairCounts");
        json.WriteString("joinedInBoth", metrics.PairCounts.JoinedInBoth.ToString(CultureInfo.InvariantCulture));
        json.WriteString(
            "joinedInReferenceOnly",
            metrics.PairCounts.JoinedInReferenceOnly.ToString(CultureInfo.InvariantCulture)
        );
        json.WriteString(
            "joinedInPredictedOnly",
            metrics.PairCounts.JoinedInPredictedOnly.ToString(CultureInfo.InvariantCulture)
        );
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
        WriteFindings(json, metrics.Findings);
        WriteClasses(json, metrics.Classes);
        WriteScore(json, "coverage", metrics.Coverage);
        json.WriteEndObject();
    }

    internal static void WriteWarnings(Utf8JsonWriter json, IEnumerable<AgreementWarning> warnings) =>
        WriteObjects(json, "warnings", warnings, warning =>
        {
            json.WriteString("code", warning.Code.ToString());
            json.WriteString("message", warning.Message);
        });

    internal static void WriteFindings(Utf8JsonWriter json, IEnumerable<AgreementFinding> findings) =>
        WriteObjects(json, "findings", findings, finding =>
        {
            json.WriteString("kind", finding.Kind.ToString());
            json.WriteString("label", finding.Label);
            WriteScore(json, "cost", finding.Cost);
            WriteObjects(json, "parts", finding.Parts, part =>
            {
                json.WriteString("label", part.Label);
                json.WriteNumber("count", part.Count);
            });
        });

    private static void WriteClasses(Utf8JsonWriter json, IEnumerable<ClassScores> classes) =>
        WriteObjects(json, "classes", classes, scores =>
        {
            json.WriteString("label", scores.Label);
            json.WriteNumber("size", scores.Size);
            json.WriteString("clusterLabel", scores.ClusterLabel);
            WriteScore(json, "recall", scores.Recall);
            WriteScore(json, "precision", scores.Precision);
            WriteScore(json, "f1", scores.F1);
            WriteScore(json, "cost", scores.Cost);
            json.WriteString("status", scores.Status.ToString());
        });

    private static void WriteClusters(Utf8JsonWriter json, string name, IEnumerable<ClusterScores> clusters) =>
        WriteObjects(json, name, clusters, cluster =>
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
