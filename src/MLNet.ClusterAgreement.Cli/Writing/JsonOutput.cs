using System.Text.Json;
using static MLNet.ClusterAgreement.JsonFormat;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The results as JSON. docs/json.md describes it.</summary>
internal static class JsonOutput
{
    internal static string Write(Outcome outcome, AgreementIndex[]? indices) =>
        ToDocument(json =>
        {
            WriteObjects(json, "results", Enumerable.Range(0, outcome.Results.Length), place =>
                WriteResult(json, outcome, place, indices ?? [.. AgreementIndex.PairCountingAndMacro])
            );
            if (outcome.Ranking is not null)
            {
                RankingJson.WriteSummary(json, outcome.Ranking);
            }
        });

    private static void WriteResult(Utf8JsonWriter json, Outcome outcome, int place, AgreementIndex[] indices)
    {
        (string name, ClusterAgreementMetrics metrics) = outcome.Results[place];
        RankingJson.WriteResult(json, name, metrics, outcome.Ranking?.Candidates[place], indices);
        if (outcome.BySlice?.Methods[place] is Method method)
        {
            WriteScore(json, "mean", method.Mean);
            WriteScore(json, "meanRank", method.MeanRank);
            ResultJson.WriteSlices(json, method.Sliced, indices, index => outcome.BySlice.MeanOf(method.Sliced, index));
        }
    }
}
