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

    internal static void Write(Utf8JsonWriter json, MistakeProfiles why)
    {
        json.WriteString("index", why.Index.Name);
        WriteScore(json, "value", why.Value);
        WriteObjects(json, "mistakes", why.Mistakes, mistake =>
        {
            json.WriteString("kind", mistake.Kind.ToString());
            json.WriteString("label", mistake.Label);
            json.WriteString("first", mistake.First);
            json.WriteString("second", mistake.Second);
            WriteScore(json, "gain", mistake.Gain);
            ClusterJson.WriteTraits(json, mistake.Traits);
            WriteArray(json, "words", mistake.Words, json.WriteStringValue);
            WriteArray(json, "exampleRows", mistake.ExampleRows, json.WriteNumberValue);
        });
        MetricsJson.WriteWarnings(json, why.Warnings);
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
