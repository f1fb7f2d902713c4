using System.ComponentModel;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Judges a clustering without labels, by how far models fitted on different subsamples agree with one another.
/// A stable clustering is one that the method finds again. That does not make it the right one.
/// </summary>
public static class StabilityCatalogExtensions
{
    /// <summary>
    /// Fits the estimator on all rows and on each subsample, and compares the models on the same rows.
    /// </summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The rows. They need no labels.</param>
    /// <param name="estimator">The pipeline to fit. Its own context decides its randomness.</param>
    /// <param name="index">The index to go by, or null for <see cref="AgreementIndex.AdjustedRand"/>.</param>
    /// <param name="options">The subsamples and the column, or null for the defaults.</param>
    /// <param name="progress">Told of each subsample that is done.</param>
    /// <param name="cancellationToken">Stops the call. A model that is being trained is finished first.</param>
    /// <exception cref="ArgumentException">
    /// An option is out of range, the rows change their order, or a column does not fit.
    /// </exception>
    /// <exception cref="InvalidOperationException">
    /// Fewer than two subsamples gave a model. The inner exception is the first cause.
    /// </exception>
    public static ClusteringStability EvaluateStability(
        this ClusteringCatalog catalog,
        IDataView data,
        IEstimator<ITransformer> estimator,
        AgreementIndex? index = null,
        StabilityOptions? options = null,
        IProgress<SelectionProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(estimator);
        var evaluator = new StabilityEvaluator(data, index, options, cancellationToken);
        return evaluator.Measure(sample => estimator.Fit(evaluator.Samples[sample]), null, progress);
    }

    /// <summary>
    /// Measures the stability of any estimator for each k, and picks the largest k among the most stable.
    /// </summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The rows. They need no labels.</param>
    /// <param name="numbersOfClusters">
    /// The values of k, from 2 up. One that fails is listed in <see cref="StabilitySweep.Failures"/>.
    /// </param>
    /// <param name="createEstimator">Makes the pipeline for a k.</param>
    /// <param name="index">The index to go by, or null for <see cref="AgreementIndex.AdjustedRand"/>.</param>
    /// <param name="options">The subsamples, the tolerance and the column, or null for the defaults.</param>
    /// <param name="progress">Told of each k that is done.</param>
    /// <param name="cancellationToken">Stops the call. A model that is being trained is finished first.</param>
    /// <exception cref="ArgumentException">
    /// There is no k, a number is out of range, the rows change their order, or a column does not fit.
    /// </exception>
    /// <exception cref="InvalidOperationException">Every k failed. The inner exception is the first cause.</exception>
    public static StabilitySweep SweepStability(
        this ClusteringCatalog catalog,
        IDataView data,
        IEnumerable<int> numbersOfClusters,
        Func<int, IEstimator<ITransformer>> createEstimator,
        AgreementIndex? index = null,
        StabilityOptions? options = null,
        IProgress<SelectionProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(createEstimator);
        var evaluator = new StabilityEvaluator(data, index, options, cancellationToken);
        return evaluator.Sweep(
            numbersOfClusters,
            (k, sample) => createEstimator(k).Fit(evaluator.Samples[sample]),
            progress,
            []
        );
    }

    /// <summary>
    /// Like <see cref="SweepStability"/> for KMeans, with the search of <c>SweepKMeans</c>, so that an unlucky start
    /// does not pass for instability. The featurizer is fitted on each subsample, and the features of all subsamples
    /// are held in memory.
    /// </summary>
    /// <inheritdoc cref="SweepStability"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static StabilitySweep SweepKMeansStability(
        this ClusteringCatalog catalog,
        IDataView data,
        IEnumerable<int> numbersOfClusters,
        AgreementIndex? index = null,
        string featureColumnName = "Features",
        IEstimator<ITransformer>? featurizer = null,
        int numberOfRestarts = 10,
        StabilityOptions? options = null,
        IProgress<SelectionProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new StabilityOptions();
        var sweepOptions = new StabilitySweepOptions
        {
            Index = index,
            FeatureColumnName = featureColumnName,
            Featurizer = featurizer,
            NumberOfRestarts = numberOfRestarts,
            NumberOfSubsamples = options.NumberOfSubsamples,
            SubsampleFraction = options.SubsampleFraction,
            Tolerance = options.Tolerance,
            Seed = options.Seed,
            PredictedLabelColumnName = options.PredictedLabelColumnName,
            ValidationData = options.ValidationData,
        };
        return Sweep(catalog, data, numbersOfClusters, sweepOptions, progress, cancellationToken);
    }

    /// <inheritdoc cref="SweepKMeansStability(ClusteringCatalog, IDataView, IEnumerable{int}, StabilitySweepOptions, IProgress{SelectionProgress}, CancellationToken)"/>
    public static StabilitySweep SweepKMeansStability(
        this ClusteringCatalog catalog,
        IDataView data,
        IEnumerable<int> numbersOfClusters,
        StabilitySweepOptions? sweepOptions
    ) => catalog.SweepKMeansStability(data, numbersOfClusters, sweepOptions, null, CancellationToken.None);

    /// <summary>
    /// Trains KMeans for each k on several subsamples, and picks the largest k among those whose models agree the most.
    /// </summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The rows. They need no labels. The features of all subsamples are held in memory.</param>
    /// <param name="numbersOfClusters">
    /// The values of k, from 2 up. One that fails is listed in <see cref="StabilitySweep.Failures"/>.
    /// </param>
    /// <param name="sweepOptions">
    /// The featurizer, the columns, the seed, the threads and the subsamples, or null for the defaults.
    /// </param>
    /// <param name="progress">Told of each k that is done, or null.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentException">
    /// There is no k, a number is out of range, the rows change their order, or a column does not fit.
    /// </exception>
    /// <exception cref="InvalidOperationException">Every k failed. The inner exception is the first cause.</exception>
    public static StabilitySweep SweepKMeansStability(
        this ClusteringCatalog catalog,
        IDataView data,
        IEnumerable<int> numbersOfClusters,
        StabilitySweepOptions? sweepOptions,
        IProgress<SelectionProgress>? progress,
        CancellationToken cancellationToken
    ) => Sweep(catalog, data, numbersOfClusters, sweepOptions ?? new(), progress, cancellationToken);

    private static StabilitySweep Sweep(
        ClusteringCatalog catalog,
        IDataView data,
        IEnumerable<int> numbersOfClusters,
        StabilitySweepOptions sweep,
        IProgress<SelectionProgress>? progress,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        var settings = EvaluationSettings.From(sweep.ToEvaluatorOptions());
        KMeansSettings training = sweep.ToTraining(settings, cancellationToken);
        training.Check();
        var options = new StabilityOptions
        {
            NumberOfSubsamples = sweep.NumberOfSubsamples,
            SubsampleFraction = sweep.SubsampleFraction,
            Tolerance = sweep.Tolerance,
            Seed = sweep.Seed,
            ValidationData = sweep.ValidationData,
        };
        return new StabilityEvaluator(data, sweep.Index, options, cancellationToken, settings).SweepKMeans(
            numbersOfClusters,
            training,
            progress
        );
    }
}
