using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Scores the trials of AutoML or any other tuner on fixed validation data. Thread-safe if the data is.</summary>
public sealed class AgreementObjective
{
    private readonly IDataView _validationData;
    private readonly EvaluationSettings _settings;

    /// <summary>Fixes the data and the index for all trials.</summary>
    /// <param name="validationData">The rows to score, with their labels.</param>
    /// <param name="index">The index to go by, or null for <see cref="AgreementIndex.AdjustedRand"/>.</param>
    /// <param name="labelColumnName">The column of known labels, or null for that of the options, by default "Label".</param>
    /// <param name="options">The other columns, the policies for missing labels, and progress.</param>
    public AgreementObjective(IDataView validationData, AgreementIndex? index = null, string? labelColumnName = null, ClusterAgreementEvaluator.Options? options = null)
    {
        ArgumentNullException.ThrowIfNull(validationData);
        (_validationData, _settings, Index) = (validationData, EvaluationSettings.From(options, labelColumnName), index ?? AgreementIndex.AdjustedRand);
    }

    /// <summary>The index that trials are judged by.</summary>
    public AgreementIndex Index { get; }

    /// <summary>Scores the validation data with the model and evaluates it.</summary>
    /// <exception cref="ArgumentException">A column does not fit, or fewer than two rows are usable.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public AgreementScore Evaluate(ITransformer model, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new AgreementScore(Index, new ClusterAgreementMetrics(DataViewCounting.Count(model.Transform(_validationData), _settings, cancellationToken)));
    }
}
