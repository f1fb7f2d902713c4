using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>The cards of pairwise precision, recall and F1, which lead wherever clusters are many and tiny.</summary>
internal static class PairScores
{
    internal static ReportCell[][] Cards(Func<PairCountingIndex, ConfidenceInterval> intervalOf) =>
        [
            Card(
                "Pairwise precision",
                intervalOf(AgreementIndex.WallacePrecision),
                "the share of the joined pairs that belong together (WallacePrecision)"
            ),
            Card(
                "Pairwise recall",
                intervalOf(AgreementIndex.WallaceRecall),
                "the share of the pairs that belong together that were joined (WallaceRecall)"
            ),
        ];

    internal static ReportCell[][] WithF1(Func<PairCountingIndex, ConfidenceInterval> intervalOf) =>
        [.. Cards(intervalOf), Card("Pairwise F1", intervalOf(AgreementIndex.Dice), "the two in one number (Dice)")];

    internal static ReportCell[] Card(string name, ConfidenceInterval interval, string meaning) =>
        [
            ReportCell.Words(name),
            ReportCell.Score(interval.Estimate, 4),
            ReportCell.Words($"{Level(interval.Level)} interval {Bounds(interval.Lower, interval.Upper)}; {meaning}"),
        ];
}
