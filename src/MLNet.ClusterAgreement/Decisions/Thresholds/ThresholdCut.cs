using System.Text.Json.Serialization;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>The clusters that one threshold gives: every link at that score or better is taken. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class ThresholdCut
{
    internal ThresholdCut(ThresholdSweep sweep, int position) => (Sweep, Position) = (sweep, position);

    /// <summary>The score of the weakest link that it takes.</summary>
    public double Threshold => Sweep.Tree.Steps[Position].Score;

    /// <summary>The number of its clusters. A row that no link joins is one.</summary>
    public int NumberOfClusters => Sweep.Tree.RowCount - MergeCount;

    /// <summary>The number of rows in its largest cluster.</summary>
    public int LargestCluster => Sweep.Tree.Steps[Position].Largest;

    internal ThresholdSweep Sweep { get; }

    internal int Position { get; }

    internal int MergeCount => Sweep.Tree.Steps[Position].End;

    /// <summary>The value of a pair-counting index, or with <see cref="LabelSampling.WholeClasses"/> its estimate.</summary>
    /// <exception cref="ArgumentException">The index does not count pairs.</exception>
    public double this[AgreementIndex index] => Sweep.ValueAt(Position, RequirePairCounting(index));

    /// <summary>The threshold, the clusters, the precision and the recall. The wording may change.</summary>
    public override string ToString() =>
        $"Threshold {Exactly(Threshold)}: {Quantity(NumberOfClusters, "cluster")}, precision {Score(this[AgreementIndex.WallacePrecision])}, recall {Score(this[AgreementIndex.WallaceRecall])}";

    internal static PairCountingIndex RequirePairCounting(AgreementIndex index)
    {
        ArgumentNullException.ThrowIfNull(index);
        return index as PairCountingIndex
            ?? throw new ArgumentException(
                $"A sweep of thresholds gives only pair-counting indices, such as AdjustedRand, and not {index}. For that, evaluate the clusters of one cut."
            );
    }
}
