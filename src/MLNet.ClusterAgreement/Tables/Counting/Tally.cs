namespace MLNet.ClusterAgreement;

/// <summary>A table in the making, for one thread: accumulate codes, absorb other tallies, freeze.</summary>
internal class Tally(LabelDictionary reference, LabelDictionary predicted, CountingRules rules)
{
    /// <summary>How many rows are encoded before they are counted. Their codes stay in the first-level cache.</summary>
    internal const int BlockLength = 1024;

    private readonly CellCounter _cells = new();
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
        int[] rows = reference.Absorb(other.Reference), columns = predicted.Absorb(other.Predicted);
        _cells.Reserve(reference.Count, predicted.Count, (int)Math.Min(other.Total, int.MaxValue));
        foreach (MatchingCell cell in other._cells.Cells())
        {
            _cells.Add(rows[cell.Row], columns[cell.Column], cell.Count);
        }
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
        (LabelSet rowLabels, int[] rows) = reference.Sort();
        (LabelSet columnLabels, int[] columns) = predicted.Sort();
        MatchingCell[] cells = [.. _cells.Cells()];
        foreach (ref MatchingCell cell in cells.AsSpan())
        {
            cell = new MatchingCell(rows[cell.Row], columns[cell.Column], cell.Count);
        }

        return rules.Apply(SparseCounts.FromCells(cells, rows.Length, columns.Length), rowLabels, columnLabels);
    }

    // The policies would refuse these rows in the end. Refusing now saves the rest of the pass and keeps a builder usable.
    private void CheckMissing(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns)
    {
        for (; rules.HasNoise && _codesChecked < predicted.Count; _codesChecked++)
        {
            _noiseCode = predicted.IsNoise(_codesChecked, rules) ? _codesChecked : _noiseCode;
        }

        rules.CheckRow(rows.Contains(LabelDictionary.Missing), columns.ContainsAny(LabelDictionary.Missing, _noiseCode));
    }
}
