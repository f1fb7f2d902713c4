using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement.Reporting;

/// <summary>The sentences at the top of a report, which name the clusters to look at.</summary>
internal static class Findings
{
    private const double FarBelow = 0.2;
    private const int MostNamed = 3;

    internal static IEnumerable<string> Of(ClusterAgreementMetrics metrics)
    {
        if (metrics.PairCounts.JoinedInReferenceOnly + metrics.PairCounts.JoinedInPredictedOnly == 0)
        {
            yield return "The two partitions are identical.";
        }

        foreach (Side side in Side.Of(metrics))
        {
            ClusterScores[] costly = [.. side.Clusters.Where(cluster => ClusterOrder.Cost(cluster) > 0).OrderByDescending(ClusterOrder.Cost).Take(2)];
            if (costly.Length == 0)
            {
                continue;
            }

            string named = string.Join(" and ", costly.Select(cluster => $"'{Shorten(cluster.Label)}' ({Amount(ClusterOrder.Cost(cluster))})"));
            yield return $"{side.Title} clusters that are {side.Fault}: {side.Adjusted} loses the most to {named}. {Hidden(side, metrics[side.Adjusted])}".TrimEnd();
        }
    }

    // A cluster is hidden if it scores far below the index while weighing less than an equal share.
    private static string Hidden(Side side, double overall)
    {
        int scored = side.Clusters.Count(cluster => cluster.Size > 1);
        ClusterScores[] hidden = [.. ClusterOrder.WorstFirst(side.Clusters.Where(cluster => cluster.AdjustedWallace < overall - FarBelow && cluster.Weight * scored < 0.999))];
        string named = string.Join(", ", hidden.Take(MostNamed).Select(cluster => $"'{Shorten(cluster.Label)}' (score {Score(cluster.AdjustedWallace, 2)})"));
        return hidden.Length == 0 ? ""
            : $"It hides {named}{(hidden.Length > MostNamed ? $" and {Number(hidden.Length - MostNamed)} more" : "")}, which {(hidden.Length == 1 ? "carries" : "together carry")} {Percent(hidden.Sum(cluster => cluster.Weight))} of the weight.";
    }

    private static string Amount(double cost) => cost < 0.0005 ? "under 0.001" : Score(cost, 3);
}
