using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Finds the warnings of one evaluation. It runs no matching and no expectation, so it stays cheap.</summary>
internal static class MetricWarnings
{
    private const double MostAboveMacro = 0.2;
    private const int ClustersNamed = 3;

    internal static IEnumerable<AgreementWarning> Find(ClusterAgreementMetrics metrics)
    {
        MatchingTable table = metrics.Table;
        if (table.SkippedRowCount > 0)
        {
            double share = table.SkippedRowCount / ((double)table.SkippedRowCount + table.ObjectCount);
            yield return new(AgreementWarningCode.SkippedRows,
                $"Skipped {Quantity(table.SkippedRowCount, "row")} ({Percent(share)}) with a missing label or prediction. The indices describe the other {Number(table.ObjectCount)}.");
        }

        (string Name, LabelSet Labels)[] sides = [("reference", table.Reference), ("predicted", table.Predicted)];
        List<AgreementIndex> undefined = [.. AgreementIndex.PairCountingAndMacro.Where(index => double.IsNaN(metrics[index]))];
        if (undefined.Count > 0)
        {
            if (table.Reference.Count == 1)
            {
                undefined.Add(AgreementIndex.NormalizedClusteringAccuracy);
            }

            IEnumerable<string> causes = sides.Where(side => side.Labels.Count == 1 || side.Labels.Count == table.ObjectCount)
                .Select(side => $"the {side.Name} partition is {(side.Labels.Count == 1 ? "one cluster" : "all singletons")}");
            yield return new(AgreementWarningCode.UndefinedIndex,
                $"Since {string.Join(" and ", causes)}, these indices have a zero denominator and are NaN: {string.Join(", ", undefined)}.");
        }

        foreach ((string name, LabelSet labels) in sides)
        {
            if (labels.Kind == LabelKind.Real && labels.Take(labels.NamedCount).FirstOrDefault(label => !double.IsInteger(NumberText.Parse(label))) is string fraction)
            {
                yield return new(AgreementWarningCode.FractionalLabels,
                    $"The {name} label {fraction} is not a whole number. Check that the column holds labels, not scores or features.");
            }

            if (labels.HasRoundedIds)
            {
                yield return new(AgreementWarningCode.RoundedIds,
                    $"The {name} labels are Single and reach 2^24 (16,777,216), where different ids round to one value. Load them as text or Int64.");
            }
        }

        if (metrics.AdjustedRand - metrics.MacroAdjustedRand > MostAboveMacro)
        {
            yield return new(AgreementWarningCode.HiddenClusters,
                $"AdjustedRand is {Score(metrics.AdjustedRand, 2)} but MacroAdjustedRand is {Score(metrics.MacroAdjustedRand, 2)}: large clusters hide poor small ones. "
                + $"Worst reference clusters: {Worst(metrics.ReferenceClusters)}. Worst predicted clusters: {Worst(metrics.PredictedClusters)}.");
        }
    }

    private static string Worst(IReadOnlyList<ClusterScores> clusters)
    {
        string[] named = [.. ClusterOrder.WorstFirst(clusters).Take(ClustersNamed).Where(cluster => cluster.AdjustedWallace < 1)
            .Select(cluster => $"'{Shorten(cluster.Label)}' ({Score(cluster.AdjustedWallace, 2)})")];
        return named.Length == 0 ? "none below 1" : string.Join(", ", named);
    }
}
