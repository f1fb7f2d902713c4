using static MLNet.ClusterAgreement.CsvFormat;

namespace MLNet.ClusterAgreement;

/// <summary>The columns of each result's CSV. A new column goes at the end.</summary>
internal static class ResultCsv
{
    internal static string Of(IndexExplanation why)
    {
        static IEnumerable<string> Row(string kind, ClusterCost cost, ClusterScores scores)
        {
            double[] figures =
            [
                cost.Cost,
                cost.Parts.OfSplits,
                cost.Parts.OfMerges,
                cost.GainIfFixed,
                scores.Weight,
                scores.Wallace,
                scores.AdjustedWallace,
                scores.SeparationWeight,
                scores.Separation,
            ];
            return [kind, AsLabel(cost.Label), AsCount(cost.Size), .. figures.Select(AsNumber)];
        }

        return Lines(
            [
                "kind",
                "label",
                "size",
                "cost",
                "splitCost",
                "mergeCost",
                "gainIfFixed",
                "weight",
                "wallace",
                "adjustedWallace",
                "separationWeight",
                "separation",
            ],
            [
                .. why.Classes.Select(cost => Row("class", cost, why.Metrics.ReferenceScores.At(cost.Position))),
                .. why.Clusters.Select(cost => Row("cluster", cost, why.Metrics.PredictedScores.At(cost.Position))),
            ]
        );
    }
}
