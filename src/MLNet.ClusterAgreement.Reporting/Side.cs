namespace MLNet.ClusterAgreement.Reporting;

/// <summary>One of the two partitions, with the indices that its clusters make and what a low score means there.</summary>
internal sealed record Side(string Title, string Fault, IReadOnlyList<ClusterScores> Clusters, AgreementIndex Plain, AgreementIndex Adjusted)
{
    internal static Side[] Of(ClusterAgreementMetrics metrics) =>
    [
        new("Reference", "split up", metrics.ReferenceClusters, AgreementIndex.WallaceRecall, AgreementIndex.AdjustedWallaceRecall),
        new("Predicted", "mixed", metrics.PredictedClusters, AgreementIndex.WallacePrecision, AgreementIndex.AdjustedWallacePrecision),
    ];
}
