using System.Text.Json.Serialization;
using static MLNet.ClusterAgreement.AgreementIndex;

namespace MLNet.ClusterAgreement;

/// <summary>One block of an <see cref="IndexDecomposition"/>, with a term for each cluster. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class DecompositionComponent
{
    internal DecompositionComponent(ClusterAgreementMetrics metrics, PairCountingIndex block, double? weight)
    {
        bool isRecall = block == WallaceRecall || block == SeparationRecall || block == AdjustedWallaceRecall;
        (Index, Value, Weight) = (block, metrics[block], weight);
        Terms =
        [
            .. (isRecall ? metrics.ReferenceClusters : metrics.PredictedClusters).Select(cluster =>
                block.Family switch
                {
                    IndexFamily.Wallace => new DecompositionTerm(cluster, cluster.Wallace, cluster.Weight),
                    IndexFamily.RandLike => new DecompositionTerm(
                        cluster,
                        cluster.Separation,
                        cluster.SeparationWeight
                    ),
                    _ => new DecompositionTerm(cluster, cluster.AdjustedWallace, cluster.Weight),
                }
            ),
        ];
    }

    /// <summary>The block. A recall is made of the reference clusters, and a precision of the predicted ones.</summary>
    public PairCountingIndex Index { get; }

    /// <summary>The block's value, which is the sum of the contributions unless its formula is 0/0.</summary>
    public double Value { get; }

    /// <summary>
    /// The block's share in the index where that is a weighted mean of its blocks, and otherwise null.
    /// </summary>
    public double? Weight { get; }

    /// <summary>One term for each cluster, in table order.</summary>
    public IReadOnlyList<DecompositionTerm> Terms { get; }

    /// <summary>The block and its value, and the three clusters that contribute the most.</summary>
    public override string ToString()
    {
        IEnumerable<string> largest = TopK.Lowest(Terms.Count, 3, place => -Terms[place].Contribution)
            .Select(place =>
                $"{DisplayText.Shorten(Terms[place].Label)} gives {DisplayText.Score(Terms[place].Contribution)}"
            );
        return $"{Index} {DisplayText.Score(Value)}, of which {DisplayText.Enumeration(largest, 0)}";
    }
}
