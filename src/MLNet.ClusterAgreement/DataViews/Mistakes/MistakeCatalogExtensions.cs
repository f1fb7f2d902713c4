using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Says why a clustering went wrong.</summary>
public static class MistakeCatalogExtensions
{
    /// <summary>
    /// For each of the costliest mistakes: which columns or words tell its two sides apart, some typical rows, and what it would
    /// really gain to divide or join the clusters. It reads the rows twice.
    /// </summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The scored data, with labels.</param>
    /// <param name="columnNames">The columns in which to look for a cause, as for <c>DescribeClusters</c>. The model need not use them.</param>
    /// <exception cref="ArgumentException">A column is absent or of the wrong type, or fewer than two rows have a label and a cluster.</exception>
    public static MistakeProfiles DescribeMistakes(
        this ClusteringCatalog catalog,
        IDataView data,
        IEnumerable<string> columnNames
    ) => catalog.DescribeMistakes(data, columnNames, new MistakeOptions());

    /// <inheritdoc cref="DescribeMistakes(ClusteringCatalog, IDataView, IEnumerable{string})"/>
    public static MistakeProfiles DescribeMistakes(
        this ClusteringCatalog catalog,
        IDataView data,
        IEnumerable<string> columnNames,
        MistakeOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.MaximumValueCount);
        return new MistakeProfiler(options, cancellationToken).Describe(
            data,
            DescribedColumn.Find(data.Schema, columnNames)
        );
    }
}
