using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Trains models and judges them against labels.</summary>
public static partial class TrainingCatalogExtensions
{
    /// <summary>Trains KMeans for each k and ranks the models. Each k keeps the restart with the lowest average distance, whatever the labels say.</summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The rows to train on. Their features are cached in memory.</param>
    /// <param name="numbersOfClusters">The values of k. One that fails is listed in <see cref="AgreementRanking.Failures"/>.</param>
    /// <param name="index">The index to go by, or null for <see cref="AgreementIndex.AdjustedRand"/>.</param>
    /// <param name="labelColumnName">The column of known labels, or null for that of the options, by default "Label".</param>
    /// <param name="featureColumnName">The vector of features, after the featurizer.</param>
    /// <param name="featurizer">Fitted once, and put in front of every model that is returned.</param>
    /// <param name="validationData">The rows to judge on, or null for <paramref name="data"/>.</param>
    /// <param name="numberOfRestarts">How often each k is trained.</param>
    /// <param name="seed">Decides the restarts. The same seed gives the same ranking.</param>
    /// <param name="options">The policies for missing labels.</param>
    /// <param name="level">The confidence level of the intervals.</param>
    /// <param name="progress">Told of each k that is done.</param>
    /// <param name="cancellationToken">Stops the call. A model that is being trained is finished first.</param>
    /// <exception cref="ArgumentException">There is no k, a number is out of range, or a column does not fit.</exception>
    /// <exception cref="InvalidOperationException">Every k failed. The inner exception is the first cause.</exception>
    public static AgreementRanking SweepKMeans(
        this ClusteringCatalog catalog, IDataView data, IEnumerable<int> numbersOfClusters, AgreementIndex? index = null,
        string? labelColumnName = null, string featureColumnName = "Features", IEstimator<ITransformer>? featurizer = null, IDataView? validationData = null,
        int numberOfRestarts = 10, int seed = 0, ClusterAgreementEvaluator.Options? options = null, double level = 0.95,
        IProgress<SelectionProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(featureColumnName);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(numberOfRestarts);
        int[] values = SweepRange.Check(numbersOfClusters, least: 1);
        var settings = EvaluationSettings.From(options, labelColumnName);
        var ranking = new RankingBuilder(values.Length, index, level, progress, cancellationToken);
        cancellationToken.ThrowIfCancellationRequested();
        var fitter = new KMeansFitter(data, featurizer, featureColumnName, numberOfRestarts, seed);
        validationData ??= data;

        // A wrong name should not cost the whole training.
        _ = new LabelColumn(fitter.Featurize(validationData).Schema, settings.LabelColumn);
        var judge = new ModelJudge(validationData, settings with { PredictedColumn = "PredictedLabel" }, new RowProgress(settings.Progress));
        foreach (int k in values)
        {
            string name = SweepRange.Name(k);
            ranking.Add(name, () => judge.Enter(name, fitter.Fit(k, cancellationToken), cancellationToken) with { NumberOfClusters = k });
        }

        return ranking.Build();
    }
}
