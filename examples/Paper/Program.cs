using MLNet.ClusterAgreement;

// Table 5: how many proteins of each site are in each of four clusters.
long[,] counts =
{
    { 5, 0, 137, 1 },
    { 8, 0, 1, 68 },
    { 0, 1, 0, 1 },
    { 1, 0, 0, 1 },
    { 0, 0, 1, 34 },
    { 2, 18, 0, 0 },
    { 0, 5, 0, 0 },
    { 46, 1, 4, 1 },
};
string[] sites = ["cp", "im", "imL", "imS", "imU", "om", "omL", "pp"];
var metrics = new ClusterAgreementMetrics(MatchingTable.FromCounts(counts, sites, ["Z1", "Z2", "Z3", "Z4"]));

// Table 6: the scores and the weight of each class and each cluster.
Console.WriteLine("     Wallace  Adjusted  Weight");
foreach (ClusterScores scores in metrics.ReferenceClusters.Concat(metrics.PredictedClusters))
{
    Console.WriteLine(
        $"{scores.Label, -4} {scores.Wallace, 7:F2} {scores.AdjustedWallace, 9:F2} {scores.Weight, 7:F3}"
    );
}

// Table 7: the four blocks of the Rand index. The paper's weights add up to 2.
foreach (DecompositionComponent block in metrics.Decompose(AgreementIndex.Rand).Components)
{
    Console.WriteLine($"{block.Index} {block.Value:F2}, weight {2 * block.Weight:F2}");
}

// What the paper could not say: which classes make an index, and which one to mend.
Console.WriteLine(metrics.Explain(AgreementIndex.Jaccard));
