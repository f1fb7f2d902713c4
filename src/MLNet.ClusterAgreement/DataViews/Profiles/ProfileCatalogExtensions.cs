using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Says what each cluster is.</summary>
public static class ProfileCatalogExtensions
{
    /// <summary>
    /// For each cluster its size, the traits that set it apart, its centroid and its most typical rows. It reads the
    /// rows once.
    /// </summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The scored data. It needs no labels.</param>
    /// <param name="columnNames">
    /// The columns to describe the clusters by: numbers, booleans, vectors of those, dates, text or keys. Name them as they
    /// were before any scaling, to get their own units. Text that is nearly all distinct, such as a title, is shown for
    /// the typical rows, and gives each cluster its words.
    /// </param>
    /// <exception cref="ArgumentException">
    /// A column is absent or of the wrong type, or no row has a cluster.
    /// </exception>
    public static ClusterProfiles DescribeClusters(
        this ClusteringCatalog catalog,
        IDataView data,
        IEnumerable<string> columnNames
    ) => catalog.DescribeClusters(data, columnNames, new ProfileOptions());

    /// <inheritdoc cref="DescribeClusters(ClusteringCatalog, IDataView, IEnumerable{string})"/>
    public static ClusterProfiles DescribeClusters(
        this ClusteringCatalog catalog,
        IDataView data,
        IEnumerable<string> columnNames,
        ProfileOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);

        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.PredictedLabelColumnName);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.MaximumValueCount);
        DescribedColumn[] columns = DescribedColumn.Find(data.Schema, columnNames);
        var rules = new CountingRules(
            new() { NoisePrediction = options.NoisePrediction, NumberOfThreads = options.NumberOfThreads }
        );
        var parallelism = new Parallelism(rules.Threads, cancellationToken);

        return Profiler.Describe(
            ProfileRows.Read(
                data,
                columns,
                options,
                new ClusterStrata(options.PredictedLabelColumnName, rules),
                parallelism
            ),
            parallelism
        );
    }
}
