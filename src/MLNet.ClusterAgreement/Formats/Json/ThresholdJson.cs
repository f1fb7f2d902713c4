using System.Text.Json;
using static MLNet.ClusterAgreement.JsonFormat;

namespace MLNet.ClusterAgreement;

/// <summary>The members of the JSON of a sweep of thresholds.</summary>
internal static class ThresholdJson
{
    /// <summary>A million cuts with all 36 indices would not fit a string.</summary>
    internal static AgreementIndex[] UsualIndices(ThresholdSweep sweep) =>
        [
            .. (
                (AgreementIndex[])
                    [
                        AgreementIndex.WallacePrecision,
                        AgreementIndex.WallaceRecall,
                        AgreementIndex.Dice,
                        AgreementIndex.AdjustedRand,
                        sweep.Index,
                    ]
            ).Distinct(),
        ];

    internal static void Write(Utf8JsonWriter json, ThresholdSweep sweep, AgreementIndex[] indices)
    {
        json.WriteString("index", sweep.Index.Name);
        json.WriteString("sampling", sweep.Sampling?.ToString());
        json.WriteBoolean("scoreIsDistance", sweep.IsDistance);
        json.WriteNumber("rowCount", sweep.Tree.RowCount);
        json.WriteNumber("labelledCount", sweep.LabelledCount);
        WriteWithIntervals(json, "best", sweep.Best, indices);
        WriteObjects(json, "cuts", sweep.Cuts, cut => WriteCut(json, cut, indices));
        WriteObjects(json, "classes", sweep.Classes, one =>
        {
            json.WriteString("label", one.Label);
            json.WriteNumber("size", one.Size);
            WriteScore(json, "bestF1", one.BestF1);
            WriteScore(json, "threshold", one.Threshold);
        });
        MetricsJson.WriteWarnings(json, sweep.Warnings);
    }

    internal static void WriteWithIntervals(
        Utf8JsonWriter json,
        string name,
        ThresholdCut? chosen,
        AgreementIndex[] indices
    ) => WriteObject(json, name, chosen, cut =>
        {
            WriteCut(json, cut, indices);
            WriteEach(json, "intervals", indices, index =>
                RankingJson.WriteInterval(json, index.Name, cut.Sweep.GetConfidenceInterval(cut, index))
            );
        });

    private static void WriteCut(Utf8JsonWriter json, ThresholdCut cut, AgreementIndex[] indices)
    {
        WriteScore(json, "threshold", cut.Threshold);
        json.WriteNumber("numberOfClusters", cut.NumberOfClusters);
        json.WriteNumber("largestCluster", cut.LargestCluster);
        WriteEach(json, "indices", indices, index => WriteScore(json, index.Name, cut[index]));
    }
}
