using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Follows clusters from one training to the next.</summary>
public static class ChangeCatalogExtensions
{
    /// <summary>
    /// Says which clusters stayed, are new or are gone, and gives the retrained model a column <c>ClusterId</c> whose
    /// numbers last.
    /// </summary>
    /// <remarks>It needs no labels. It reads the rows four times, and holds about 50 bytes for each.</remarks>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">
    /// Rows that both models can score, as they are before any transform. The newest rows serve best.
    /// </param>
    /// <param name="previousModel">
    /// The model in use. Its ids are its <c>ClusterId</c> if it writes one, and otherwise its <c>PredictedLabel</c>.
    /// </param>
    /// <param name="retrainedModel">
    /// The model that is to replace it. It may have other features and another number of clusters.
    /// </param>
    /// <exception cref="ArgumentException">
    /// A model writes no key of clusters, fewer than two rows are scored by both, or the rows change from read to read.
    /// </exception>
    public static ClusterChanges EvaluateChanges(
        this ClusteringCatalog catalog,
        IDataView data,
        ITransformer previousModel,
        ITransformer retrainedModel
    ) => catalog.EvaluateChanges(data, previousModel, retrainedModel, new ChangeOptions());

    /// <inheritdoc cref="EvaluateChanges(ClusteringCatalog, IDataView, ITransformer, ITransformer)"/>
    public static ClusterChanges EvaluateChanges(
        this ClusteringCatalog catalog,
        IDataView data,
        ITransformer previousModel,
        ITransformer retrainedModel,
        ChangeOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(previousModel);
        ArgumentNullException.ThrowIfNull(retrainedModel);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.PredictedLabelColumnName);
        return new ChangeEvaluator(options, cancellationToken).Evaluate(data, previousModel, retrainedModel);
    }
}
