namespace MLNet.ClusterAgreement;

/// <summary>
/// Finds the groups of rows that the previous model put in a cluster only because it must put every row somewhere. They
/// are no evidence that the cluster lives on. A stranger is beyond the reach of its old centre, and is no part of a split.
/// </summary>
internal sealed class Strangers
{
    // Distances are squared, so this is about three times as far. Hardly a row of a round cluster is that far out.
    private const double Far = 10;

    private const double MostOfCluster = 0.8;
    private const double PartOfCluster = 0.1;

    private readonly Group[] _groups;
    private readonly ScoredRows _after;

    // What a distance of the retrained model is in the previous one, since the two may scale their features differently.
    private readonly double _scale;
    private readonly double _typicalSpread;

    private Strangers(Group[] groups, ScoredRows after)
    {
        (_groups, _after) = (groups, after);

        // The cluster that fits its old place best has moved least, so what is left is the scale.
        _scale = groups
            .Where(group => group.ShareOfCluster >= MostOfCluster && group.Remoteness > 0)
            .Select(group => group.Remoteness)
            .DefaultIfEmpty(double.NaN)
            .Min();
        _typicalSpread = NumberSummary.MedianOf(
            Array.ConvertAll(groups, group => group.FromNewCentre),
            Array.ConvertAll(groups, group => (double)group.Flow.Count)
        );
    }

    /// <summary>The flows of strangers. None unless both models show their distances.</summary>
    internal static IdFlow[] Among(IdFlow[] flows, ScoredRows before, ScoredRows after)
    {
        Group[] groups = before.HasDistances && after.HasDistances ? GroupsOf(flows, before, after) : [];
        if (groups.Length == 0)
        {
            return [];
        }

        var rule = new Strangers(groups, after);
        return
        [
            .. groups
                .Where(group => rule.IsBeyondReach(group) && !rule.IsPartOfSplit(group))
                .Select(group => group.Flow),
        ];
    }

    /// <summary>Far against the spread of its rows, and not just drifted, with the next old centre still far off.</summary>
    private bool IsBeyondReach(Group group)
    {
        // Any distance is far against a cluster of one row, or of equal rows. So no spread counts as below the typical one.
        double spread = Math.Max(group.FromNewCentre, _typicalSpread);
        return group.FromOldCentre > Far * _scale * spread && group.AgainstNextCentre > 1 / Far;
    }

    /// <summary>The centre of a cluster that splits is far from its parts too, but lies between them.</summary>
    private bool IsPartOfSplit(Group group) =>
        _groups.Any(other =>
            other.Flow.From == group.Flow.From && other.Flow.To != group.Flow.To && LiesOpposite(other, group)
        );

    /// <summary>
    /// Seen from their centre, the largest part has another that is as far, at a right angle or more. The parts may have
    /// drifted, so half as far and 60 degrees are enough.
    /// </summary>
    private bool LiesOpposite(Group other, Group group)
    {
        double between = _scale * _after.DistanceBetween(group.Flow.To, other.Flow.To);
        double atSixtyDegrees =
            group.FromOldCentre + other.FromOldCentre - Math.Sqrt(group.FromOldCentre * other.FromOldCentre);
        return 4 * other.FromOldCentre > group.FromOldCentre && between > atSixtyDegrees;
    }

    /// <summary>The flows that make up a fair part of their new cluster.</summary>
    private static Group[] GroupsOf(IdFlow[] flows, ScoredRows before, ScoredRows after)
    {
        ILookup<(uint, uint), int> rowsOfFlow = Enumerable
            .Range(0, Math.Min(before.Count, after.Count))
            .Where(row => float.IsFinite(before[row].Nearest + after[row].Nearest))
            .ToLookup(row => (before[row].Number, after[row].Number));
        Dictionary<uint, long> newSizes = flows
            .GroupBy(flow => flow.To)
            .ToDictionary(cluster => cluster.Key, cluster => cluster.Sum(flow => flow.Count));

        Group GroupOf(IdFlow flow)
        {
            int[] rows = [.. rowsOfFlow[(flow.From, flow.To)]];
            double[] counts = Array.ConvertAll(rows, row => (double)after[row].Count);
            double Median(Converter<int, double> figure) =>
                NumberSummary.MedianOf(Array.ConvertAll(rows, figure), counts);
            return new Group(
                flow,
                (double)flow.Count / newSizes[flow.To],
                Median(row => before[row].Nearest),
                Median(row => after[row].Nearest),
                Median(row => before[row].Nearest / before[row].Second)
            );
        }

        return
        [
            .. flows
                .Where(flow => flow.From != ScoredRows.NoCluster && flow.To != ScoredRows.NoCluster && flow.Count > 0)
                .Where(flow =>
                    flow.Count >= PartOfCluster * newSizes[flow.To] && rowsOfFlow.Contains((flow.From, flow.To))
                )
                .Select(GroupOf),
        ];
    }

    /// <summary>The rows of a flow. The distances are squared, and are the medians over its rows.</summary>
    private sealed record Group(
        IdFlow Flow,
        double ShareOfCluster,
        double FromOldCentre,
        double FromNewCentre,
        double AgainstNextCentre
    )
    {
        internal double Remoteness => FromOldCentre / FromNewCentre;
    }
}
