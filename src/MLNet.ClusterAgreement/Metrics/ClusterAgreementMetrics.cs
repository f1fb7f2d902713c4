namespace MLNet.ClusterAgreement;

/// <summary>
/// How well a clustering agrees with known labels, overall and cluster by cluster. Immutable and thread-safe.
/// Everything but the pair counts is computed from the table on first use.
/// </summary>
public sealed partial class ClusterAgreementMetrics
{
    private readonly Lazy<IReadOnlyList<ClusterScores>> _referenceClusters;
    private readonly Lazy<IReadOnlyList<ClusterScores>> _predictedClusters;
    private readonly Lazy<PartitionScores> _referenceScores;
    private readonly Lazy<PartitionScores> _predictedScores;
    private readonly Lazy<Diagnosis> _diagnosis;
    private readonly Lazy<IReadOnlyList<AgreementFinding>> _findings;
    private readonly Lazy<IReadOnlyList<ClassScores>> _classes;
    private readonly Lazy<double> _balanced;
    private readonly Lazy<MacroIndices> _macro;
    private readonly Lazy<Entropies> _entropies;
    private readonly Lazy<IReadOnlyList<AgreementWarning>> _warnings;

    /// <summary>Evaluates a table.</summary>
    /// <exception cref="ArgumentException">The table has fewer than two objects.</exception>
    public ClusterAgreementMetrics(MatchingTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        if (table.ObjectCount < 2)
        {
            throw new ArgumentException($"Comparing partitions takes at least two usable rows, but there {(table.ObjectCount == 1 ? "is one" : "are none")}. " + (table.SkippedRowCount > 0
                ? $"Skipped for a missing label: {DisplayText.Quantity(table.SkippedRowCount, "row")}. Check the columns, or keep such rows with the policy Group or Separate."
                : "Check that the data is not empty or filtered away."));
        }

        Table = table;
        PairCounts = table.Sums is { } sums ? PairCounts.FromSums(sums.Objects, sums.InCells, sums.InRows, sums.InColumns) : PairCounts.Of(table.Counts);
        SetMatching = new SetMatchingIndices(table);
        _referenceScores = new(() => new PartitionScores(table.Counts, table.Reference, table.Predicted));
        _predictedScores = new(() => new PartitionScores(table.Counts.Transposed, table.Predicted, table.Reference));
        _referenceClusters = new(() => ReferenceScores.All());
        _predictedClusters = new(() => PredictedScores.All());
        _diagnosis = new(() => new Diagnosis(table, PairCounts));
        _findings = new(() => Array.AsReadOnly(Diagnosis.CostliestFindings(int.MaxValue)));
        _classes = new(() => Array.AsReadOnly(Enumerable.Range(0, table.Reference.Count).Select(Diagnosis.ClassAt).ToArray()));
        _balanced = new(() => BalancedIndex.Of(table.Counts));
        _macro = new(() => PairCounts.AreIdentical ? MacroIndices.Identical : MacroIndices.Of(ReferenceScores, PredictedScores));
        _entropies = new(() => new Entropies(table.Counts));
        _warnings = new(() => [.. MetricWarnings.Find(this)]);
    }

    /// <summary>The table that everything here is computed from.</summary>
    public MatchingTable Table { get; }

    /// <summary>The exact numbers of pairs.</summary>
    public PairCounts PairCounts { get; }

    /// <summary>The number of rows left out because a label was missing.</summary>
    public long SkippedRowCount => Table.SkippedRowCount;

    /// <summary>Every split class and every mixed cluster, costliest first. The costs add up to 1 - <see cref="AdjustedRand"/>.</summary>
    public IReadOnlyList<AgreementFinding> Findings => _findings.Value;

    /// <summary>What became of each reference cluster, in table order. The costs add up to 1 - <see cref="AdjustedRand"/>.</summary>
    public IReadOnlyList<ClassScores> Classes => _classes.Value;

    /// <summary>The paper's scores of the reference clusters, in table order. A low score means that the class was split up.</summary>
    public IReadOnlyList<ClusterScores> ReferenceClusters => _referenceClusters.Value;

    /// <summary>The paper's scores of the predicted clusters, in table order. A low score means that the cluster mixes classes.</summary>
    public IReadOnlyList<ClusterScores> PredictedClusters => _predictedClusters.Value;

    /// <summary>What to know before trusting the numbers.</summary>
    public IReadOnlyList<AgreementWarning> Warnings => _warnings.Value;

    /// <summary>The one-to-one mapping of predicted clusters to reference labels that gets the most objects right.</summary>
    /// <exception cref="NotSupportedException">
    /// Finding it would take more than 500 million steps, which takes very many clusters that barely agree. The other indices still work.
    /// </exception>
    public ClusterMapping BestMapping => SetMatching.Mapping;

    internal PartitionScores ReferenceScores => _referenceScores.Value;

    internal PartitionScores PredictedScores => _predictedScores.Value;

    internal Diagnosis Diagnosis => _diagnosis.Value;

    internal double Balanced => _balanced.Value;

    internal MacroIndices Macro => _macro.Value;

    internal Entropies Entropies => _entropies.Value;

    internal SetMatchingIndices SetMatching { get; init; }

    /// <summary>The value of an index, or NaN where it is undefined.</summary>
    /// <exception cref="NotSupportedException">The index needs a matching that is past its limit: see <see cref="BestMapping"/>.</exception>
    public double this[AgreementIndex index] => (index ?? throw new ArgumentNullException(nameof(index))).ValueOf(this);

    /// <summary>Splits an index into its blocks, and each block into the contributions of the clusters.</summary>
    public IndexDecomposition Decompose(PairCountingIndex index)
    {
        ArgumentNullException.ThrowIfNull(index);
        return new IndexDecomposition(this, index);
    }

    /// <summary>The interval of an index, if the rows are a random sample. It costs two formulas for each non-zero cell.</summary>
    /// <remarks>It is the jackknife's, widened by what one more object could change, so that it also covers where errors are rare.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The level is not between 0 and 1.</exception>
    public ConfidenceInterval GetConfidenceInterval(PairCountingIndex index, double level = 0.95)
    {
        ArgumentNullException.ThrowIfNull(index);
        ConfidenceInterval.CheckLevel(level);
        ObjectInfluence influence = index.InfluenceIn(this);
        double standardError = Jackknife.StandardErrorOf(Table.Counts, influence);
        return new ConfidenceInterval(this[index], standardError, MissedObject.Of(Table.Counts, influence), level, index.Minimum, index.Maximum);
    }
}
