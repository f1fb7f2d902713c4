namespace MLNet.ClusterAgreement;

/// <summary>A table in the making, for one thread: accumulate codes, absorb other tallies, freeze.</summary>
internal class Tally(LabelEncoder reference, LabelEncoder predicted, CountingRules rules)
{
    internal const int BlockLength = LabelEncoder.BlockLength;

    // From this many labels on, each side is worth a thread.
    private const int ManyLabels = 1 << 16;

    private readonly CellCounter _cells = new(rules.Threads);
    private int _noiseCode = LabelEncoder.Missing;
    private int _codesChecked = 1;

    internal long Total => _cells.Total;

    internal LabelEncoder Reference => reference;

    internal LabelEncoder Predicted => predicted;

    internal void Add(int row, int column, long count)
    {
        if (rules.CanRefuseRows && count > 0)
        {
            CheckMissing([row], [column]);
        }

        _cells.Reserve(reference.Count, predicted.Count, 1);
        _cells.Add(row, column, count);
    }

    internal void Add(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns)
    {
        if (rules.CanRefuseRows)
        {
            CheckMissing(rows, columns);
        }

        _cells.Reserve(reference.Count, predicted.Count, rows.Length);
        _cells.Add(rows, columns);
    }

    /// <summary>Says that so many rows will come, which may be worth a larger grid.</summary>
    internal void Expect(int rows) => _cells.Reserve(reference.Count, predicted.Count, rows);

    /// <summary>Takes the rows of a tally of the same label types and rules, which must not be used again.</summary>
    internal void Absorb(Tally other)
    {
        (int[] rows, int[] columns) = Workers.Both(
            ThreadsFor(other),
            () => reference.Absorb(other.Reference),
            () => predicted.Absorb(other.Predicted)
        );
        _cells.Reserve(reference.Count, predicted.Count, (int)Math.Min(other.Total, int.MaxValue));
        _cells.Absorb(other._cells, rows, columns);
        other._cells.DropWaiting();
    }

    /// <summary>Absorbs all tallies into the first.</summary>
    internal static Tally Combine(IReadOnlyList<Tally> tallies)
    {
        foreach (Tally other in tallies.Skip(1))
        {
            tallies[0].Absorb(other);
        }

        return tallies[0];
    }

    internal MatchingTable ToTable()
    {
        var (rows, columns) = Workers.Both(ThreadsFor(this), reference.Sort, predicted.Sort);
        return rules.Apply(_cells.ToCounts(rows.Ranks, columns.Ranks), rows.Labels, columns.Labels);
    }

    /// <summary>Like <see cref="ToTable"/>, but frees this tally's memory. It must not be used again.</summary>
    internal MatchingTable Finish()
    {
        MatchingTable table = ToTable();
        _cells.DropWaiting();
        return table;
    }

    private int ThreadsFor(Tally tally) =>
        Math.Min(tally.Reference.Count, tally.Predicted.Count) < ManyLabels ? 1 : rules.Threads;

    // The policies would refuse these rows in the end. Refusing now saves the rest of the pass and keeps a builder
    // usable.
    private void CheckMissing(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns)
    {
        if (rules.HasNoise)
        {
            for (; _codesChecked < predicted.Count; _codesChecked++)
            {
                _noiseCode = rules.IsNoise(predicted, _codesChecked) ? _codesChecked : _noiseCode;
            }
        }

        rules.CheckRow(rows.Contains(LabelEncoder.Missing), columns.ContainsAny(LabelEncoder.Missing, _noiseCode));
    }
}

/// <summary>A tally that also encodes, for labels of two given types.</summary>
internal sealed class Tally<TReference, TPredicted>(
    TypedEncoder<TReference> labels,
    TypedEncoder<TPredicted> clusters,
    CountingRules rules
) : Tally(labels.Encoder, clusters.Encoder, rules)
{
    internal static Tally<TReference, TPredicted> Create(CountingRules rules) =>
        new(TypedEncoder.For<TReference>(), TypedEncoder.For<TPredicted>(), rules);

    internal void AddLabels(TReference reference, TPredicted predicted, long count) =>
        Add(labels.Encode(reference), clusters.Encode(predicted), count);

    internal void AddLabels(ReadOnlySpan<TReference> reference, ReadOnlySpan<TPredicted> predicted)
    {
        Expect(reference.Length);
        Span<int> rows = stackalloc int[Math.Min(reference.Length, BlockLength)];
        Span<int> columns = stackalloc int[rows.Length];
        for (int start = 0; start < reference.Length; start += rows.Length)
        {
            rows = rows[..Math.Min(rows.Length, reference.Length - start)];
            columns = columns[..rows.Length];
            labels.EncodeBlock(reference.Slice(start, rows.Length), rows);
            clusters.EncodeBlock(predicted.Slice(start, rows.Length), columns);
            Add(rows, columns);
        }
    }

    /// <summary>
    /// For very many labels, of which a tally for each thread would hold nearly all: each side gets a thread instead.
    /// </summary>
    internal void AddLabelsBySide(Pinned<TReference> reference, Pinned<TPredicted> predicted, int threads)
    {
        int[] rows = new int[Workers.MinRowsEach];
        int[] columns = new int[rows.Length];
        var chunks = new Chunks(reference.Length, rows.Length);
        while (chunks.TryTake(out Range chunk))
        {
            Action[] sides =
            [
                () => labels.Encode(reference.Span[chunk], rows),
                () => clusters.Encode(predicted.Span[chunk], columns),
            ];
            Workers.Each(sides.Length, threads, () => side => sides[side]());
            int length = reference.Span[chunk].Length;
            Add(rows.AsSpan(0, length), columns.AsSpan(0, length));
        }
    }
}
