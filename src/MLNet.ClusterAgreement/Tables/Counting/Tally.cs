namespace MLNet.ClusterAgreement;

/// <summary>A table in the making, for one thread: accumulate codes, absorb other tallies, freeze.</summary>
internal class Tally(LabelDictionary reference, LabelDictionary predicted, CountingRules rules)
{
    internal const int BlockLength = LabelDictionary.BlockLength;

    // From this many labels on, each side is worth a thread.
    private const int ManyLabels = 1 << 16;

    private readonly CellCounter _cells = new(rules.Threads);
    private int _noiseCode = LabelDictionary.Missing;
    private int _codesChecked = 1;

    internal long Total => _cells.Total;

    internal LabelDictionary Reference => reference;

    internal LabelDictionary Predicted => predicted;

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

    /// <summary>Adds the rows of a tally of the same label types and rules.</summary>
    internal void Absorb(Tally other)
    {
        (int[] rows, int[] columns) = Workers.Both(
            ThreadsFor(other),
            () => reference.Absorb(other.Reference),
            () => predicted.Absorb(other.Predicted)
        );
        _cells.Reserve(reference.Count, predicted.Count, (int)Math.Min(other.Total, int.MaxValue));
        _cells.Absorb(other._cells, rows, columns);
    }

    /// <summary>Absorbs all tallies into the first.</summary>
    internal static Tally Combine(IReadOnlyList<Tally> tallies)
    {
        foreach (Tally other in tallies.Skip(1))
        {
            tallies[0].Absorb(other);
            other.Release();
        }

        return tallies[0];
    }

    internal MatchingTable ToTable()
    {
        var (rows, columns) = Workers.Both(ThreadsFor(this), reference.Sort, predicted.Sort);
        return rules.Apply(_cells.ToCounts(rows.Ranks, columns.Ranks), rows.Labels, columns.Labels);
    }

    /// <summary>The table, after which the tally and its dictionaries can't be used.</summary>
    internal MatchingTable Finish()
    {
        MatchingTable table = ToTable();
        Release();
        return table;
    }

    private void Release()
    {
        reference.Release();
        predicted.Release();
        _cells.Release();
    }

    private int ThreadsFor(Tally tally) =>
        Math.Min(tally.Reference.Count, tally.Predicted.Count) < ManyLabels ? 1 : rules.Threads;

    // The policies would refuse these rows in the end. Refusing now saves the rest of the pass and keeps a builder usable.
    private void CheckMissing(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns)
    {
        for (; rules.HasNoise && _codesChecked < predicted.Count; _codesChecked++)
        {
            _noiseCode = predicted.IsNoise(_codesChecked, rules) ? _codesChecked : _noiseCode;
        }

        rules.CheckRow(
            rows.Contains(LabelDictionary.Missing),
            columns.ContainsAny(LabelDictionary.Missing, _noiseCode)
        );
    }
}
