using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Chooses the threshold above which scored pairs of rows are linked into clusters.</summary>
public static class ThresholdCatalogExtensions
{
    /// <summary>Judges the clusters of every threshold against the labels, in one pass. It reads each view once.</summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="rows">Every row, with the columns Id and Label.</param>
    /// <param name="links">The scored pairs, with the columns Left, Right and Score. The first two hold ids.</param>
    /// <exception cref="ArgumentException">A column is absent, an id is unknown or repeated, a score is NaN, no link joins anything, or labels are missing and Sampling is not set.</exception>
    /// <exception cref="NotSupportedException">There are over 50 million rows or 100 million links.</exception>
    public static ThresholdSweep SweepThresholds(this ClusteringCatalog catalog, IDataView rows, IDataView links) =>
        catalog.SweepThresholds(rows, links, new ThresholdSweepOptions());

    /// <inheritdoc cref="SweepThresholds(ClusteringCatalog, IDataView, IDataView)"/>
    public static ThresholdSweep SweepThresholds(
        this ClusteringCatalog catalog,
        IDataView rows,
        IDataView links,
        ThresholdSweepOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentNullException.ThrowIfNull(links);
        ArgumentNullException.ThrowIfNull(options);
        return new LinkReader(options.CheckedCopy(), cancellationToken).Sweep(rows, links);
    }
}
