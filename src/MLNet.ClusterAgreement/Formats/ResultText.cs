namespace MLNet.ClusterAgreement;

/// <summary>
/// The text that results print themselves as. It is the one part of this folder that earlier ones may call.
/// </summary>
internal static class ResultText
{
    internal static string Of(ClusterAgreementMetrics metrics) => metrics.GetFormattedReport();

    internal static string Of(MatchingTable table) => table.GetFormattedTable();

    internal static string Of(AgreementRanking ranking) => TextRenderer.Render(RankingReport.ForScreen(ranking));

    internal static string Of(ClusterGeometryMetrics metrics) => TextRenderer.Render(GeometryReport.ForScreen(metrics));

    internal static string Of(GeometrySweep sweep) => TextRenderer.Render(GeometryReport.ForScreen(sweep));

    internal static string Of(ClusterProfiles profiles) => TextRenderer.Render(ProfileReport.ForScreen(profiles));

    internal static string Of(ClusterChanges changes) => TextRenderer.Render(ChangeReport.ForScreen(changes));

    internal static string Of(ClusteringStability stability) => TextRenderer.Render(StabilityReport.Of(stability));

    internal static string Of(StabilitySweep sweep) => TextRenderer.Render(StabilityReport.Of(sweep));

    internal static string Of(CrossValidatedAgreement folds) => TextRenderer.Render(CrossValidationReport.Of(folds));

    internal static string Of(AgreementScore score) =>
        TextRenderer
            .Render([
                ReportBlock.Paragraph($"{score.Index} {DisplayText.Score(score.Metric)}"),
                .. score.Warnings.Select(ReportBlock.Warning),
            ])
            .TrimEnd();

    internal static string Of(IndexExplanation why) => TextRenderer.Render(ExplanationReport.ForScreen(why));

    internal static string Of(SlicedAgreement sliced) =>
        TextRenderer.Render(SliceReport.ForScreen(sliced, AgreementIndex.AdjustedRand));

    internal static string Of(ModelComparison comparison) => TextRenderer.Render(VerdictReport.ForScreen(comparison));

    internal static string Of(AgreementGateResult result) => TextRenderer.Render(VerdictReport.Of(result));

    internal static string Of(AgreementEstimate estimate) => TextRenderer.Render(EstimateReport.ForScreen(estimate));

    internal static string Of(FeaturePlan plan) => TextRenderer.Render(PlanReport.Of(plan));

    internal static string Of(FoundClusters found) => TextRenderer.Render(FoundReport.ForScreen(found));

    internal static string Of(ThresholdSweep sweep) => TextRenderer.Render(new ThresholdReport(sweep).ForScreen());

    internal static string Of(MistakeProfiles why) => TextRenderer.Render(MistakeReport.ForScreen(why));

    internal static string Of(MistakeProfile mistake) => new MistakeText(mistake).ToString();
}
