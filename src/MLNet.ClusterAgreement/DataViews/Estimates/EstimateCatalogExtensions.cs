using System.Runtime.CompilerServices;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Estimates the score of all rows from the labels of a few.</summary>
public static class EstimateCatalogExtensions
{
    /// <summary>
    /// Picks the rows whose labels tell the most, in a seeded random order. They keep their columns, but for those of a
    /// custom type such as images, and get one more: SamplingWeight. A larger count keeps the rows of a smaller one.
    /// </summary>
    /// <remarks>It reads the rows twice, and holds only those that it picks.</remarks>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The scored data.</param>
    /// <param name="count">How many rows to pick. If there are fewer, all are picked.</param>
    /// <exception cref="ArgumentException">The column of clusters is absent, or the count is too small for two rows of each.</exception>
    public static IDataView PickRowsToLabel(this ClusteringCatalog catalog, IDataView data, int count) =>
        catalog.PickRowsToLabel(data, count, new EstimateOptions());

    /// <inheritdoc cref="PickRowsToLabel(ClusteringCatalog, IDataView, int)"/>
    public static IDataView PickRowsToLabel(
        this ClusteringCatalog catalog,
        IDataView data,
        int count,
        EstimateOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return new RowPicker(data, options, cancellationToken).Pick(count);
    }

    /// <summary>Estimates the agreement of all rows, of which most have no label. It reads them once.</summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The scored data.</param>
    /// <exception cref="ArgumentException">
    /// A column is absent, a weight is not positive and finite, or the labels are too few for these clusters.
    /// </exception>
    public static AgreementEstimate EstimateAgreement(this ClusteringCatalog catalog, IDataView data) =>
        catalog.EstimateAgreement(data, new EstimateOptions());

    /// <inheritdoc cref="EstimateAgreement(ClusteringCatalog, IDataView)"/>
    [OverloadResolutionPriority(1)]
    public static AgreementEstimate EstimateAgreement(
        this ClusteringCatalog catalog,
        IDataView data,
        EstimateOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(options);
        return new EstimateReader(options, cancellationToken).Estimate(data);
    }

    /// <summary>Estimates the agreement of all rows from some of them that have been labelled. It reads each view once.</summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">All rows, scored. Only their clusters are read.</param>
    /// <param name="labelledData">Some of those rows with their labels, scored by the same model.</param>
    /// <exception cref="ArgumentException">
    /// A column is absent, a weight is not positive and finite, the labels are too few for these clusters, or a cluster has
    /// more labelled rows than rows.
    /// </exception>
    public static AgreementEstimate EstimateAgreement(
        this ClusteringCatalog catalog,
        IDataView data,
        IDataView labelledData
    ) => catalog.EstimateAgreement(data, labelledData, new EstimateOptions());

    /// <inheritdoc cref="EstimateAgreement(ClusteringCatalog, IDataView, IDataView)"/>
    public static AgreementEstimate EstimateAgreement(
        this ClusteringCatalog catalog,
        IDataView data,
        IDataView labelledData,
        EstimateOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(labelledData);
        ArgumentNullException.ThrowIfNull(options);
        return new EstimateReader(options, cancellationToken).Estimate(data, labelledData);
    }
}
