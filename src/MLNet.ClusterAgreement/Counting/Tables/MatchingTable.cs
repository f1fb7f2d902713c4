namespace MLNet.ClusterAgreement;

/// <summary>
/// How many objects each reference cluster (a row) shares with each predicted cluster (a column).
/// Immutable and thread-safe. Its memory follows the non-zero cells, and no cluster is empty.
/// </summary>
/// <remarks>
/// A table holds at most 2^63 - 1 objects, 50 million clusters a side and 100 million non-zero cells.
/// Making one with more clusters or cells throws <see cref="NotSupportedException"/>.
/// </remarks>
public sealed partial class MatchingTable
{
    private readonly Lazy<Content> _content;

    /// <summary>Takes over the counts.</summary>
    internal MatchingTable(SparseCounts counts, LabelSet reference, LabelSet predicted, long skippedRowCount = 0)
    {
        (counts, int[]? keptRows, int[]? keptColumns) = EmptyClusters.Drop(counts);
        TableLimits.CheckClusters(Math.Max(counts.RowCount, counts.ColumnCount));
        _content = new(new Content(counts, reference.Keep(keptRows), predicted.Keep(keptColumns)));
        ObjectCount = counts.Total;
        SkippedRowCount = skippedRowCount;
    }

    /// <summary>A table without skipped rows, which is made when more than its sums are asked for.</summary>
    internal MatchingTable(PairSums sums, Func<MatchingTable> make) =>
        (Sums, ObjectCount, _content) = (sums, sums.Objects, new(() => make()._content.Value));

    private MatchingTable(MatchingTable other)
    {
        (Sums, ObjectCount, SkippedRowCount, _content) = (
            other.Sums,
            other.ObjectCount,
            other.SkippedRowCount,
            other._content
        );
        (Threads, Lost, HasSamplingKey, HasUnevenLabels) = (
            other.Threads,
            other.Lost,
            other.HasSamplingKey,
            other.HasUnevenLabels
        );
    }

    /// <summary>
    /// The labels of the rows, as invariant text: ordered by value for numbers and keys, ordinally for text, with
    /// missing ones last.
    /// </summary>
    public IReadOnlyList<string> ReferenceLabels => Reference;

    /// <summary>The labels of the columns, ordered like <see cref="ReferenceLabels"/>.</summary>
    public IReadOnlyList<string> PredictedLabels => Predicted;

    /// <summary>The number of objects in each reference cluster: the row totals.</summary>
    public IReadOnlyList<long> ReferenceClusterSizes => Array.AsReadOnly(Counts.RowSizes);

    /// <summary>The number of objects in each predicted cluster: the column totals.</summary>
    public IReadOnlyList<long> PredictedClusterSizes => Array.AsReadOnly(Counts.ColumnSizes);

    /// <summary>The number of objects in the table. Skipped rows are not among them.</summary>
    public long ObjectCount { get; }

    /// <summary>The number of rows left out because a label was missing.</summary>
    public long SkippedRowCount { get; }

    /// <summary>The number of non-zero cells.</summary>
    public int CellCount => Counts.Counts.Length;

    /// <summary>The non-zero cells, by row and then by column.</summary>
    public IEnumerable<MatchingCell> Cells => Counts.Cells();

    /// <summary>Null unless the counting gave them on the way.</summary>
    internal PairSums? Sums { get; }

    /// <summary>The most threads that anything may use which is worked out from this table.</summary>
    internal int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The labelled rows that are not in the table. Null where stored JSON does not tell.</summary>
    internal IReadOnlyList<LostRows>? Lost { get; init; } = [];

    /// <summary>Whether its rows come in groups, so that the table alone gives no interval.</summary>
    internal bool HasSamplingKey { get; init; }

    /// <summary>Whether its rows are known to be no plain random sample of all rows.</summary>
    internal bool HasUnevenLabels { get; init; }

    /// <summary>The skipped rows that never had a label.</summary>
    internal long UnlabelledCount => SkippedRowCount - (Lost ?? []).Sum(lost => lost.Count);

    internal SparseCounts Counts => _content.Value.Counts;

    internal LabelSet Reference => _content.Value.Reference;

    internal LabelSet Predicted => _content.Value.Predicted;

    /// <summary>
    /// The number of objects in both the reference cluster and the predicted cluster at these positions.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such row or column.</exception>
    public long this[int row, int column]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(row);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, Counts.RowCount);
            ArgumentOutOfRangeException.ThrowIfNegative(column);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(column, Counts.ColumnCount);
            return Counts.CountAt(row, column);
        }
    }

    /// <summary>
    /// Adds up the tables of shards of one data set. Clusters with the same label are the same cluster.
    /// </summary>
    /// <remarks>
    /// Singletons made by <see cref="MissingLabelPolicy.Separate"/> stay apart, and skipped rows add up.
    /// </remarks>
    /// <exception cref="ArgumentException">A table is null, or the total is past 2^63 - 1.</exception>
    public static MatchingTable Merge(IEnumerable<MatchingTable> tables)
    {
        ArgumentNullException.ThrowIfNull(tables);
        MatchingTable[] shards = [.. tables];
        int absent = Array.FindIndex(shards, table => table is null);
        return absent < 0
            ? TableMerger.Merge(shards)
            : throw new ArgumentException(
                $"Table {absent} is null. Leave out shards that have no table.",
                nameof(tables)
            );
    }

    /// <inheritdoc cref="Merge(IEnumerable{MatchingTable})"/>
    public static MatchingTable Merge(params MatchingTable[] tables) => Merge((IEnumerable<MatchingTable>)tables);

    /// <summary>Reads the JSON of a table, or takes the table from that of metrics or of a ranking's best result.</summary>
    /// <exception cref="FormatException">The JSON is malformed, inconsistent or of a later format version.</exception>
    public static MatchingTable FromJson(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return TableJson.Parse(json);
    }

    internal MatchingTable WithLost(IReadOnlyList<LostRows> more) =>
        more.Count == 0 ? this : new(this) { Lost = LostRows.Sum([.. Lost ?? [], .. more]) };

    internal MatchingTable WithUnequalWeights(bool areUnequal) =>
        areUnequal ? new(this) { HasUnevenLabels = true } : this;

    internal MatchingTable WithSamplingKey() => new(this) { HasSamplingKey = true };

    private sealed record Content(SparseCounts Counts, LabelSet Reference, LabelSet Predicted);

    /// <summary>The counts of the largest clusters as a grid, with their totals.</summary>
    public override string ToString() => ResultText.Of(this);
}
