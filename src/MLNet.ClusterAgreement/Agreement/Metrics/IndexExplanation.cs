using System.Collections.ObjectModel;
using System.Text.Json.Serialization;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Why an index is short of a perfect score: which mistakes, classes and clusters cost how much. Immutable and
/// thread-safe. Where the index is NaN, so are the costs.
/// </summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class IndexExplanation
{
    private const int ClustersInPart = 4096;

    private readonly Lazy<IReadOnlyList<AgreementFinding>> _findings;
    private readonly Lazy<IReadOnlyList<ClusterCost>> _classes;
    private readonly Lazy<IReadOnlyList<ClusterCost>> _clusters;

    internal IndexExplanation(ClusterAgreementMetrics metrics, AgreementIndex index)
    {
        MatchingTable table = metrics.Table;
        (Metrics, Index, Value) = (metrics, index, metrics[index]);
        Costs = new CostSharing(table, RuleOf(metrics, index));

        var mending = Mending.Of(metrics, index, Costs);
        _findings = new(() => Array.AsReadOnly(Costs.CostliestFindings(int.MaxValue)));
        _classes = new(() =>
            CostliestFirst(table.Reference, table.Counts.RowSizes, Costs.OfClass, mending.ValueWithClass)
        );
        _clusters = new(() =>
            CostliestFirst(table.Predicted, table.Counts.ColumnSizes, Costs.OfCluster, mending.ValueWithCluster)
        );
    }

    /// <summary>The index that is explained.</summary>
    public AgreementIndex Index { get; }

    /// <summary>Its value.</summary>
    public double Value { get; }

    /// <summary>
    /// What it costs that classes lie in several clusters. With <see cref="MergeCost"/>, it adds up to the distance
    /// between <see cref="Value"/> and a perfect score.
    /// </summary>
    public double SplitCost => Costs.SplitCost;

    /// <summary>What it costs that clusters hold several classes.</summary>
    public double MergeCost => Costs.MergeCost;

    /// <summary>
    /// The split classes and the mixed clusters, costliest first. A kind that the index ignores is left out.
    /// </summary>
    public IReadOnlyList<AgreementFinding> Findings => _findings.Value;

    /// <summary>Every class, costliest first. Their costs add up to the distance from a perfect score.</summary>
    public IReadOnlyList<ClusterCost> Classes => _classes.Value;

    /// <summary>Every cluster, costliest first. Their costs add up to that distance too.</summary>
    public IReadOnlyList<ClusterCost> Clusters => _clusters.Value;

    internal ClusterAgreementMetrics Metrics { get; }

    internal CostSharing Costs { get; }

    /// <summary>
    /// A few sentences on what costs the most and what to mend first, and the costliest classes and clusters. The
    /// wording may change.
    /// </summary>
    public override string ToString() => ResultText.Of(this);

    private ReadOnlyCollection<ClusterCost> CostliestFirst(
        LabelSet labels,
        long[] sizes,
        Func<int, CostParts> costAt,
        Func<int, double> mendedValueAt
    )
    {
        var costs = new ClusterCost[sizes.Length];
        void MeasurePart(int part)
        {
            for (
                int position = part * ClustersInPart;
                position < Math.Min(sizes.Length, (part + 1) * ClustersInPart);
                position++
            )
            {
                double change = mendedValueAt(position) - Value;
                double gain = Index.HigherIsBetter ? change : 0 - change;
                costs[position] = new ClusterCost(labels, position, sizes[position], costAt(position), gain);
            }
        }

        int parts = (sizes.Length + ClustersInPart - 1) / ClustersInPart;
        Workers.Each(parts, Workers.For(Metrics.Table.CellCount, Metrics.Table.Threads), () => MeasurePart);

        int[] order = TopK.Highest(costs.Length, costs.Length, position => costs[position].Cost);
        return Array.AsReadOnly(Array.ConvertAll(order, position => costs[position]));
    }

    private static CostRule RuleOf(ClusterAgreementMetrics metrics, AgreementIndex index)
    {
        PairCounts pairs = metrics.PairCounts;
        bool countsPairs = index is PairCountingIndex;
        (double splitWeight, double mergeWeight) = index.Weighing!(pairs);
        (double splits, double merges) = countsPairs
            ? ((double)pairs.JoinedInReferenceOnly, (double)pairs.JoinedInPredictedOnly)
            : metrics.Entropies.LostNats;

        double shortfall = Math.Abs(index.Perfect - metrics[index]);
        double mistakes = (splitWeight * splits) + (mergeWeight * merges);
        double price = shortfall;
        if (mistakes > 0)
        {
            price = index == AgreementIndex.AdjustedRand ? PriceInAdjustedRand(pairs) : shortfall / mistakes;
        }

        return new CostRule(price, splitWeight, mergeWeight, ByInformation: !countsPairs);
    }

    // This form keeps its digits where the index is too near 1 to be subtracted from it.
    private static double PriceInAdjustedRand(PairCounts pairs)
    {
        (Int128 n, Int128 p, Int128 q) = (pairs.Total, pairs.JoinedInReference, pairs.JoinedInPredicted);
        return (double)n / (((double)p * (double)(n - q)) + ((double)q * (double)(n - p)));
    }
}
