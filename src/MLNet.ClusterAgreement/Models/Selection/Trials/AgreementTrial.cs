using System.Text.Json.Serialization;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>One candidate of <see cref="AgreementTrials"/>, which finished or failed. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class AgreementTrial
{
    private readonly AgreementScore? _score;

    internal AgreementTrial(
        string name,
        TimeSpan duration,
        ITransformer? model,
        AgreementScore? score,
        Exception? exception
    ) => (Name, Duration, Model, _score, Exception) = (name, duration, model, score, exception);

    /// <summary>Its name, which other trials may share.</summary>
    public string Name { get; }

    /// <summary>The fitted model, or null if the trial failed.</summary>
    [JsonIgnore]
    public ITransformer? Model { get; }

    /// <summary>The value of the index. NaN if that is undefined or the trial failed.</summary>
    public double Metric => _score?.Metric ?? double.NaN;

    /// <summary>
    /// Lower for a better model: the metric, negated if higher is better. For NaN it is positive infinity, as AutoML's
    /// tuners need.
    /// </summary>
    public double Loss => double.IsNaN(Metric) ? double.PositiveInfinity : _score!.Loss;

    /// <summary>
    /// The time to fit and judge it. At least a millisecond, since AutoML takes no time for a failure.
    /// </summary>
    public TimeSpan Duration { get; }

    /// <summary>Why it failed, or null.</summary>
    [JsonIgnore]
    public Exception? Exception { get; }

    /// <summary>What to know before trusting <see cref="Metric"/>.</summary>
    public IReadOnlyList<AgreementWarning> Warnings => _score?.Warnings ?? [];

    /// <summary>The name with its value and warnings, or with the cause of its failure.</summary>
    public override string ToString() =>
        Exception is null
            ? $"'{DisplayText.Shorten(Name)}': {_score}"
            : new CandidateFailure(Name, Exception).ToString();
}
