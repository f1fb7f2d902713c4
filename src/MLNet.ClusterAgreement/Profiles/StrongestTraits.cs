namespace MLNet.ClusterAgreement;

/// <summary>Finds the strongest traits of each cluster, among any number of traits.</summary>
internal sealed class StrongestTraits
{
    private const int MaxKept = 20;

    // Each queue has its weakest trait first. Of equally strong ones, the earlier trait stays.
    private readonly PriorityQueue<Found, (double Strength, int Earliness)>[] _kept;
    private readonly int _clustersInGrid;

    /// <param name="traits">The traits.</param>
    /// <param name="rows">The rows, with the clusters numbered largest first.</param>
    /// <param name="clustersInGrid">For how many clusters <see cref="ContrastsOf"/> answers.</param>
    /// <param name="parallelism">The threads and the token.</param>
    internal StrongestTraits(
        IReadOnlyList<TraitValues> traits,
        WeightedRows rows,
        int clustersInGrid,
        Parallelism parallelism
    )
    {
        _kept = [.. Enumerable.Range(0, rows.ClusterCount).Select(_ => new PriorityQueue<Found, (double, int)>())];
        _clustersInGrid = Math.Min(clustersInGrid, rows.ClusterCount);
        ((int, double)[] kinds, int[] kindOfRow) = rows.Kinds();
        parallelism.For(traits.Count, () =>
        {
            var ranked = new RankedTrait(rows, kinds, kindOfRow);
            return number =>
            {
                ranked.Rank(traits[number]);
                lock (_kept)
                {
                    Offer(ranked, traits[number], number);
                }
            };
        });
    }

    internal IReadOnlyList<ClusterTrait> Of(int cluster) =>
        [.. _kept[cluster].UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element.Trait)];

    /// <summary>The contrast of one of a cluster's traits in each of the first clusters.</summary>
    internal double[] ContrastsOf(int cluster, ClusterTrait trait) =>
        _kept[cluster].UnorderedItems.First(item => item.Element.Trait == trait).Element.Contrasts;

    private void Offer(RankedTrait ranked, TraitValues values, int number)
    {
        double[]? contrasts = null;
        for (int cluster = 0; cluster < _kept.Length; cluster++)
        {
            (double Strength, int Earliness) priority = (Math.Abs(ranked.Contrast(cluster)), -number);
            PriorityQueue<Found, (double, int)> kept = _kept[cluster];
            bool isTooWeak =
                kept.Count == MaxKept
                && kept.TryPeek(out _, out (double, int) weakest)
                && priority.CompareTo(weakest) < 0;
            if (double.IsNaN(priority.Strength) || isTooWeak)
            {
                continue;
            }

            contrasts ??= [.. Enumerable.Range(0, _clustersInGrid).Select(ranked.Contrast)];
            kept.Enqueue(new Found(ranked.ToTrait(values.Subject(), cluster), contrasts), priority);
            if (kept.Count > MaxKept)
            {
                kept.Dequeue();
            }
        }
    }

    private sealed record Found(ClusterTrait Trait, double[] Contrasts);
}
