using System.Text.Json.Serialization;

namespace MLNet.ClusterAgreement;

/// <summary>
/// How well the other partition treats one cluster. Immutable. A score over no pairs, such as a singleton's
/// <see cref="Wallace"/>, is NaN and has weight 0.
/// </summary>
/// <remarks>
/// The scores are one-sided: a class that another swallows keeps all its pairs, and scores 1. <c>Classes</c> of the
/// metrics sees both sides.
/// </remarks>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class ClusterScores
{
    private readonly PartitionScores _side;
    private readonly int _position;
    private readonly int _bestMatch;

    internal ClusterScores(PartitionScores side, int position, int bestMatch) =>
        (_side, _position, _bestMatch) = (side, position, bestMatch);

    /// <summary>The cluster's label.</summary>
    public string Label => _side.Labels[_position];

    /// <summary>The number of objects in the cluster.</summary>
    public long Size { get; internal init; }

    /// <summary>
    /// The cluster's share of the pairs that its partition joins (p_i or q_j). It grows with the square of the size.
    /// </summary>
    public double Weight { get; internal init; }

    /// <summary>
    /// The share of the cluster's pairs that the other partition joins too (w_i or v_j), from 0 to 1.
    /// </summary>
    public double Wallace { get; internal init; }

    /// <summary>
    /// <see cref="Wallace"/> corrected for chance (Aw_i or Av_j): at most 1, and 0 at chance. NaN if the other
    /// partition is one cluster.
    /// </summary>
    public double AdjustedWallace { get; internal init; }

    /// <summary>
    /// Of the pairs with one object inside the cluster and one outside, the share that the other partition keeps apart
    /// too.
    /// </summary>
    public double Separation { get; internal init; }

    /// <summary>
    /// The weight of <see cref="Separation"/> in the overall index. The weights of a partition add up to 1.
    /// </summary>
    public double SeparationWeight { get; internal init; }

    /// <summary>
    /// The cluster of the other partition that this one overlaps most. Of equal ones, the first in table order.
    /// </summary>
    public string BestMatchLabel => _side.OtherLabels[_bestMatch];

    /// <summary>The label, size and adjusted score.</summary>
    public override string ToString() =>
        $"{DisplayText.Shorten(Label)}: size {DisplayText.Number(Size)}, adjusted Wallace {DisplayText.Score(AdjustedWallace)} (1 is kept whole, 0 is chance)";
}
