using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Evaluates a scored <see cref="IDataView"/> against its labels.</summary>
public static class AgreementCatalogExtensions
{
    /// <summary>Compares the predicted clusters with the known labels, in one streaming pass.</summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The scored data.</param>
    /// <param name="labelColumnName">The column of known labels: a key, text, a boolean or a number.</param>
    /// <param name="predictedLabelColumnName">The column of predicted clusters. Its type need not match.</param>
    /// <exception cref="ArgumentException">
    /// A column is absent or of the wrong type, or fewer than two rows are usable.
    /// </exception>
    public static ClusterAgreementMetrics EvaluateAgreement(
        this ClusteringCatalog catalog,
        IDataView data,
        string labelColumnName = "Label",
        string predictedLabelColumnName = "PredictedLabel"
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        return new ClusterAgreementMetrics(data.ToMatchingTable(labelColumnName, predictedLabelColumnName))
        {
            WarningsOfColumns = LastingIds.Warnings(data.Schema, predictedLabelColumnName),
        };
    }

    /// <inheritdoc cref="ClusterAgreementEvaluator.Evaluate"/>
    public static ClusterAgreementMetrics EvaluateAgreement(
        this ClusteringCatalog catalog,
        IDataView data,
        ClusterAgreementEvaluator.Options options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(options);
        return new ClusterAgreementEvaluator(options).Evaluate(data, cancellationToken);
    }

    /// <summary>Counts the rows into a table, which may be empty.</summary>
    /// <exception cref="ArgumentException">A column is absent or of the wrong type, or a value is refused.</exception>
    public static MatchingTable ToMatchingTable(
        this IDataView data,
        string labelColumnName = "Label",
        string predictedLabelColumnName = "PredictedLabel"
    ) =>
        data.ToMatchingTable(
            new ClusterAgreementEvaluator.Options
            {
                LabelColumnName = labelColumnName,
                PredictedLabelColumnName = predictedLabelColumnName,
            }
        );

    /// <inheritdoc cref="ToMatchingTable(IDataView, string, string)"/>
    public static MatchingTable ToMatchingTable(
        this IDataView data,
        ClusterAgreementEvaluator.Options options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(options);
        var settings = EvaluationSettings.From(options);
        MatchingTable table = DataViewCounting.Count(
            data,
            settings,
            new RowProgress(settings.Progress),
            cancellationToken
        );
        return settings.SamplingKeyColumn is null ? table : table.WithSamplingKey();
    }
}
