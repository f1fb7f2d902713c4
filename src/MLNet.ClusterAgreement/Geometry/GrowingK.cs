namespace MLNet.ClusterAgreement;

/// <summary>The search for the many topics of embeddings, whose silhouette rises slowly and with small dips.</summary>
internal static class GrowingK
{
    private const double Growth = 1.22;
    private const int MinRowsOfCluster = 15;

    // Past this, one k takes minutes, and nobody reads the clusters.
    private const int MaxK = 200;

    // A silhouette below this share of the best is past its peak, and in no dip.
    private const double PastPeak = 0.85;

    // The peak is flat, and a k within this share of it mostly splits fewer topics.
    private const double NearPeak = 0.95;

    /// <summary>The next k to try, or null to stop.</summary>
    internal static int? Next(List<GeometryCandidate> tried, int rowCount)
    {
        int next = (int)Math.Round(Growth * tried[^1].NumberOfClusters);
        bool holdsUp = tried[^1].Metrics.Silhouette >= PastPeak * tried.Max(candidate => candidate.Metrics.Silhouette);
        return holdsUp && next > tried[^1].NumberOfClusters && next <= Math.Min(MaxK, rowCount / MinRowsOfCluster)
            ? next
            : null;
    }

    /// <summary>If the peak lies past the usual values of k, the smallest k past them that is near it. Otherwise null.</summary>
    internal static GeometryCandidate? Choose(List<GeometryCandidate> tried, int largestUsual)
    {
        GeometryCandidate best = tried.MaxBy(candidate => candidate.Metrics.Silhouette)!;
        return best.NumberOfClusters <= largestUsual
            ? null
            : tried.Find(candidate =>
                candidate.NumberOfClusters > largestUsual
                && candidate.Metrics.Silhouette >= NearPeak * best.Metrics.Silhouette
            );
    }

    /// <summary>For a search that ran out of rows before the silhouette peaked. A still larger k would not help.</summary>
    internal static AgreementWarning WarningOfNoPeak(int largest) =>
        new(
            AgreementWarningCode.BestAtEdgeOfRange,
            $"The silhouette still rises at {SweepRange.Name(largest)}, where the search stops. The rows may hold that many topics. But for vectors that were made from counts of words, as by LSA or PCA, it rises without end, and these clusters are too small. For those, set NumbersOfClusters to a range such as 2 to 10."
        );
}
