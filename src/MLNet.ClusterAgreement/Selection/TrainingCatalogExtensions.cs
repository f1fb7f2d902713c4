using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Trains models and judges them against labels.</summary>
public static partial class TrainingCatalogExtensions
{
    /// <summary>Trains KMeans for each k and ranks the models. Each k gets the tightest clusters that a search finds, whatever the labels say.</summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The rows to train on. Their features are held in memory, and so are those of the validation data.</param>
    /// <param name="numbersOfClusters">The values of k. One that fails is listed in <see cref="AgreementRanking.Failures"/>.</param>
    /// <param name="index">The index to go by, or null for <see cref="AgreementIndex.AdjustedRand"/>.</param>
    /// <param name="labelColumnName">The column of known labels, or null for that of the options, by default "Label".</param>
    /// <param name="featureColumnName">The vector of features, after the featurizer.</param>
    /// <param name="featurizer">Fitted once, and put in front of every model that is returned.</param>
    /// <param name="validationData">The rows to judge on, or null for <paramref name="data"/>.</param>
    /// <param name="numberOfRestarts">From how many starts each k is searched.</param>
    /// <param name="seed">Decides the starts. The same seed gives the same ranking on any number of threads.</param>
    /// <param name="options">The policies for missing labels, the threads, the column that the models write, and counts, which weigh the training too.</param>
    /// <param name="level">The confidence level of the intervals.</param>
    /// <param name="progress">Told of each k that is done.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentException">There is no k, a number is out of range, or a column does not fit.</exception>
    /// <exception cref="InvalidOperationException">Every k failed. The inner exception is the first cause.</exception>
    /// <exception cref="NotSupportedException">There are counts, and the features are too sparse or too many for the search.</exception>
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
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(featureColumnName);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(numberOfRestarts);
        int[] values = SweepRange.Check(numbersOfClusters, min: 1);
        var settings = EvaluationSettings.From(options, labelColumnName);
        var ranking = new RankingBuilder(values.Length, index, level, progress, cancellationToken);
        if (settings.PredictedColumn == settings.LabelColumn)
        {
            throw new ArgumentException(
                "The models would write their clusters over the labels. Give PredictedLabelColumnName another name.",
                nameof(options)
            );
        }

        var training = new KMeansSettings(
            featurizer,
            featureColumnName,
            settings.PredictedColumn,
            settings.CountColumn,
            numberOfRestarts,
            seed
        );
        var fitter = new KMeansFitter(data, training, new Parallelism(settings.Rules.Threads, cancellationToken));
        var evaluator = new ModelEvaluator(validationData ?? data, settings, new RowProgress(settings.Progress));
        IDataView features = fitter.FeaturizeOnce(evaluator.Input, evaluator.Columns);

        // A wrong name should not cost the whole training.
        _ = new LabelColumn(features.Schema, settings.LabelColumn);
        _ = CountColumn.Find(features.Schema, settings.CountColumn);
        AgreementWarning[] untrained =
            validationData is null || fitter.SkippedCount == 0
                ? []
                :
                [
                    new(
                        AgreementWarningCode.SkippedRows,
                        $"The training skipped {DisplayText.Quantity(fitter.SkippedCount, "row")} with a NaN or infinite feature."
                    ),
                ];
        foreach (int k in values)
        {
            ranking.Add(SweepRange.Name(k), () =>
            {
                (ITransformer model, ITransformer clusterer) = fitter.Fit(k);
                EvaluatedCandidate candidate = evaluator.EvaluateCandidate(
                    SweepRange.Name(k),
                    model,
                    clusterer.Transform(features),
                    cancellationToken
                );
                return candidate with
                {
                    NumberOfClusters = k,
                    Warnings = [.. fitter.Warnings, .. untrained, .. candidate.Warnings],
                };
            });
        }

        return ranking.Build();
    }

    /// <summary>Trains KMeans for each k as <see cref="SweepKMeans"/> does, and chooses k by the silhouette. It needs no labels.</summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The rows. Their features are held in memory.</param>
    /// <param name="numbersOfClusters">The values of k, from 2 up. One that fails is listed in <see cref="GeometrySweep.Failures"/>.</param>
    /// <param name="options">The columns, the featurizer, the distance and the seed, or null for the defaults.</param>
    /// <param name="progress">Told of each k that is done.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ArgumentException">There is no k, a number is out of range, or a column does not fit.</exception>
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
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.NumberOfRestarts);
        int[] values = SweepRange.Check(numbersOfClusters, min: 2);
        var evaluator = new GeometryEvaluator(options, cancellationToken);
        var training = new KMeansSettings(
            options.Featurizer,
            evaluator.Features,
            evaluator.Clusters,
            evaluator.Counts,
            options.NumberOfRestarts,
            options.Seed
        );
        var fitter = new KMeansFitter(data, training, evaluator.Calculator.Parallelism);

        // Too many values or a wrong name should not cost the whole training.
        if (fitter.Points is null)
        {
            evaluator.Read(fitter.Featurize(data), null);
        }

        IDataView features = fitter.FeaturizeOnce(data, evaluator.Counts is null ? [] : [evaluator.Counts]);
        _ = CountColumn.Find(features.Schema, evaluator.Counts);
        GeometryCandidate Evaluate(int k)
        {
            (ITransformer model, ITransformer clusterer) = fitter.Fit(k);
            return new GeometryCandidate(k, evaluator.Evaluate(clusterer.Transform(features)), model);
        }

        (IReadOnlyList<GeometryCandidate> candidates, IReadOnlyList<CandidateFailure> failures) = SweepRange.Run(
            values,
            Evaluate,
            progress,
            cancellationToken
        );
        int best = candidates.MaxBy(candidate => candidate.Metrics.Silhouette)!.NumberOfClusters;
        double ofNoise = fitter.Points is null
            ? double.NaN
            : NullModel.Silhouette(fitter.Points, best, evaluator.Calculator);
        return new GeometrySweep(candidates, failures, fitter.Warnings, ofNoise);
    }
}
