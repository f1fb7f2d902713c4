using System.Text.Json;
using static MLNet.ClusterAgreement.JsonFormat;

namespace MLNet.ClusterAgreement;

/// <summary>The members of an estimate's JSON.</summary>
internal static class EstimateJson
{
    internal static void Write(Utf8JsonWriter json, AgreementEstimate estimate) =>
        Write(json, estimate, [.. AgreementEstimate.IndicesFor(estimate.Sampling)]);

    internal static void Write(Utf8JsonWriter json, AgreementEstimate estimate, AgreementIndex[] indices)
    {
        json.WriteString("sampling", estimate.Sampling.ToString());
        json.WriteNumber("rowCount", estimate.RowCount);
        json.WriteNumber("labelledCount", estimate.LabelledCount);
        WriteEach(json, "indices", indices, index => WriteScore(json, index.Name, estimate[index]));
        WriteEach(json, "intervals", indices, index =>
            RankingJson.WriteInterval(json, index.Name, estimate.GetConfidenceInterval(index))
        );
        WriteObjects(json, "classes", estimate.Classes, one =>
        {
            json.WriteString("label", one.Label);
            WriteScore(json, "size", one.Size);
            json.WriteNumber("labelledCount", one.LabelledCount);
            WriteScore(json, "f1", one.F1);
            WriteScore(json, "cost", one.Cost);
        });
        WriteObjects(json, "clusters", estimate.Clusters, one =>
        {
            json.WriteString("label", one.Label);
            json.WriteNumber("size", one.Size);
            json.WriteNumber("labelledCount", one.LabelledCount);
            WriteScore(json, "wallace", one.Wallace);
            WriteScore(json, "cost", one.Cost);
        });
        MetricsJson.WriteWarnings(json, estimate.Warnings);
    }
}
