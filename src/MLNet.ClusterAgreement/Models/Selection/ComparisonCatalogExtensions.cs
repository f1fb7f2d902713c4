using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Decides whether a new model should replace the one in use.</summary>
public static class ComparisonCatalogExtensions
{
    /// <summary>
    /// Says whether the candidate agrees better with the labels than the current model, by more than luck. Both are
    /// judged on all labelled rows. A row that a model gives no cluster is a cluster of its own, so no model wins by
    /// dropping hard rows.
    /// </summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">
    /// Labelled rows, as they are before any transform. If they are not independent, name their sampling key in the
    /// options.
    /// </param>
    /// <param name="currentModel">The model in use.</param>
    /// <param name="candidateModel">The model that might replace it.</param>
    /// <exception cref="ArgumentException">
    /// A column does not fit, fewer than two rows have a label, or the index has no interval.
    /// </exception>
    public static ModelComparison CompareModels(
        this ClusteringCatalog catalog,
        IDataView data,
        ITransformer currentModel,
        ITransformer candidateModel
    ) => catalog.CompareModels(data, currentModel, candidateModel, new ModelComparisonOptions());

    /// <inheritdoc cref="CompareModels(ClusteringCatalog, IDataView, ITransformer, ITransformer)"/>
    public static ModelComparison CompareModels(
        this ClusteringCatalog catalog,
        IDataView data,
        ITransformer currentModel,
        ITransformer candidateModel,
        ModelComparisonOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(currentModel);
        ArgumentNullException.ThrowIfNull(candidateModel);
        ArgumentNullException.ThrowIfNull(options);
        AgreementIndex index = options.Index ?? AgreementIndex.AdjustedRand;
        index.RequireInterval(nameof(options));
        ConfidenceInterval.CheckLevel(options.Level);
        return new ModelComparer(data, options.ToSettings(), cancellationToken).Compare(
            currentModel,
            candidateModel,
            index,
            options.Level
        );
    }
}
