namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Watches the columns that could be ids in two tables that are paired by row, since their orders may differ.
/// </summary>
internal sealed class IdWatch
{
    private readonly ComparedColumns _columns;
    private readonly ColumnPair[] _pairs;

    // For each column, the sum of its cells' hashes, which is the same in any order of the rows.
    private readonly Dictionary<int, long> _firstSums;
    private readonly Dictionary<int, long> _secondSums;
    private bool _hasStarted;

    internal IdWatch(ComparedColumns columns)
    {
        _columns = columns;
        int[] inFirst = IdColumns.Candidates(columns.First, columns.OfFirst);
        int[] inSecond = IdColumns.Candidates(columns.Second, columns.OfSecond);
        _pairs = [.. from one in inFirst from other in inSecond select new ColumnPair(one, other)];
        if (columns.First.File.Hints.Fallback == Fallback.ComparedColumnsOnly)
        {
            _pairs = [];
            columns.Second.File.Warn(
                "The files were paired by row. A column that could hold ids can't be read, so their order was not checked."
            );
        }
        else if (_pairs is not [])
        {
            columns.First.File.Notes.Fallbacks.Add(Fallback.ComparedColumnsOnly);
        }

        _firstSums = _pairs.Select(pair => pair.InFirst).Distinct().ToDictionary(column => column, _ => 0L);
        _secondSums = _pairs.Select(pair => pair.InSecond).Distinct().ToDictionary(column => column, _ => 0L);
    }

    internal IEnumerable<int> OfFirst => _firstSums.Keys;

    internal IEnumerable<int> OfSecond => _secondSums.Keys;

    internal void Compare(RowBlock one, RowBlock other)
    {
        AddHashes(one, _firstSums);
        AddHashes(other, _secondSums);
        foreach (ColumnPair pair in _pairs)
        {
            if (!_hasStarted)
            {
                pair.FirstIds = (one.TextAt(0, pair.InFirst).ToString(), other.TextAt(0, pair.InSecond).ToString());
                pair.StartsUniquely =
                    Enumerable.Range(0, one.Length).DistinctBy(row => one.TextAt(row, pair.InFirst).ToString()).Count()
                    == one.Length;
            }

            for (int row = 0; row < one.Length && pair.FirstDifference is null; row++)
            {
                bool isSame = one.TextAt(row, pair.InFirst).SequenceEqual(other.TextAt(row, pair.InSecond));
                pair.FirstDifference = isSame ? null : other.PlaceOf(row);
            }
        }

        _hasStarted = true;
    }

    /// <summary>After the last row, warns of the likeliest pair of id columns that differ.</summary>
    internal void Warn()
    {
        (RowSource first, RowSource second) = (_columns.First, _columns.Second);
        bool HaveSameIds(ColumnPair pair) =>
            pair.StartsUniquely && _firstSums[pair.InFirst] == _secondSums[pair.InSecond];
        bool isInOrder = _pairs.Any(pair => pair.FirstDifference is null && pair.StartsUniquely && AreNamedAsIds(pair));
        ColumnPair[] differing = [.. _pairs.Where(pair => pair.FirstDifference is not null)];
        ColumnPair? found = Array.Find(differing, AreNamedAsIds);
        found ??= isInOrder ? null : Array.Find(differing, HaveSameIds);
        if (found is not null)
        {
            string column = DisplayText.Shorten(second.NameOf(found.InSecond));
            string order = HaveSameIds(found) ? " It has the same ids in another order." : "";
            second.File.Notes.Warnings.Add(
                $"{found.FirstDifference}: Column '{column}' differs from that of {first.Name}, but the files were paired by row.{order} "
                    + $"To pair them by it, pass {IdColumns.Arguments(first, found.InFirst, second, found.InSecond)}."
            );
        }
    }

    private static void AddHashes(RowBlock block, Dictionary<int, long> sums)
    {
        foreach (int column in sums.Keys)
        {
            long sum = 0;
            for (int row = 0; row < block.Length; row++)
            {
                sum += string.GetHashCode(block.TextAt(row, column));
            }

            sums[column] += sum;
        }
    }

    /// <summary>Whether two columns have the same name of ids, or are the first of each text and named alike.</summary>
    private bool AreNamedAsIds(ColumnPair pair)
    {
        (RowSource first, RowSource second) = (_columns.First, _columns.Second);
        string name = first.Names[pair.InFirst];
        bool leadTexts = pair is { InFirst: 0, InSecond: 0 } && first.Layout is not null && second.Layout is not null;

        // R numbers rows from 1, and pandas from 0.
        bool areRowNumbers =
            pair.FirstIds is ("0", "1") or ("1", "0") && name.Length == 0 && first.Layout is { HasHeader: true };
        return CellText.SameName(name, second.Names[pair.InSecond])
            && (IdColumns.EndsInId(name) || leadTexts)
            && !areRowNumbers;
    }

    private sealed record ColumnPair(int InFirst, int InSecond)
    {
        internal (string, string) FirstIds { get; set; }

        internal bool StartsUniquely { get; set; }

        /// <summary>The place in the second table where the two first differ.</summary>
        internal string? FirstDifference { get; set; }
    }
}
