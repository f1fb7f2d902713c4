using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Finds the regions, months or other slices of the rows in which a clustering fails.</summary>
public static class SliceCatalogExtensions
{
    /// <summary>
    /// Compares the clusters with the labels in each slice, in one pass. Its memory follows the distinct combinations
    /// of slice, class and cluster.
    /// </summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The scored data.</param>
    /// <param name="sliceColumnName">
    /// The column whose values are the slices: a key, text, a boolean or a number, with at most 10,000 values.
    /// </param>
    /// <exception cref="ArgumentException">
    /// A column is absent or of the wrong type, there are too many slices, or fewer than two rows are usable.
    /// </exception>
    /// <exception cref="NotSupportedException">
    /// The table is past the limit of <see cref="ClusterAgreementMetrics.BestMapping"/>.
    /// </exception>
    public static SlicedAgreement EvaluateAgreementBySlice(
        this ClusteringCatalog catalog,
        IDataView data,
        string sliceColumnName
    ) => catalog.EvaluateAgreementBySlice(data, sliceColumnName, new ClusterAgreementEvaluator.Options());

    /// <inheritdoc cref="EvaluateAgreementBySlice(ClusteringCatalog, IDataView, string)"/>
    public static SlicedAgreement EvaluateAgreementBySlice(
        this ClusteringCatalog catalog,
        IDataView data,
        string sliceColumnName,
        ClusterAgreementEvaluator.Options options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(sliceColumnName);
        ArgumentNullException.ThrowIfNull(options);
        return SliceEvaluator.Evaluate(data, sliceColumnName, EvaluationSettings.From(options), cancellationToken);
    }
}
