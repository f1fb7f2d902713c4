using System.Globalization;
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

    internal static string Of(AgreementRanking ranking)
    {
        string[] parameters = [.. ranking.ParameterNames()];
        IEnumerable<string> Row(RankedCandidate candidate)
        {
            double?[] figures =
            [
                candidate.Value,
                candidate.Interval?.Lower,
                candidate.Interval?.Upper,
                candidate.DifferenceFromBest?.Lower,
                candidate.DifferenceFromBest?.Upper,
                candidate.NumberOfClusters,
                candidate.Metrics.Coverage,
            ];
            string Parameter(string name) =>
                LabelText.Of(candidate.Parameters.GetValueOrDefault(name)).Kind.IsNumber()
                    ? candidate.ParameterText(name)
                    : AsText(candidate.ParameterText(name));
            return
            [
                AsText(candidate.Name),
                AsCount(candidate.Metrics.Table.ObjectCount),
                AsFlag(candidate.IsTiedWithBest),
                .. figures.Select(figure => AsNumber(figure ?? double.NaN)),
                .. parameters.Select(Parameter),
            ];
        }

        return Lines(
            [
                "name",
                "objectCount",
                "isTiedWithBest",
                ranking.Index.Name,
                "lower",
                "upper",
                "differenceLower",
                "differenceUpper",
                "numberOfClusters",
                "coverage",
                .. parameters,
            ],
            ranking.Candidates.Select(Row)
        );
    }

    internal static string Of(SlicedAgreement sliced)
    {
        AgreementIndex[] indices = [.. AgreementIndex.PairCountingAndMacro];
        IEnumerable<string> Row(AgreementSlice slice) =>
            [
                AsLabel(slice.Name),
                AsCount(slice.Size),
                AsNumber(slice.Accuracy),
                AsNumber(slice.ExpectedAccuracy),
                AsFlag(slice.IsWorse),
                AsFlag(slice.IsOneClass),
                .. indices.Select(slice.ValueOf).Select(AsNumber),
            ];

        return Lines(
            [
                "slice",
                "size",
                "accuracy",
                "expectedAccuracy",
                "isWorse",
                "isOneClass",
                .. indices.Select(index => index.Name),
            ],
            sliced.Slices.Select(Row)
        );
    }

    internal static string Of(ClusterProfiles profiles)
    {
        static string Cell(TraitFigures trait, double value) =>
            trait.Subject switch
            {
                _ when double.IsNaN(value) || trait.Kind != TraitKind.Number => AsNumber(value),
                { Unit: TraitUnit.Date } => TraitSubject
                    .DateOf(value)
                    .ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
                { Unit: TraitUnit.Duration } => AsNumber(value / TimeSpan.TicksPerSecond),
                { Origin: not 0 } => (trait.Subject.Origin + (decimal)value).ToString(CultureInfo.InvariantCulture),
                _ => AsNumber(value),
            };

        static string Header(TraitFigures trait) =>
            AsText(
                trait.Caption(
                    trait.Subject.Category is string category
                        ? $"{trait.Subject.Column} = {category}"
                        : trait.Subject.Name
                )
            );

        IEnumerable<string> Row(ClusterProfile cluster, int place) =>
            [
                AsLabel(cluster.Label),
                AsCount(cluster.Size),
                AsText(string.Join(' ', cluster.Words)),
                .. profiles.Figures.Select(trait => Cell(trait, trait.OfClusters[place])),
            ];

        IEnumerable<string> all =
        [
            "(all rows)",
            AsCount(profiles.Clusters.Sum(cluster => cluster.Size)),
            "",
            .. profiles.Figures.Select(trait => Cell(trait, trait.OfAll)),
        ];
        return Lines(
            ["cluster", "size", "words", .. profiles.Figures.Select(Header)],
            [.. profiles.Clusters.Select(Row), all]
        );
    }

    internal static string Of(ThresholdSweep sweep, AgreementIndex[] indices)
    {
        IEnumerable<string> Row(ThresholdCut cut) =>
            [
                AsNumber(cut.Threshold),
                AsCount(cut.NumberOfClusters),
                AsCount(cut.LargestCluster),
                AsFlag(cut == sweep.Best),
                .. indices.Select(index => AsNumber(cut[index])),
            ];

        return Lines(
            ["threshold", "numberOfClusters", "largestCluster", "isBest", .. indices.Select(index => index.Name)],
            sweep.Cuts.Select(Row)
        );
    }
}
