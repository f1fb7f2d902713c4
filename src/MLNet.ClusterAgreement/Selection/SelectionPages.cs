using System.ComponentModel;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The blocks of the pages of results that hold models. Like <see cref="ReportBlock"/>, it is public for the Reporting
/// package.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SelectionPages
{
    /// <inheritdoc cref="ReportBlock.PageOf(ClusterAgreementMetrics, string)"/>
    public static IReadOnlyList<ReportBlock> PageOf(ClusterChanges changes, string title)
    {
        ArgumentNullException.ThrowIfNull(changes);
        return [ReportBlock.Title(title), .. ChangeReport.ForPage(changes)];
    }

    /// <inheritdoc cref="ReportBlock.PageOf(ClusterAgreementMetrics, string)"/>
    public static IReadOnlyList<ReportBlock> PageOf(StabilitySweep sweep, string title)
    {
        ArgumentNullException.ThrowIfNull(sweep);
        return [ReportBlock.Title(title), .. StabilityReport.ForPage(sweep)];
    }

    /// <inheritdoc cref="ReportBlock.PageOf(ClusterAgreementMetrics, string)"/>
    public static IReadOnlyList<ReportBlock> PageOf(ClusteringStability stability, string title)
    {
        ArgumentNullException.ThrowIfNull(stability);
        return [ReportBlock.Title(title), .. StabilityReport.Of(stability)];
    }
}
