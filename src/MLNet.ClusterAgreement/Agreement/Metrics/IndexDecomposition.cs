using System.Text.Json.Serialization;
using static MLNet.ClusterAgreement.AgreementIndex;

namespace MLNet.ClusterAgreement;

/// <summary>
/// A pair-counting index as a function of blocks, each of which is a weighted mean of cluster scores. Immutable.
/// </summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class IndexDecomposition
{
    internal IndexDecomposition(ClusterAgreementMetrics metrics, PairCountingIndex index)
    {
        PairCountingIndex[] blocks = index.Family switch
        {
            _ when index == Peirce || index == GoodmanKruskal => [WallaceRecall, SeparationRecall],
            IndexFamily.Wallace => [WallaceRecall, WallacePrecision],
            IndexFamily.RandLike => [WallaceRecall, WallacePrecision, SeparationRecall, SeparationPrecision],
            _ => [AdjustedWallaceRecall, AdjustedWallacePrecision],
        };
        blocks = blocks.Contains(index) ? [index] : blocks;
        double[]? weights = BlockWeights(index, blocks.Length, metrics.PairCounts);

        // The weights vanish together only for identical partitions, where every block is 1.
        double? Share(int block) =>
            weights is null ? null
            : weights.Sum() == 0 ? 1.0 / blocks.Length
            : weights[block] / weights.Sum();
        Index = index;
        Value = metrics[index];
        Components = [.. blocks.Select((block, i) => new DecompositionComponent(metrics, block, Share(i)))];
    }

    /// <summary>The index that was decomposed.</summary>
    public PairCountingIndex Index { get; }

    /// <summary>Its value.</summary>
    public double Value { get; }

    /// <summary>One component for each block that the index is a function of.</summary>
    public IReadOnlyList<DecompositionComponent> Components { get; }

    /// <summary>The index and its value, then a line for each component.</summary>
    public override string ToString() =>
        string.Join(
            $"{Environment.NewLine}  ",
            [$"{Index} {DisplayText.Score(Value)}", .. Components.Select(part => $"{part}")]
        );

    private static double[]? BlockWeights(PairCountingIndex index, int blockCount, PairCounts pairs)
    {
        (double p, double notP) = ((double)pairs.JoinedInReference, (double)(pairs.Total - pairs.JoinedInReference));
        (double q, double notQ) = ((double)pairs.JoinedInPredicted, (double)(pairs.Total - pairs.JoinedInPredicted));
        return index.Name switch
        {
            nameof(Dice) => [p, q],
            nameof(F2) => [4 * p, q],
            nameof(FHalf) => [p, 4 * q],
            nameof(Rand) => [p, q, notP, notQ],
            // The paper's equation (30) has P and Q, which holds only where they are equal.
            nameof(AdjustedRand) => [p * notQ, q * notP],
            nameof(Kulczynski) or nameof(Fleiss) or nameof(SokalSneathArithmetic) =>
            [
                .. Enumerable.Repeat(1.0, blockCount),
            ],
            _ => blockCount == 1 ? [1] : null,
        };
    }
}
