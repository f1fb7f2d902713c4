using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Scores fitted models on fixed validation data. Thread-safe if the data is.</summary>
/// <remarks>For AutoML use <see cref="AgreementTrials"/>, which also fits, records failures and ranks.</remarks>
public sealed class AgreementObjective
{
    private readonly ModelEvaluator _evaluator;

    /// <summary>Fixes the data and the index for all trials.</summary>
    /// <param name="validationData">The rows to score, with their labels.</param>
    /// <param name="index">The index to go by, or null for <see cref="AgreementIndex.AdjustedRand"/>.</param>
    /// <param name="labelColumnName">
    /// The column of known labels, or null for that of the options, by default "Label".
    /// </param>
    /// <param name="options">The other columns, the policies for missing labels, and progress.</param>
    public AgreementObjective(
        IDataView validationData,
        AgreementIndex? index = null,
        string? labelColumnName = null,
        ClusterAgreementEvaluator.Options? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(validationData);
        _evaluator = new ModelEvaluator(validationData, EvaluationSettings.From(options, labelColumnName));
        Index = index ?? AgreementIndex.AdjustedRand;
    }

    /// <summary>The index that trials are judged by.</summary>
    public AgreementIndex Index { get; }

    /// <summary>Scores the validation data with the model and evaluates it.</summary>
    /// <exception cref="ArgumentException">A column does not fit, or fewer than two rows are usable.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public AgreementScore Evaluate(ITransformer model, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        (ClusterAgreementMetrics metrics, List<AgreementWarning> warnings) = _evaluator.Evaluate(
            model,
            cancellationToken
        );
        return new AgreementScore(Index, metrics, warnings);
    }
}
