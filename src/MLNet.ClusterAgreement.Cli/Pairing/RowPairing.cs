using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Pairs two tables row by row. An empty row is either a missing label or just space, and the wrong reading shifts
/// every later row. Unless the user says which, it is read as missing, and the lengths then tell.
/// </summary>
internal sealed class RowPairing(ComparedColumns columns, EmptyRows? emptyRows)
{
    private long _firstRows;
    private long _secondRows;
    private bool _emptyRowsDiffer;
    private bool _isPastEnd;

    /// <summary>Whether the lengths told that the tables must be read again, without their empty rows.</summary>
    internal bool MustSkipEmptyRows { get; private set; }

    internal IEnumerable<PairedRows> Pair()
    {
        var watch = new IdWatch(columns);
        bool skipsEmptyRows = emptyRows == EmptyRows.Skip;
        using var first = new RowCursor(columns.First, columns.OfFirst.Concat(watch.OfFirst), skipsEmptyRows);
        using var second = new RowCursor(columns.Second, columns.OfSecond.Concat(watch.OfSecond), skipsEmptyRows);
        PairedRows rows = columns.NewRows();
        while (TryTake(first, second, out RowBlock one, out RowBlock other))
        {
            if (_isPastEnd || !(one.HasText || other.HasText))
            {
                continue;
            }

            rows.ReferenceRow = one.HasText ? _firstRows - one.Length : null;
            columns.ReadFirst(one, rows);
            columns.ReadSecond(other, rows);
            if (one.HasText && other.HasText)
            {
                watch.Compare(one, other);
            }

            yield return rows;
        }

        CheckLengths();
        watch.Warn();
    }

    private static string Describe(RowSource source, long rows) =>
        $"{source.Name} has {Quantity(rows, "row")}"
        + source.Layout?.HasHeader switch
        {
            null => "",
            true => " below its header",
            false => " and no header",
        };

    /// <summary>Takes equally many rows of each table, or the rows of one where the other has ended.</summary>
    private bool TryTake(RowCursor first, RowCursor second, out RowBlock one, out RowBlock other)
    {
        (one, other) = (first.Peek(), second.Peek());
        int shared = Math.Min(one.Length, other.Length);
        if (shared > 0)
        {
            (one, other) = (one with { Length = shared }, other with { Length = shared });
        }

        first.Advance(one.Length);
        second.Advance(other.Length);
        _firstRows += one.HasText ? one.Length : 0;
        _secondRows += other.HasText ? other.Length : 0;
        _emptyRowsDiffer |= one.HasText != other.HasText;
        _isPastEnd |= one.HasText != other.HasText && shared == 0;
        return one.Length + other.Length > 0;
    }

    private void CheckLengths()
    {
        (RowSource first, RowSource second) = (columns.First, columns.Second);
        if (emptyRows is null && _emptyRowsDiffer && _firstRows == _secondRows)
        {
            MustSkipEmptyRows = _isPastEnd && first.File.Content.CanReopen && second.File.Content.CanReopen;
            if (!MustSkipEmptyRows)
            {
                throw new LayoutException(
                    $"{first.Name} and {second.Name}",
                    "The files have empty rows in different places, which may be missing labels or just space. "
                        + "Pass --empty-rows missing or --empty-rows skip."
                );
            }
        }
        else if (_isPastEnd)
        {
            throw new LayoutException(
                $"{Describe(first, _firstRows)}, but {Describe(second, _secondRows)}. Files that are paired by row must be equally long. "
                    + "Otherwise pass --id, or --form if lines are groups or pairs, or --header or --comment if a line was misread."
            );
        }
    }
}
