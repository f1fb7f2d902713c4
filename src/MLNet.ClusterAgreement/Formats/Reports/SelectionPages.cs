using System.ComponentModel;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The pages that release 0.3.0 of the Reporting package asks for. <see cref="ReportPages"/> has all pages.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SelectionPages
{
    /// <inheritdoc cref="ReportBlock.PageOf(ClusterAgreementMetrics, string)"/>
    public static IReadOnlyList<ReportBlock> PageOf(ClusterChanges changes, string title)
    {
        ArgumentNullException.ThrowIfNull(changes);
        return ReportPages.Of(changes, title);
    }

    /// <inheritdoc cref="ReportBlock.PageOf(ClusterAgreementMetrics, string)"/>
    public static IReadOnlyList<ReportBlock> PageOf(StabilitySweep sweep, string title)
    {
        ArgumentNullException.ThrowIfNull(sweep);
        return ReportPages.Of(sweep, title);
    }

    /// <inheritdoc cref="ReportBlock.PageOf(ClusterAgreementMetrics, string)"/>
    public static IReadOnlyList<ReportBlock> PageOf(ClusteringStability stability, string title)
    {
        ArgumentNullException.ThrowIfNull(stability);
        return ReportPages.Of(stability, title);
    }
}
