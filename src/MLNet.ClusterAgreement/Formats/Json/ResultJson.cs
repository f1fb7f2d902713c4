using System.Text.Json;
using static MLNet.ClusterAgreement.JsonFormat;

namespace MLNet.ClusterAgreement;

/// <summary>The members of the JSON of slices, comparisons, cross-validations and gates.</summary>
internal static class ResultJson
{
    internal static void Write(Utf8JsonWriter json, SlicedAgreement sliced)
    {
        WriteSlices(json, sliced, [.. AgreementIndex.PairCountingAndMacro], sliced.GetMean);
        WriteMetrics(json, "overall", sliced.Overall);
        MetricsJson.WriteWarnings(json, sliced.Warnings);
    }

    internal static void WriteSlices(
        Utf8JsonWriter json,
        SlicedAgreement sliced,
        AgreementIndex[] indices,
        Func<AgreementIndex, double> meanOf
    )
    {
        void WriteIndices(string name, Func<AgreementIndex, double> valueOf) =>
            WriteEach(json, name, indices, index => WriteScore(json, index.Name, valueOf(index)));

        WriteIndices("means", meanOf);
        WriteObjects(json, "slices", sliced.Slices, slice =>
        {
            json.WriteString("name", slice.Name);
            json.WriteNumber("size", slice.Size);
            WriteScore(json, "accuracy", slice.Accuracy);
            WriteScore(json, "expectedAccuracy", slice.ExpectedAccuracy);
            json.WriteBoolean("isWorse", slice.IsWorse);
            json.WriteBoolean("isOneClass", slice.IsOneClass);
            WriteIndices("indices", slice.ValueOf);
        });
    }

    internal static void Write(Utf8JsonWriter json, ModelComparison comparison)
    {
        json.WriteString("verdict", comparison.Verdict.ToString());
        json.WriteString("index", comparison.Index.Name);
        RankingJson.WriteInterval(json, "difference", comparison.Difference);
        WriteMetrics(json, "current", comparison.Current);
        WriteMetrics(json, "candidate", comparison.Candidate);
        MetricsJson.WriteWarnings(json, comparison.Warnings);
    }

    internal static void Write(Utf8JsonWriter json, CrossValidatedAgreement result)
    {
        json.WriteString("index", result.Index.Name);
        WriteScore(json, "mean", result.GetMean());
        WriteScore(json, "standardDeviation", result.GetStandardDeviation());
        WriteObjects(json, "folds", result.Folds, fold =>
        {
            json.WriteNumber("fold", fold.Fold);
            WriteScore(json, "value", fold.Metrics[result.Index]);
            WriteMetrics(json, "metrics", fold.Metrics);
        });
        RankingJson.WriteFailures(json, result.Failures);
        MetricsJson.WriteWarnings(json, result.Warnings);
    }

    internal static void Write(Utf8JsonWriter json, AgreementGateResult result)
    {
        json.WriteBoolean("passed", result.Passed);
        WriteArray(json, "failures", result.Failures, json.WriteStringValue);
        MetricsJson.WriteWarnings(json, result.Warnings);
    }

    private static void WriteMetrics(Utf8JsonWriter json, string name, ClusterAgreementMetrics metrics)
    {
        json.WritePropertyName(name);
        MetricsJson.Write(json, metrics, AgreementIndex.PairCountingAndMacro);
    }
}
