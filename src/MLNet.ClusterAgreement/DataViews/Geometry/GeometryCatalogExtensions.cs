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
}
