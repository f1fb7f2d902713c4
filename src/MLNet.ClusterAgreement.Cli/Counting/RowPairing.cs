using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Pairs two files row by row.</summary>
internal static class RowPairing
{
    /// <summary>
    /// An empty row is either a missing label or just space, and the wrong reading shifts every later row. Unless the user says
    /// which, it is read as missing, and the lengths then tell. False if they tell that empty rows must be skipped.
    /// </summary>
    internal static bool TryCount(RowSource first, RowSource second, RowCounter counter, EmptyRows? emptyRows)
    {
        Progress one = new(first, emptyRows), other = new(second, emptyRows);
        bool emptyRowsDiffer = false, isPastEnd = false;

        // Files that share a column of ids may well be in different orders.
        int firstId = IdColumn(first), secondId = firstId < 0 ? -1 : Array.FindIndex(second.Names, name => CellText.SameName(name, first.Names[firstId]));
        bool watchesIds = secondId >= 0 && first.Names.Length > 1 && second.Names.Length > 1;
        while (one.MoveNext() | other.MoveNext())
        {
            emptyRowsDiffer |= one.HasText != other.HasText;
            isPastEnd |= one.HasText != other.HasText && (one.HasEnded || other.HasEnded);
            if (!isPastEnd && (one.HasText || other.HasText))
            {
                counter.Add(counter.ReadReference());
                watchesIds = watchesIds && !(one.HasText && other.HasText && WarnsOfIds(first, firstId, second, secondId));
            }
        }

        if (emptyRows is null && emptyRowsDiffer && one.RowsWithText == other.RowsWithText)
        {
            return !isPastEnd || !first.File.CanReopen || !second.File.CanReopen
                ? throw new BadInputException($"{first.File.Name} and {second.File.Name}", "The files have empty rows in different places, which may be missing labels or just space. Pass --empty-rows missing or --empty-rows skip.")
                : false;
        }

        return !isPastEnd ? true : throw new BadInputException(
            $"{first.File.Name} has {one}, but {second.File.Name} has {other}. Files that are paired by row must be equally long. Otherwise pass --id, or --header if a first line was misread.");
    }

    private static int IdColumn(RowSource source) => Array.FindIndex(source.Names, name =>
        name.Equals("id", StringComparison.OrdinalIgnoreCase) || name.EndsWith("_id", StringComparison.OrdinalIgnoreCase) || name.EndsWith("Id", StringComparison.Ordinal));

    private static bool WarnsOfIds(RowSource first, int firstId, RowSource second, int secondId)
    {
        if (first.RawCell(firstId).Trim(" \"").SequenceEqual(second.RawCell(secondId).Trim(" \"")))
        {
            return false;
        }

        second.File.Warnings.Add($"{second.Place}: Column '{Shorten(second.Names[secondId])}' differs from that of {first.File.Name}, but the files were paired by row. To pair them by it, pass --id.");
        return true;
    }

    private sealed class Progress(RowSource source, EmptyRows? emptyRows)
    {
        internal bool HasEnded { get; private set; }

        internal bool HasText => !HasEnded && !source.IsEmptyRow;

        internal long RowsWithText { get; private set; }

        public override string ToString() => Quantity(RowsWithText, "row") + (source is TextSource text ? text.Layout.HasHeader ? " below its header" : " and no header" : "");

        internal bool MoveNext()
        {
            HasEnded = HasEnded || !(emptyRows == EmptyRows.Skip ? source.MovePastEmptyRows() : source.MoveNext());
            RowsWithText += HasText ? 1 : 0;
            return !HasEnded;
        }
    }
}
