using System.Text.Json.Serialization;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>What one class or one cluster costs an index, and what mending it would gain. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class ClusterCost
{
    private readonly LabelSet _labels;

    internal ClusterCost(LabelSet labels, int position, long size, CostParts parts, double gainIfFixed) =>
        (_labels, Position, Size, Parts, GainIfFixed) = (labels, position, size, parts, gainIfFixed);

    /// <summary>The class or the cluster.</summary>
    public string Label => _labels[Position];

    /// <summary>Its number of objects.</summary>
    public long Size { get; }

    /// <summary>Its part of the distance between the index and a perfect score. Never negative.</summary>
    public double Cost => Parts.Total;

    /// <summary>
    /// How much better the index would be if this class alone had a cluster of its own, or if this cluster alone were
    /// divided by class. Gains don't add up. NaN where the index would be undefined, and for
    /// <see cref="AgreementIndex.AdjustedMutualInformation"/>.
    /// </summary>
    public double GainIfFixed { get; }

    internal int Position { get; }

    internal CostParts Parts { get; }

    /// <summary>The label, the size, the cost and the gain. The wording may change.</summary>
    public override string ToString() =>
        $"{Shorten(Label)} ({Number(Size)}) costs {Loss(Cost)}; mending it gains {Score(GainIfFixed, 3)}";
}
