using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Adds the search for centres to ML.NET's trainers.</summary>
public static class TrainerCatalogExtensions
{
    /// <inheritdoc cref="KMeansSearchTrainer"/>
    /// <param name="catalog">The catalog of clustering trainers.</param>
    /// <param name="featureColumnName">The column of features: a vector of Single, dense or sparse.</param>
    /// <param name="exampleWeightColumnName">
    /// The column of numbers that weighs the rows, or null for equal weights.
    /// </param>
    /// <param name="numberOfClusters">The k.</param>
    public static KMeansSearchTrainer KMeansSearch(
        this ClusteringCatalog.ClusteringTrainers catalog,
        string featureColumnName = "Features",
        string? exampleWeightColumnName = null,
        int numberOfClusters = 5
    ) =>
        catalog.KMeansSearch(
            new KMeansSearchTrainer.Options
            {
                FeatureColumnName = featureColumnName,
                ExampleWeightColumnName = exampleWeightColumnName,
                NumberOfClusters = numberOfClusters,
            }
        );

    /// <inheritdoc cref="KMeansSearchTrainer"/>
    public static KMeansSearchTrainer KMeansSearch(
        this ClusteringCatalog.ClusteringTrainers catalog,
        KMeansSearchTrainer.Options options
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(options);
        return new KMeansSearchTrainer(options);
    }
}
