namespace MLNet.ClusterAgreement;

/// <summary>
/// What metrics work out on first use, once. Setting these up costs as much as counting a hundred rows, so that waits
/// too.
/// </summary>
internal sealed class DeferredResults(ClusterAgreementMetrics metrics, MatchingTable table)
{
    internal Lazy<IReadOnlyList<ClusterScores>> ReferenceClusters { get; } = new(() => metrics.ReferenceScores.All());

    internal Lazy<IReadOnlyList<ClusterScores>> PredictedClusters { get; } = new(() => metrics.PredictedScores.All());

    internal Lazy<PartitionScores> ReferenceScores { get; } =
        new(() => new PartitionScores(table.Counts, table.Reference, table.Predicted));

    internal Lazy<PartitionScores> PredictedScores { get; } =
        new(() => new PartitionScores(table.Counts.Transposed, table.Predicted, table.Reference));

    internal Lazy<Diagnosis> Diagnosis { get; } = new(() => new Diagnosis(table, metrics.Explain().Costs));

    internal Lazy<IndexExplanation> Explanation { get; } =
        new(() => new IndexExplanation(metrics, AgreementIndex.AdjustedRand));

    internal Lazy<IReadOnlyList<ClassScores>> Classes { get; } =
        new(() =>
            Array.AsReadOnly(Enumerable.Range(0, table.Reference.Count).Select(metrics.Diagnosis.ClassAt).ToArray())
        );

    internal Lazy<double> Balanced { get; } = new(() => BalancedIndex.Of(table.Counts));

    internal Lazy<MacroIndices> Macro { get; } =
        new(() =>
            metrics.PairCounts.AreIdentical
                ? MacroIndices.Identical
                : MacroIndices.Of(metrics.ReferenceScores, metrics.PredictedScores)
        );

    internal Lazy<Entropies> Entropies { get; } = new(() => new Entropies(table.Counts, table.Threads));

    internal Lazy<IReadOnlyList<AgreementWarning>> Warnings { get; } =
        new(() => [.. metrics.WarningsOfColumns, .. MetricWarnings.Find(metrics)]);
}
