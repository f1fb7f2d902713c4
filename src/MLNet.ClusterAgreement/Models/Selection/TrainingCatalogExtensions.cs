using System.ComponentModel;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Trains models and judges them against labels.</summary>
public static partial class TrainingCatalogExtensions
{
    /// <summary>
    /// Trains KMeans for each k and ranks the models. Each k gets the tightest clusters that a search finds, whatever
    /// the labels say.
    /// </summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">
    /// The rows to train on. Their features are held in memory, and so are those of the validation data.
    /// </param>
    /// <param name="numbersOfClusters">
    /// The values of k. One that fails is listed in <see cref="AgreementRanking.Failures"/>.
    /// </param>
    /// <param name="index">The index to go by, or null for <see cref="AgreementIndex.AdjustedRand"/>.</param>
    /// <param name="labelColumnName">
    /// The column of known labels, or null for that of the options, by default "Label".
    /// </param>
    /// <param name="featureColumnName">The vector of features, after the featurizer.</param>
    /// <param name="featurizer">Fitted once, and put in front of every model that is returned.</param>
    /// <param name="validationData">The rows to judge on, or null for <paramref name="data"/>.</param>
    /// <param name="numberOfRestarts">From how many starts each k is searched.</param>
    /// <param name="seed">Decides the starts. The same seed gives the same ranking on any number of threads.</param>
    /// <param name="options">
    /// The policies for missing labels, the threads, the column that the models write, and counts, which weigh the
    /// training too.
    /// </param>
    /// <param name="level">The confidence level of the intervals.</param>
    /// <param name="progress">Told of each k that is done.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentException">
    /// There is no k, a number is out of range, or a column does not fit.
    /// </exception>
    /// <exception cref="InvalidOperationException">Every k failed. The inner exception is the first cause.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static AgreementRanking SweepKMeans(
        this ClusteringCatalog catalog,
        IDataView data,
        IEnumerable<int> numbersOfClusters,
        AgreementIndex? index = null,
        string? labelColumnName = null,
        string featureColumnName = "Features",
        IEstimator<ITransformer>? featurizer = null,
        IDataView? validationData = null,
        int numberOfRestarts = 10,
        int seed = 0,
        ClusterAgreementEvaluator.Options? options = null,
        double level = 0.95,
        IProgress<SelectionProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var sweep = new AgreementSweepOptions
        {
            Index = index,
            FeatureColumnName = featureColumnName,
            Featurizer = featurizer,
            ValidationData = validationData,
            NumberOfRestarts = numberOfRestarts,
            Seed = seed,
            Level = level,
        };
        return Sweep(
            catalog,
            data,
            numbersOfClusters,
            sweep,
            EvaluationSettings.From(options, labelColumnName),
            progress,
            cancellationToken
        );
    }

    /// <inheritdoc cref="SweepKMeans(ClusteringCatalog, IDataView, IEnumerable{int}, AgreementSweepOptions, IProgress{SelectionProgress}, CancellationToken)"/>
    public static AgreementRanking SweepKMeans(
        this ClusteringCatalog catalog,
        IDataView data,
        IEnumerable<int> numbersOfClusters,
        AgreementSweepOptions? sweepOptions
    ) => catalog.SweepKMeans(data, numbersOfClusters, sweepOptions, null, CancellationToken.None);

    /// <summary>
    /// Trains KMeans for each k and ranks the models. Each k gets the tightest clusters that a search finds, whatever
    /// the labels say.
    /// </summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The rows to train on, with their labels. Their features are held in memory.</param>
    /// <param name="numbersOfClusters">
    /// The values of k. One that fails is listed in <see cref="AgreementRanking.Failures"/>.
    /// </param>
    /// <param name="sweepOptions">
    /// The featurizer, the columns, the seed and the threads, or null for the defaults.
    /// </param>
    /// <param name="progress">Told of each k that is done, or null.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentException">
    /// There is no k, a number is out of range, or a column does not fit.
    /// </exception>
    /// <exception cref="InvalidOperationException">Every k failed. The inner exception is the first cause.</exception>
    public static AgreementRanking SweepKMeans(
        this ClusteringCatalog catalog,
        IDataView data,
        IEnumerable<int> numbersOfClusters,
        AgreementSweepOptions? sweepOptions,
        IProgress<SelectionProgress>? progress,
        CancellationToken cancellationToken
    )
    {
        AgreementSweepOptions sweep = sweepOptions ?? new();
        ClusterAgreementEvaluator.Options options = sweep.ToEvaluatorOptions();
        options.LabelColumnName = sweep.LabelColumnName;
        options.MissingLabels = sweep.MissingLabels;
        options.SamplingKeyColumnName = sweep.SamplingKeyColumnName;
        options.MissingPredictions = sweep.MissingPredictions;
        return Sweep(
            catalog,
            data,
            numbersOfClusters,
            sweep,
            EvaluationSettings.From(options),
            progress,
            cancellationToken
        );
    }

    /// <summary>
    /// Trains KMeans for each k as <c>SweepKMeans</c> does, and chooses k by the silhouette. It needs no labels.
    /// </summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The rows. Their features are held in memory.</param>
    /// <param name="numbersOfClusters">
    /// The values of k, from 2 up. One that fails is listed in <see cref="GeometrySweep.Failures"/>.
    /// </param>
    /// <param name="options">The columns, the featurizer, the distance and the seed, or null for the defaults.</param>
    /// <param name="progress">Told of each k that is done.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentException">
    /// There is no k, a number is out of range, or a column does not fit.
    /// </exception>
    /// <exception cref="InvalidOperationException">Every k failed. The inner exception is the first cause.</exception>
    /// <exception cref="NotSupportedException">The features have more than 500 million values.</exception>
    public static GeometrySweep SweepKMeansGeometry(
        this ClusteringCatalog catalog,
        IDataView data,
        IEnumerable<int> numbersOfClusters,
        GeometrySweepOptions? options = null,
        IProgress<SelectionProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        options ??= new GeometrySweepOptions();

        int[] values = SweepRange.Check(numbersOfClusters, min: 2);
        var evaluator = new GeometryEvaluator(options, cancellationToken);
        var training = new KMeansSettings(
            options.Featurizer,
            evaluator.Features,
            evaluator.Clusters,
            evaluator.Counts,
            options.NumberOfRestarts,
            options.Seed,
            evaluator.Calculator.Parallelism
        )
        {
            ByDirection = options.Distance == SilhouetteDistance.Cosine,
            MaxValues = GeometryEvaluator.MaxValues,
            StartsOnSample = options.StartsOnSample,
        };
        return new SweepByGeometry(training, evaluator.Calculator).Run(data, values, progress);
    }

    private static AgreementRanking Sweep(
        ClusteringCatalog catalog,
        IDataView data,
        IEnumerable<int> numbersOfClusters,
        AgreementSweepOptions sweep,
        EvaluationSettings settings,
        IProgress<SelectionProgress>? progress,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        ConfidenceInterval.CheckLevel(sweep.Level);
        int[] values = SweepRange.Check(numbersOfClusters, min: 1);

        var ranker = new Ranker(sweep.Index ?? AgreementIndex.AdjustedRand, sweep.Level);
        var steps = new SweepByAgreement(sweep.ToTraining(settings, cancellationToken), settings);
        return steps.Run(data, sweep.ValidationData, values, ranker, progress);
    }
}
