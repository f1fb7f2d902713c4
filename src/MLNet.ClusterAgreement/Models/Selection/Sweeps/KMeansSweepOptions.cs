using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>
/// What the sweeps by agreement and by stability have in common. <see cref="GeometrySweepOptions"/> uses the same
/// names. The values are read when a call starts.
/// </summary>
public abstract class KMeansSweepOptions
{
    private protected KMeansSweepOptions() { }

    /// <summary>
    /// Turns the columns of the data into features. It is fitted for you, and put in front of every model that is
    /// returned.
    /// </summary>
    public IEstimator<ITransformer>? Featurizer { get; set; }

    /// <summary>The column of features, after the featurizer: a vector of Single, dense or sparse.</summary>
    public string FeatureColumnName { get; set; } = "Features";

    /// <summary>The column to which the models write their clusters.</summary>
    public string PredictedLabelColumnName { get; set; } = "PredictedLabel";

    /// <summary>The column that says how many objects each row stands for, or null for one each.</summary>
    public string? CountColumnName { get; set; }

    /// <summary>From how many starts each k is searched.</summary>
    public int NumberOfRestarts { get; set; } = 10;

    /// <summary>
    /// Whether to make the starts on a seeded sample where there are many rows, as <see cref="KMeansSearchTrainer"/>
    /// does. That is much faster, and changes the clusters a little.
    /// </summary>
    public bool StartsOnSample { get; set; }

    /// <summary>Decides everything that is random. The same seed gives the same result.</summary>
    public int Seed { get; set; }

    /// <summary>The most threads to use, or null for one a processor. The result does not depend on it.</summary>
    public int? NumberOfThreads { get; set; }

    /// <summary>The index to go by, or null for <see cref="AgreementIndex.AdjustedRand"/>.</summary>
    public AgreementIndex? Index { get; set; }

    /// <summary>The rows to judge the models on, or null for the data that they are trained on.</summary>
    public IDataView? ValidationData { get; set; }

    internal ClusterAgreementEvaluator.Options ToEvaluatorOptions() =>
        new()
        {
            PredictedLabelColumnName = PredictedLabelColumnName,
            CountColumnName = CountColumnName,
            NumberOfThreads = NumberOfThreads,
        };

    internal KMeansSettings ToTraining(EvaluationSettings settings, CancellationToken cancellationToken) =>
        new(
            Featurizer,
            FeatureColumnName,
            settings.PredictedColumn,
            settings.CountColumn,
            NumberOfRestarts,
            Seed,
            new Parallelism(settings.Rules.Threads, cancellationToken)
        )
        {
            StartsOnSample = StartsOnSample,
        };
}
