using System.Text.Json;
using static MLNet.ClusterAgreement.JsonFormat;

namespace MLNet.ClusterAgreement;

/// <summary>The members of a ranking's JSON, which the command's results share.</summary>
internal static class RankingJson
{
    internal static void Write(Utf8JsonWriter json, AgreementRanking ranking)
    {
        AgreementIndex[] indices = [.. AgreementIndex.PairCountingAndMacro.Append(ranking.Index).Distinct()];
        WriteObjects(json, "results", ranking.Candidates, candidate =>
            WriteResult(json, candidate.Name, candidate.Metrics, candidate, indices)
        );
        WriteSummary(json, ranking);
    }

    /// <summary>The members of one result. The candidate is null outside a ranking.</summary>
    internal static void WriteResult(
        Utf8JsonWriter json,
        string name,
        ClusterAgreementMetrics metrics,
        RankedCandidate? candidate,
        IEnumerable<AgreementIndex> indices
    )
    {
        json.WriteString("name", name);
        if (candidate is not null)
        {
            json.WriteBoolean("isTiedWithBest", candidate.IsTiedWithBest);
            WriteInterval(json, "interval", candidate.Interval);
            WriteInterval(json, "differenceFromBest", candidate.DifferenceFromBest);
        }

        json.WritePropertyName("metrics");
        MetricsJson.Write(json, metrics, indices);
        if (candidate is not null)
        {
            WriteScore(json, "value", candidate.Value);
            WriteScore(json, "numberOfClusters", candidate.NumberOfClusters ?? double.NaN);
            WriteParameters(json, candidate.Parameters);
        }
    }

    internal static void WriteSummary(Utf8JsonWriter json, AgreementRanking ranking)
    {
        json.WriteString("index", ranking.Index.Name);
        WriteScore(json, "correctedValue", ranking.CorrectedValue);
        WriteFailures(json, ranking.Failures);
        MetricsJson.WriteWarnings(json, ranking.Warnings);
    }

    internal static void WriteFailures(Utf8JsonWriter json, IEnumerable<CandidateFailure> failures) =>
        WriteObjects(json, "failures", failures, failure =>
        {
            json.WriteString("name", failure.Name);
            json.WriteString("reason", failure.Reason);
        });

    internal static void WriteInterval(Utf8JsonWriter json, string name, ConfidenceInterval? interval)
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

    private static void WriteParameters(Utf8JsonWriter json, IReadOnlyDictionary<string, object> parameters)
    {
        json.WriteStartObject("parameters");
        foreach ((string name, object value) in parameters)
        {
            (string text, LabelKind kind) = LabelText.Of(value);
            json.WritePropertyName(name);
            if (value is bool flag)
            {
                json.WriteBooleanValue(flag);
            }
            else if (kind.IsNumber() && double.IsFinite(NumberText.Parse(text)))
            {
                json.WriteRawValue(text);
            }
            else
            {
                json.WriteStringValue(text);
            }
        }

        json.WriteEndObject();
    }
}
