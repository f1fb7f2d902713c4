using System.Text.Json.Serialization;

namespace MLNet.ClusterAgreement;

/// <summary>
/// How well a clustering agrees with known labels, overall and cluster by cluster. Immutable and thread-safe.
/// Everything but the pair counts is computed from the table on first use.
/// </summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed partial class ClusterAgreementMetrics
{
    private DeferredResults? _deferred;

    /// <summary>Evaluates a table.</summary>
    /// <exception cref="ArgumentException">The table has fewer than two objects.</exception>
    public ClusterAgreementMetrics(MatchingTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        if (table.ObjectCount < 2)
        {
            throw new ArgumentException(
                $"Comparing partitions takes at least two usable rows, but there {(table.ObjectCount == 1 ? "is one" : "are none")}. "
                    + (
                        table.SkippedRowCount > 0
                            ? $"Skipped for a missing label: {DisplayText.Quantity(table.SkippedRowCount, "row")}. Check the columns, or keep such rows with the policy Group or Separate."
                            : "Check that the data is not empty or filtered away."
                    )
            );
        }

        Table = table;
        PairCounts = table.Sums is { } sums
            ? PairCounts.FromSums(sums.Objects, sums.InCells, sums.InRows, sums.InColumns)
            : PairCounts.Of(table.Counts);
        SetMatching = new SetMatchingIndices(table);
    }

    /// <summary>The table that everything here is computed from.</summary>
    public MatchingTable Table { get; }

    /// <summary>The exact numbers of pairs.</summary>
    public PairCounts PairCounts { get; }

    /// <summary>The number of rows left out because a label was missing.</summary>
    public long SkippedRowCount => Table.SkippedRowCount;

    /// <summary>
    /// The share of the labelled rows that was judged, from 0 to 1. The others got no cluster, so the indices say
    /// nothing about them. NaN for JSON with skipped rows that release 0.3.0 or an earlier one wrote.
    /// </summary>
    public double Coverage =>
        Table.Lost is null
            ? double.NaN
            : Table.ObjectCount / (Table.ObjectCount + (double)Table.Lost.Sum(lost => lost.Count));

    /// <summary>
    /// Every split class and every mixed cluster, costliest first. The costs add up to 1 - <see cref="AdjustedRand"/>.
    /// </summary>
    public IReadOnlyList<AgreementFinding> Findings => Explain().Findings;

    /// <summary>
    /// What became of each reference cluster, in table order. The costs add up to 1 - <see cref="AdjustedRand"/>.
    /// </summary>
    public IReadOnlyList<ClassScores> Classes => Deferred.Classes.Value;

    /// <summary>
    /// The paper's scores of the reference clusters, in table order. A low score means that the class was split up.
    /// </summary>
    public IReadOnlyList<ClusterScores> ReferenceClusters => Deferred.ReferenceClusters.Value;

    /// <summary>
    /// The paper's scores of the predicted clusters, in table order. A low score means that the cluster mixes classes.
    /// </summary>
    public IReadOnlyList<ClusterScores> PredictedClusters => Deferred.PredictedClusters.Value;

    /// <summary>What to know before trusting the numbers.</summary>
    public IReadOnlyList<AgreementWarning> Warnings => Deferred.Warnings.Value;

    /// <summary>
    /// The one-to-one mapping of predicted clusters to reference labels that gets the most objects right.
    /// </summary>
    /// <exception cref="NotSupportedException">
    /// Finding it would take more than 500 million steps, which takes very many clusters that barely agree. The other
    /// indices still work.
    /// </exception>
    public ClusterMapping BestMapping => SetMatching.Mapping;

    internal PartitionScores ReferenceScores => Deferred.ReferenceScores.Value;

    internal PartitionScores PredictedScores => Deferred.PredictedScores.Value;

    internal Diagnosis Diagnosis => Deferred.Diagnosis.Value;

    internal double Balanced => Deferred.Balanced.Value;

    internal MacroIndices Macro => Deferred.Macro.Value;

    internal Entropies Entropies => Deferred.Entropies.Value;

    internal SetMatchingIndices SetMatching { get; init; }

    /// <summary>The objects by their sampling key, where that is known.</summary>
    internal Lazy<GroupedTable>? Groups { get; init; }

    /// <summary>What the columns of the data showed. It is set before the metrics are handed out.</summary>
    internal IReadOnlyList<AgreementWarning> WarningsOfColumns { get; set; } = [];

    /// <summary>The value of an index, or NaN where it is undefined.</summary>
    /// <exception cref="NotSupportedException">
    /// The index needs a matching that is past its limit: see <see cref="BestMapping"/>.
    /// </exception>
    public double this[AgreementIndex index] => (index ?? throw new ArgumentNullException(nameof(index))).ValueOf(this);

    /// <summary>Reads the JSON of metrics, of a table, or of a ranking's best result.
    /// Every number is computed anew from the stored table.</summary>
    /// <exception cref="FormatException">The JSON is malformed, inconsistent or of a later format version.</exception>
    /// <exception cref="ArgumentException">The table has fewer than two objects.</exception>
    public static ClusterAgreementMetrics FromJson(string json) => new(MatchingTable.FromJson(json));

    /// <summary>
    /// Says which mistakes, classes and clusters keep <see cref="AdjustedRand"/> from 1, and what to mend first.
    /// </summary>
    public IndexExplanation Explain() => Deferred.Explanation.Value;

    /// <summary>
    /// Says which mistakes, classes and clusters keep an index from a perfect score, and what to mend first.
    /// </summary>
    /// <param name="index">
    /// Any pair-counting index, or any index from information theory but
    /// <see cref="AgreementIndex.MutualInformation"/>.
    /// </param>
    /// <exception cref="ArgumentException">The index is another one.</exception>
    public IndexExplanation Explain(AgreementIndex index)
    {
        ArgumentNullException.ThrowIfNull(index);
        if (!index.CanBeExplained)
        {
            string explained = string.Join(", ", AgreementIndex.All.Where(other => other.CanBeExplained));
            throw new ArgumentException($"{index} can't be explained by class. These can: {explained}.", nameof(index));
        }

        return index == AgreementIndex.AdjustedRand ? Explain() : new IndexExplanation(this, index);
    }

    /// <summary>
    /// Splits an index into the paper's blocks, and each block into the contributions of the clusters.
    /// </summary>
    public IndexDecomposition Decompose(PairCountingIndex index)
    {
        ArgumentNullException.ThrowIfNull(index);
        return new IndexDecomposition(this, index);
    }

    /// <summary>
    /// Which classes make this clustering better or worse than another of the same rows, the largest change first.
    /// </summary>
    /// <remarks>
    /// The gains add up to the difference in <see cref="AdjustedRand"/>. Only the tables are needed, so the baseline
    /// may come from JSON.
    /// </remarks>
    /// <exception cref="ArgumentException">The baseline has other classes, or other sizes of them.</exception>
    public IReadOnlyList<ClassGain> GetGainsOver(ClusterAgreementMetrics baseline)
    {
        ArgumentNullException.ThrowIfNull(baseline);
        Gains gains = Gains.Between(baseline, this, out string mismatch)
            ?? throw new ArgumentException(
                $"Gains compare two clusterings of the same labelled rows, but {mismatch}. Evaluate both on the same data.",
                nameof(baseline)
            );
        return
        [
            .. Enumerable
                .Range(0, gains.OfRow.Length)
                .OrderByDescending(row => Math.Abs(gains.OfRow[row]))
                .Select(gains.At),
        ];
    }

    /// <summary>
    /// The interval of an index, if the rows are a random sample. It costs two formulas for each non-zero cell.
    /// </summary>
    /// <remarks>
    /// It is the jackknife's, widened by what one more object could change, so that it also covers where errors are
    /// rare.
    /// </remarks>
    /// <exception cref="ArgumentOutOfRangeException">The level is not between 0 and 1.</exception>
    public ConfidenceInterval GetConfidenceInterval(PairCountingIndex index, double level = 0.95) =>
        GetConfidenceInterval((AgreementIndex)index, level);

    /// <summary>
    /// The interval of a pair-counting index or of <see cref="BalancedAdjustedRand"/>. With a sampling key, it allows
    /// for rows that belong together.
    /// </summary>
    /// <exception cref="ArgumentException">The index is another one, or the level is not between 0 and 1.</exception>
    public ConfidenceInterval GetConfidenceInterval(AgreementIndex index, double level = 0.95)
    {
        ArgumentNullException.ThrowIfNull(index);
        index.RequireInterval(nameof(index));
        ConfidenceInterval.CheckLevel(level);
        return IntervalOf(index, level, CancellationToken.None);
    }

    /// <summary>
    /// The value of every index by its name, for logs and experiment trackers. An index that is undefined, or whose
    /// matching is past its limit, is NaN.
    /// </summary>
    public Dictionary<string, double> ToDictionary() =>
        AgreementIndex.All.ToDictionary(index => index.Name, index => TryGetValue(index) ?? double.NaN);

    /// <summary>
    /// The report: the two main indices, what went wrong, and the matching table. Its wording may change.
    /// </summary>
    public override string ToString() => ResultText.Of(this);

    internal ConfidenceInterval IntervalOf(AgreementIndex index, double level, CancellationToken cancellationToken) =>
        new(this[index], DoubtOf(index.JackknifeIn(this), cancellationToken), level, index.Minimum, index.Maximum);

    /// <summary>The classes that have no judged row, largest first.</summary>
    internal IEnumerable<LostRows> UnjudgedClasses() =>
        Table.Lost is [_, ..] lost
            ? lost.ExceptBy(Table.Reference, rows => rows.Label).OrderByDescending(rows => rows.Count)
            : [];

    /// <summary>Null where the index needs a matching that is past its limit.</summary>
    internal double? TryGetValue(AgreementIndex index)
    {
        try
        {
            return this[index];
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }

    private Doubt DoubtOf(IndexJackknife index, CancellationToken cancellationToken) =>
        Table.HasSamplingKey
            ? Groups?.Value.DoubtOf(index, cancellationToken) ?? Doubt.Unknown
            : new Doubt(index.StandardError(), index.Missed);

    private DeferredResults Deferred =>
        _deferred ?? LazyInitializer.EnsureInitialized(ref _deferred, () => new DeferredResults(this, Table));
}
