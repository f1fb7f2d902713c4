using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Prepares the columns of a table for clustering.</summary>
public static class FeatureCatalogExtensions
{
    /// <summary>
    /// Looks at the columns, and decides how each becomes features. Print the plan to see how. It reads the rows
    /// once.
    /// </summary>
    /// <param name="catalog">The catalog of transforms.</param>
    /// <param name="data">The rows.</param>
    /// <param name="columnNames">
    /// The columns to use, or null for all but Label, ClusterId and those that ML.NET's trainers and splits write.
    /// </param>
    /// <exception cref="ArgumentException">
    /// A column is absent, no column can be used, or there are fewer than two rows.
    /// </exception>
    public static FeaturePlan PlanFeatures(
        this TransformsCatalog catalog,
        IDataView data,
        IEnumerable<string>? columnNames = null
    ) => catalog.PlanFeatures(data, columnNames, new FeaturePlanOptions());

    /// <inheritdoc cref="PlanFeatures(TransformsCatalog, IDataView, IEnumerable{string})"/>
    public static FeaturePlan PlanFeatures(
        this TransformsCatalog catalog,
        IDataView data,
        FeaturePlanOptions options
    ) => catalog.PlanFeatures(data, null, options);

    /// <inheritdoc cref="PlanFeatures(TransformsCatalog, IDataView, IEnumerable{string})"/>
    public static FeaturePlan PlanFeatures(
        this TransformsCatalog catalog,
        IDataView data,
        IEnumerable<string>? columnNames,
        FeaturePlanOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(options);
        var parallelism = new Parallelism(Environment.ProcessorCount, cancellationToken);
        return new FeaturePlanner(data.Schema, columnNames, options, "Label").Plan(data, null, parallelism);
    }
}
