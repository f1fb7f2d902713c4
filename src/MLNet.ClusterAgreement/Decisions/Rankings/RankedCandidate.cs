using System.Collections.ObjectModel;
using System.Text.Json.Serialization;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>One clustering in an <see cref="AgreementRanking"/>. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class RankedCandidate
{
    internal RankedCandidate(string name, double value, ClusterAgreementMetrics metrics) =>
        (Name, Value, Metrics) = (name, value, metrics);

    /// <summary>The name of the model or column, or "k = 4" in a sweep.</summary>
    public string Name { get; }

    /// <summary>The value of the ranking's index, which may be NaN.</summary>
    public double Value { get; }

    /// <summary>All of its metrics.</summary>
    public ClusterAgreementMetrics Metrics { get; }

    /// <summary>The k that a sweep asked for, and otherwise null.</summary>
    public int? NumberOfClusters { get; internal init; }

    /// <summary>The interval of <see cref="Value"/>, or null if the index has no interval.</summary>
    public ConfidenceInterval? Interval { get; internal init; }

    /// <summary>
    /// This value less the best one, with its paired interval, or null if the index has no interval.
    /// Among m candidates its level is 1 - (1 - level) / (m - 1).
    /// </summary>
    public ConfidenceInterval? DifferenceFromBest { get; internal init; }

    /// <summary>
    /// Whether the value equals the best one or the interval of <see cref="DifferenceFromBest"/> holds 0.
    /// True for the best itself, and never for NaN.
    /// </summary>
    public bool IsTiedWithBest { get; internal init; }

    /// <summary>The model, or null where columns or lists of labels were ranked.</summary>
    [JsonIgnore]
    public ITransformer? Model { get; internal init; }

    /// <summary>
    /// The parameters of a trial: numbers, booleans and text by name. Empty for any other candidate.
    /// </summary>
    public IReadOnlyDictionary<string, object> Parameters { get; internal init; } =
        ReadOnlyDictionary<string, object>.Empty;

    /// <summary>Whether it puts the same rows together as the best one.</summary>
    internal bool IsSameAsBest { get; init; }

    /// <summary>The name and the value.</summary>
    public override string ToString() => $"{DisplayText.Shorten(Name)}: {DisplayText.Score(Value)}";

    /// <summary>Empty if it has no such parameter.</summary>
    internal string ParameterText(string name) => LabelText.Of(Parameters.GetValueOrDefault(name)).Text;
}
