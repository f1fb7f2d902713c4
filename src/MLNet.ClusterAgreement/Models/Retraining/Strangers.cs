namespace MLNet.ClusterAgreement;

/// <summary>
/// Finds the groups of rows that the previous model put in a cluster only because it must put every row
/// somewhere. They are no evidence that the cluster lives on.
/// </summary>
internal static class Strangers
{
    // In squared distances: over three times as far from the old centre as from the new one.
    private const double FarAgainstSpread = 10;

    // Also squared: a group that has gone under a third of the way to the next old centre has only drifted.
    private const double FarAgainstNextCentre = 0.1;

    private const double MostOfCluster = 0.8;
    private const double PartOfCluster = 0.1;

    /// <summary>The flows of strangers. None unless both models show their distances.</summary>
    internal static IdFlow[] Among(IdFlow[] flows, ScoredRows before, ScoredRows after)
    {
        Group[] groups = before.HasDistances && after.HasDistances ? GroupsOf(flows, before, after) : [];
        if (groups.Length == 0)
        {
            return [];
        }

        // The models may scale their features differently. The cluster that fits its old place best shows by how much.
        double usual = groups
            .Where(group => group.ShareOfCluster >= MostOfCluster && group.Remoteness > 0)
            .Select(group => group.Remoteness)
            .DefaultIfEmpty(double.NaN)
            .Min();
        // Any distance is far against a cluster of one row, or of equal rows. So no spread counts as below the typical one.
        double typicalSpread = NumberSummary.MedianOf(
            Array.ConvertAll(groups, group => group.FromNewCentre),
            Array.ConvertAll(groups, group => (double)group.Flow.Count)
        );
        Group[] remote = Array.FindAll(groups, group =>
            group.FromOldCentre > FarAgainstSpread * usual * Math.Max(group.FromNewCentre, typicalSpread)
        );

        // The centre of a cluster that splits is far from its parts too, but lies between them. Seen from it, the
        // largest part has another that is as far, at a right angle or more. The parts may have drifted, so half
        // as far and 60 degrees are enough.
        bool AreSiblings(Group first, Group second) =>
            first.Flow.From == second.Flow.From
            && first.Flow.To != second.Flow.To
            && 4 * second.FromOldCentre > first.FromOldCentre
            && usual * after.DistanceBetween(first.Flow.To, second.Flow.To)
                > first.FromOldCentre + second.FromOldCentre - Math.Sqrt(first.FromOldCentre * second.FromOldCentre);
        return
        [
            .. remote
                .Where(group => group.AgainstNextCentre > FarAgainstNextCentre)
                .Where(group => !groups.Any(other => AreSiblings(group, other)))
                .Select(group => group.Flow),
        ];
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
