using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Judges a clustering without labels.</summary>
public static class GeometryCatalogExtensions
{
    /// <summary>
    /// The silhouette, Calinski-Harabasz, Davies-Bouldin and the inertia of any clustering. It reads the rows once, and
    /// holds their features.
    /// </summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The scored data.</param>
    /// <param name="featureColumnName">The column of features: a vector of Single, dense or sparse.</param>
    /// <param name="predictedLabelColumnName">The column of clusters: a key, text, a boolean or a number.</param>
    /// <exception cref="ArgumentException">
    /// A column does not fit, or the rows are one cluster or all singletons.
    /// </exception>
    /// <exception cref="NotSupportedException">
    /// The features have more than 500 million values, or the centres more than 125 million.
    /// </exception>
    public static ClusterGeometryMetrics EvaluateGeometry(
        this ClusteringCatalog catalog,
        IDataView data,
        string featureColumnName = "Features",
        string predictedLabelColumnName = "PredictedLabel"
    ) =>
        catalog.EvaluateGeometry(
            data,
            new GeometryOptions
            {
                FeatureColumnName = featureColumnName,
                PredictedLabelColumnName = predictedLabelColumnName,
            }
        );

    /// <inheritdoc cref="EvaluateGeometry(ClusteringCatalog, IDataView, string, string)"/>
    public static ClusterGeometryMetrics EvaluateGeometry(
        this ClusteringCatalog catalog,
        IDataView data,
        GeometryOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(options);
        return new GeometryEvaluator(options, cancellationToken).Evaluate(data);
    }

    /// <summary>
    /// The rows with two more columns: Silhouette (Double), and NextCluster, the nearest other cluster, of the type
    /// of the clusters. A row near 0 sits between two clusters, and one below 0 is nearer to the next. A skipped row
    /// gets NaN.
    /// </summary>
    /// <remarks>Past 20,000 rows, each row's Euclidean silhouette is measured against a seeded sample.</remarks>
    /// <inheritdoc cref="EvaluateGeometry(ClusteringCatalog, IDataView, string, string)"/>
    public static IDataView EvaluateGeometryByRow(
        this ClusteringCatalog catalog,
        IDataView data,
        string featureColumnName = "Features",
        string predictedLabelColumnName = "PredictedLabel"
    ) =>
        catalog.EvaluateGeometryByRow(
            data,
            new GeometryOptions
            {
                FeatureColumnName = featureColumnName,
                PredictedLabelColumnName = predictedLabelColumnName,
            }
        );

    /// <inheritdoc cref="EvaluateGeometryByRow(ClusteringCatalog, IDataView, string, string)"/>
    public static IDataView EvaluateGeometryByRow(
        this ClusteringCatalog catalog,
        IDataView data,
        GeometryOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(options);
        return new GeometryEvaluator(options, cancellationToken).EvaluateByRow(RereadRows.Of(data));
    }
}
