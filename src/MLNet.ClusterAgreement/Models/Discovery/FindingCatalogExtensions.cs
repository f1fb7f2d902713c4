using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Goes from a raw table to a model in one call.</summary>
public static class FindingCatalogExtensions
{
    /// <summary>
    /// Prepares the features, chooses k, trains KMeans and describes the clusters. A column named Label judges the
    /// choices, but never places a centre.
    /// </summary>
    /// <remarks>
    /// It reads the rows once and holds them in memory. Past 20,000 rows it chooses on a seeded sample that keeps the
    /// labelled rows, and then fits the winner on all.
    /// </remarks>
    /// <exception cref="ArgumentException">
    /// A column is absent, no column can be used, there are too few rows, or the labels have one class or one for
    /// each row.
    /// </exception>
    public static FoundClusters FindClusters(this ClusteringCatalog catalog, IDataView data) =>
        catalog.FindClusters(data, new FindClustersOptions());

    /// <inheritdoc cref="FindClusters(ClusteringCatalog, IDataView)"/>
    public static FoundClusters FindClusters(
        this ClusteringCatalog catalog,
        IDataView data,
        FindClustersOptions options,
        IProgress<SelectionProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.Plan);
        return new ClusterFinder(options, progress, cancellationToken).Find(data);
    }
}
