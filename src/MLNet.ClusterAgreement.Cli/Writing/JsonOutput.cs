using System.Text.Json;
using static MLNet.ClusterAgreement.JsonFormat;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The results as JSON. docs/json.md describes it.</summary>
internal static class JsonOutput
{
    internal static string Write(Outcome outcome, AgreementIndex[]? indices) =>
        ToText(json =>
        {
            StartDocument(json);
            WriteObjects(json, "results", Enumerable.Range(0, outcome.Results.Length), place =>
            {
                json.WriteString("name", outcome.Results[place].Name);
                if (outcome.Ranking?.Candidates[place] is { } candidate)
                {
                    json.WriteBoolean("isTiedWithBest", candidate.IsTiedWithBest);
                    WriteInterval(json, "interval", candidate.Interval);
                    WriteInterval(json, "differenceFromBest", candidate.DifferenceFromBest);
                }

                json.WritePropertyName("metrics");
                MetricsJson.Write(json, outcome.Results[place].Metrics, indices ?? AgreementIndex.PairCountingAndMacro);
            });
            json.WriteEndObject();
        }) + Environment.NewLine;

    private static void WriteInterval(Utf8JsonWriter json, string name, ConfidenceInterval? interval)
    {
        if (interval is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        WriteScore(json, "estimate", interval.Estimate);
        WriteScore(json, "standardError", interval.StandardError);
        WriteScore(json, "lower", interval.Lower);
        WriteScore(json, "upper", interval.Upper);
        WriteScore(json, "level", interval.Level);
        json.WriteEndObject();
    }
}
