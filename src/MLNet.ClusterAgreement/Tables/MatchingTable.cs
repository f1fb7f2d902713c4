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
    internal MatchingTable(SparseCounts counts, LabelSet reference, LabelSet predicted, long skippedRowCount = 0)
    {
        (Counts, int[]? keptRows, int[]? keptColumns) = EmptyClusters.Drop(counts);
        TableLimits.CheckClusters(Math.Max(Counts.RowCount, Counts.ColumnCount));
        Reference = reference.Keep(keptRows);
        Predicted = predicted.Keep(keptColumns);
        SkippedRowCount = skippedRowCount;
    }

    /// <summary>The labels of the rows, as invariant text: ordered by value for numbers and keys, ordinally for text, with missing ones last.</summary>
    public IReadOnlyList<string> ReferenceLabels => Reference;

    /// <summary>The labels of the columns, ordered like <see cref="ReferenceLabels"/>.</summary>
    public IReadOnlyList<string> PredictedLabels => Predicted;

    /// <summary>The number of objects in each reference cluster: the row totals.</summary>
    public IReadOnlyList<long> ReferenceClusterSizes => Array.AsReadOnly(Counts.RowSizes);

    /// <summary>The number of objects in each predicted cluster: the column totals.</summary>
    public IReadOnlyList<long> PredictedClusterSizes => Array.AsReadOnly(Counts.ColumnSizes);

    /// <summary>The number of objects in the table. Skipped rows are not among them.</summary>
    public long ObjectCount => Counts.Total;

    /// <summary>The number of rows left out because a label was missing.</summary>
    public long SkippedRowCount { get; }

    /// <summary>The number of non-zero cells.</summary>
    public int CellCount => Counts.Counts.Length;

    /// <summary>The non-zero cells, by row and then by column.</summary>
    public IEnumerable<MatchingCell> Cells => Counts.Cells();

    internal SparseCounts Counts { get; }

    internal LabelSet Reference { get; }

    internal LabelSet Predicted { get; }

    /// <summary>The number of objects in both the reference cluster and the predicted cluster at these positions.</summary>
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

    /// <summary>Adds up the tables of shards of one data set. Clusters with the same label are the same cluster.</summary>
    /// <remarks>Singletons made by <see cref="MissingLabelPolicy.Separate"/> stay apart, and skipped rows add up.</remarks>
    /// <exception cref="ArgumentException">A table is null, or the total is past 2^63 - 1.</exception>
    public static MatchingTable Merge(IEnumerable<MatchingTable> tables)
    {
        ArgumentNullException.ThrowIfNull(tables);
        MatchingTable[] shards = [.. tables];
        int absent = Array.FindIndex(shards, table => table is null);
        return absent < 0 ? TableMerger.Merge(shards) : throw new ArgumentException($"Table {absent} is null. Leave out shards that have no table.", nameof(tables));
    }

    /// <inheritdoc cref="Merge(IEnumerable{MatchingTable})"/>
    public static MatchingTable Merge(params MatchingTable[] tables) => Merge((IEnumerable<MatchingTable>)tables);
}
