using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Brings the comparison back to single rows.</summary>
public static class RowCatalogExtensions
{
    /// <summary>
    /// Adds two columns. <c>Agreement</c> is the share of the row's class or cluster, whichever is larger, that lies in
    /// both, or NaN for a skipped row. <c>ClusterName</c> is the commonest label in its cluster.
    /// </summary>
    /// <remarks>
    /// The call counts the rows once, and the result reads them again as it is read. It holds only the table.
    /// </remarks>
    /// <inheritdoc cref="AgreementCatalogExtensions.EvaluateAgreement(ClusteringCatalog, IDataView, string, string)"/>
    public static IDataView EvaluateAgreementByRow(
        this ClusteringCatalog catalog,
        IDataView data,
        string labelColumnName = "Label",
        string predictedLabelColumnName = "PredictedLabel"
    ) =>
        catalog.EvaluateAgreementByRow(
            data,
            new ClusterAgreementEvaluator.Options
            {
                LabelColumnName = labelColumnName,
                PredictedLabelColumnName = predictedLabelColumnName,
            }
        );

    /// <inheritdoc cref="EvaluateAgreementByRow(ClusteringCatalog, IDataView, string, string)"/>
    public static IDataView EvaluateAgreementByRow(
        this ClusteringCatalog catalog,
        IDataView data,
        ClusterAgreementEvaluator.Options options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        data = RereadRows.Of(data);
        ClusterAgreementMetrics metrics = catalog.EvaluateAgreement(data, options, cancellationToken);
        return new AgreementByRowView(data, EvaluationSettings.From(options), metrics.Table);
    }

    /// <summary>
    /// Names each cluster after its commonest label in the training rows. A cluster without one gets empty text.
    /// </summary>
    /// <remarks>
    /// <para>The fitted step needs no labels, and loads in an app that has only Microsoft.ML. Two clusters may get one
    /// name.</para>
    /// <para>
    /// Don't export it to ONNX together with KMeans: ML.NET's exporter numbers clusters from 0, so each would get its
    /// neighbour's name. Export the model without this step, and fit this step on the output of the ONNX model.
    /// </para>
    /// </remarks>
    /// <param name="catalog">The catalog of transforms.</param>
    /// <param name="outputColumnName">The text column to add.</param>
    /// <param name="labelColumnName">The column of known labels, of which some may be missing.</param>
    /// <param name="predictedLabelColumnName">The column of predicted clusters.</param>
    public static IEstimator<ITransformer> NameClusters(
        this TransformsCatalog catalog,
        string outputColumnName = "ClusterName",
        string labelColumnName = "Label",
        string predictedLabelColumnName = "PredictedLabel"
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentException.ThrowIfNullOrEmpty(outputColumnName);
        ArgumentNullException.ThrowIfNull(labelColumnName);
        ArgumentNullException.ThrowIfNull(predictedLabelColumnName);
        return new ClusterNamingEstimator(catalog, outputColumnName, labelColumnName, predictedLabelColumnName);
    }
}
