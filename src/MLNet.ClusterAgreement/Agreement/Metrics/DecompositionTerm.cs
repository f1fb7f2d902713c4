using System.Text.Json.Serialization;

namespace MLNet.ClusterAgreement;

/// <summary>What one cluster adds to a block. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class DecompositionTerm
{
    private readonly ClusterScores _cluster;

    internal DecompositionTerm(ClusterScores cluster, double score, double weight) =>
        (_cluster, Score, Weight) = (cluster, score, weight);

    /// <summary>The cluster's label.</summary>
    public string Label => _cluster.Label;

    /// <summary>The cluster's score in this block, or NaN over no pairs.</summary>
    public double Score { get; }

    /// <summary>The cluster's weight in this block.</summary>
    public double Weight { get; }

    /// <summary>The weight times the score, and 0 at weight 0.</summary>
    public double Contribution => Weight == 0 ? 0 : Weight * Score;

    /// <summary>The cluster, with its weight, score and contribution.</summary>
    public override string ToString() =>
        $"{DisplayText.Shorten(Label)}: weight {DisplayText.Score(Weight)}, score {DisplayText.Score(Score)}, contribution {DisplayText.Score(Contribution)}";
}
