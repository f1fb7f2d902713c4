namespace MLNet.ClusterAgreement.Cli;

/// <summary>Watches a column of ids in two tables that are paired by row, since those may well be in different orders.</summary>
internal sealed class IdWatch(ComparedColumns columns, int inFirst, int inSecond)
{
    private bool _hasEnded;
    private bool _hasStarted;

    internal int InFirst => inFirst;

    internal int InSecond => inSecond;

    /// <summary>Null unless both tables have a column that looks like ids, can be read, and is not compared.</summary>
    internal static IdWatch? For(ComparedColumns columns)
    {
        (RowSource first, RowSource second) = (columns.First, columns.Second);
        int[] ofSecond = Spare(second, columns.OfSecond);
        IEnumerable<(int InFirst, int InSecond)> shared =
            from one in Spare(first, columns.OfFirst)
            from other in ofSecond
            where CellText.SameName(first.Names[one], second.Names[other])
            where
                CellText.IsIdName(first.Names[one])
                || (one == 0 && other == 0 && StartsWithKeys(first) && StartsWithKeys(second))
            orderby CellText.IsIdName(first.Names[one]) descending
            select (one, other);
        return shared.Select(pair => new IdWatch(columns, pair.InFirst, pair.InSecond)).FirstOrDefault();
    }

    internal void Compare(RowBlock one, RowBlock other)
    {
        // R numbers rows from 1, and pandas from 0.
        _hasEnded |=
            !_hasStarted
            && (one.TextAt(0, inFirst).ToString(), other.TextAt(0, inSecond).ToString()) is ("0", "1") or ("1", "0")
            && columns.First.Names[inFirst].Length == 0
            && columns.First.Text is { Layout.HasHeader: true };
        _hasStarted = true;
        for (int row = 0; row < one.Length && !_hasEnded; row++)
        {
            if (!one.TextAt(row, inFirst).SequenceEqual(other.TextAt(row, inSecond)))
            {
                string column = DisplayText.Shorten(columns.Second.NameOf(inSecond));
                columns.Second.File.Warnings.Add(
                    $"{other.PlaceOf(row)}: Column '{column}' differs from that of {columns.First.Name}, but the files were paired by row. "
                        + "To pair them by it, pass --id."
                );
                _hasEnded = true;
            }
        }
    }

    private static int[] Spare(RowSource source, IEnumerable<int> compared) =>
        [.. Enumerable.Range(0, source.Names.Length).Except(compared).Where(source.IsPlain)];

    // Scores are unique too, but have decimals.
    private static bool StartsWithKeys(RowSource source) =>
        source.Text?.Layout is Layout layout
        && layout.IsUnique(0)
        && !layout.CellsOf(0).Any(cell => cell.Contains('.') && CellText.IsNumber(cell));
}
