using System.ComponentModel;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The blocks of any result's page. Like <see cref="ReportBlock"/>, it is public for the Reporting package.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ReportPages
{
    /// <summary>The blocks of a full page, charts included.</summary>
    /// <exception cref="ArgumentException">The result has no page.</exception>
    public static IReadOnlyList<ReportBlock> Of(object result, string title)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(title);
        return [ReportBlock.Title(title), .. BodyOf(result)];
    }

    private static IEnumerable<ReportBlock> BodyOf(object result) =>
        result switch
        {
            ClusterAgreementMetrics metrics => MetricsReport.ForPage(metrics, AgreementIndex.AdjustedRand),
            MatchingTable table => MetricsReport.ShadedTable(table),
            CrossValidatedAgreement folds => CrossValidationReport.ForPage(folds),
            AgreementEstimate estimate => EstimateReport.ForPage(estimate),
            ThresholdSweep sweep => new ThresholdReport(sweep).ForPage(),
            IndexExplanation why => ExplanationReport.ForPage(why),
            SlicedAgreement sliced => SliceReport.ForPage(sliced, AgreementIndex.AdjustedRand),
            ModelComparison comparison => VerdictReport.ForPage(comparison),
            AgreementGateResult gate => VerdictReport.Of(gate),
            AgreementRanking ranking => RankingReport.ForPage(ranking),
            ClusterGeometryMetrics geometry => GeometryReport.ForPage(geometry),
            GeometrySweep sweep => GeometryReport.ForPage(sweep),
            ClusterProfiles profiles => ProfileReport.ForPage(profiles),
            MistakeProfiles why => MistakeReport.ForPage(why),
            FoundClusters found => FoundReport.ForPage(found),
            FeaturePlan plan => PlanReport.Of(plan),
            ClusterChanges changes => ChangeReport.ForPage(changes),
            StabilitySweep sweep => StabilityReport.ForPage(sweep),
            ClusteringStability stability => StabilityReport.Of(stability),
            _ => throw new ArgumentException($"There is no page for {result.GetType().Name}.", nameof(result)),
        };
}
