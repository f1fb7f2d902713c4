namespace MLNet.ClusterAgreement;

/// <summary>Finds the warnings of a sweep of thresholds. Those about the sample are of its best cut.</summary>
internal static class ThresholdWarnings
{
    internal static IEnumerable<AgreementWarning> Of(ThresholdSweep sweep)
    {
        CodedRows rows = sweep.RowsAt(sweep.Best);
        IEnumerable<AgreementWarning> ofLabels =
            sweep.Sampling == LabelSampling.WholeClasses
                ? new AgreementEstimate(PartlyLabelled.Of(rows, weightOf: null), LabelSampling.WholeClasses).Warnings
                : OfCounted(rows.Evaluate());
        return [.. AtEdge(sweep), .. ofLabels];
    }

    private static IEnumerable<AgreementWarning> OfCounted(ClusterAgreementMetrics metrics) =>
        [
            .. LabelMarks.Warnings(
                metrics.Table.Reference,
                Array.ConvertAll(metrics.Table.Counts.RowSizes, size => (int)size)
            ),
            .. MetricWarnings.OfLabels(metrics.Table),
            .. MetricWarnings.OfSample(metrics),
        ];

    private static IEnumerable<AgreementWarning> AtEdge(ThresholdSweep sweep)
    {
        if (sweep.Best.Position == sweep.Cuts.Count - 1 && sweep.Best[AgreementIndex.WallaceRecall] < 1)
        {
            yield return new(
                AgreementWarningCode.BestAtEdgeOfRange,
                "The best cut is the loosest one, so the links may have been filtered too hard. Keep weaker links too, and sweep again."
            );
        }
    }
}
