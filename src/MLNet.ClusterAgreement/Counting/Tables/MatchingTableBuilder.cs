using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Counts rows or batches as they come, in memory that follows the non-zero cells, and gives a table at any time.
/// Not thread-safe: use one builder a thread and <see cref="MatchingTable.Merge(MatchingTable[])"/> their tables.
/// </summary>
/// <remarks>
/// Labels may have the types that <c>MatchingTable.FromLabels</c> takes. Where the type changes between calls, labels
/// that read the same are one cluster. A call that throws <see cref="ArgumentException"/> adds nothing.
/// </remarks>
public sealed class MatchingTableBuilder
{
    private readonly CountingRules _rules;
    private readonly List<Tally> _tallies = [];

    /// <summary>Starts with no rows.</summary>
    /// <param name="options">
    /// The policies for missing labels and the number of threads, or null for the defaults.
    /// </param>
    public MatchingTableBuilder(MatchingTableOptions? options = null) => _rules = new CountingRules(options);

    /// <summary>The number of rows added so far, those with missing labels included.</summary>
    public long RowCount { get; private set; }

    /// <summary>Adds one row, or <paramref name="count"/> equal ones.</summary>
    /// <exception cref="ArgumentException">
    /// The count is negative, the total would pass 2^63 - 1, or the labels are refused.
    /// </exception>
    public void Add<TReference, TPredicted>(TReference reference, TPredicted predicted, long count = 1)
    {
        long rowCount = TableLimits.AddObjects(RowCount, count >= 0 ? count : ObjectCounts.FromNumber(count));
        if (_rules.CanRefuseRows && count > 0)
        {
            _rules.CheckLabels(reference, predicted);
        }
        else if (typeof(TPredicted) == typeof(object))
        {
            // An encoder keeps what it has seen, so the second label must not fail after the first was encoded.
            _ = LabelText.Of(predicted);
        }

        TallyOf<TReference, TPredicted>().AddLabels(reference, predicted, count);
        RowCount = rowCount;
    }

    /// <summary>Adds a batch of rows, paired by position.</summary>
    /// <exception cref="ArgumentException">
    /// The lengths differ, the total would pass 2^63 - 1, or the labels are refused.
    /// </exception>
    public void AddRange<TReference, TPredicted>(IEnumerable<TReference> reference, IEnumerable<TPredicted> predicted)
    {
        ArgumentNullException.ThrowIfNull(reference);
        ArgumentNullException.ThrowIfNull(predicted);
        if (
            SequenceCounting.TryGetSpan(reference, out ReadOnlySpan<TReference> rows)
            && SequenceCounting.TryGetSpan(predicted, out ReadOnlySpan<TPredicted> columns)
        )
        {
            AddRange(rows, columns);
            return;
        }

        Absorb<TReference, TPredicted>(SequenceCounting.Count(reference, predicted, _rules));
    }

    /// <inheritdoc cref="AddRange{TReference, TPredicted}(IEnumerable{TReference}, IEnumerable{TPredicted})"/>
    [OverloadResolutionPriority(1)]
    public void AddRange<TReference, TPredicted>(TReference[] reference, TPredicted[] predicted) =>
        AddRange((IEnumerable<TReference>)reference, predicted);

    /// <inheritdoc cref="AddRange{TReference, TPredicted}(IEnumerable{TReference}, IEnumerable{TPredicted})"/>
    public void AddRange<TReference, TPredicted>(Span<TReference> reference, Span<TPredicted> predicted) =>
        AddRange((ReadOnlySpan<TReference>)reference, (ReadOnlySpan<TPredicted>)predicted);

    /// <inheritdoc cref="AddRange{TReference, TPredicted}(IEnumerable{TReference}, IEnumerable{TPredicted})"/>
    public void AddRange<TReference, TPredicted>(
        ReadOnlySpan<TReference> reference,
        ReadOnlySpan<TPredicted> predicted
    ) => Absorb<TReference, TPredicted>(SpanCounting.CountBatch(reference, predicted, _rules));

    /// <summary>The table of the rows so far. Rows added later do not change it.</summary>
    public MatchingTable Build() =>
        _tallies.Count == 1 ? _tallies[0].ToTable() : MatchingTable.Merge(_tallies.Select(tally => tally.ToTable()));

    private void Absorb<TReference, TPredicted>(Tally batch)
    {
        long rowCount = TableLimits.AddObjects(RowCount, batch.Total);
        TallyOf<TReference, TPredicted>().Absorb(batch);
        RowCount = rowCount;
    }

    private Tally<TReference, TPredicted> TallyOf<TReference, TPredicted>()
    {
        foreach (Tally tally in _tallies)
        {
            if (tally is Tally<TReference, TPredicted> found)
            {
                return found;
            }
        }

        var added = Tally<TReference, TPredicted>.Create(_rules);
        _tallies.Add(added);
        return added;
    }
}
