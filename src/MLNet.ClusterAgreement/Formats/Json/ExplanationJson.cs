using System.Text.Json;
using static MLNet.ClusterAgreement.JsonFormat;

namespace MLNet.ClusterAgreement;

/// <summary>The members of an explanation's JSON.</summary>
internal static class ExplanationJson
{
    internal static void Write(Utf8JsonWriter json, IndexExplanation why)
    {
        json.WriteString("index", why.Index.Name);
        WriteScore(json, "value", why.Value);
        WriteScore(json, "splitCost", why.SplitCost);
        WriteScore(json, "mergeCost", why.MergeCost);
        MetricsJson.WriteFindings(json, why.Findings);
        WriteCosts(json, "classes", why.Classes);
        WriteCosts(json, "clusters", why.Clusters);
    }

    private static void WriteCosts(Utf8JsonWriter json, string name, IEnumerable<ClusterCost> costs) =>
        WriteObjects(json, name, costs, cost =>
        {
            json.WriteString("label", cost.Label);
            json.WriteNumber("size", cost.Size);
            WriteScore(json, "cost", cost.Cost);
            WriteScore(json, "splitCost", cost.Parts.OfSplits);
            WriteScore(json, "mergeCost", cost.Parts.OfMerges);
            WriteScore(json, "gainIfFixed", cost.GainIfFixed);
        });
}
