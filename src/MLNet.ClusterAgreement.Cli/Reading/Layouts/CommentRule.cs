namespace MLNet.ClusterAgreement.Cli;

internal enum LineKind
{
    Row,
    LikelyRow,
    LikelyComment,
    Comment,
}

/// <summary>
/// Tells a comment from a row whose label starts with a comment's mark. A line that can be a row is one. Thread-safe.
/// </summary>
internal sealed class CommentRule
{
    private readonly ReadingHints _hints;
    private readonly int[] _numberColumns;
    private readonly HashSet<string> _recurringLabels;
    private readonly HashSet<string?> _marksBelowTop;

    /// <param name="lines">The first rows and comments, at least one.</param>
    /// <param name="hints">May give the mark.</param>
    internal CommentRule(List<SampleRow> lines, ReadingHints hints)
    {
        _hints = hints;

        int firstPlainLine = lines.FirstOrDefault(IsPlain, lines[0]).Line;
        SampleRow[] belowTop = [.. lines.Where(line => line.Line > firstPlainLine)];
        SampleRow[] likeRows = [.. belowTop.Where(line => !CommentMarks.StandsAlone(line.Text))];
        _marksBelowTop = [.. likeRows.Select(line => MarkOf(line.Text, isAtTop: true))];

        SampleRow[] typical = TypicalRows(lines);
        int width = typical[0].Cells.Length;
        _recurringLabels = RecurringLabels(lines, belowTop, width);

        bool HasKnownLabel(SampleRow line) => line.Cells.Length == width && _recurringLabels.Contains(line.Cells[0]);
        SampleRow[] sureRows = [.. typical, .. likeRows.Where(HasKnownLabel)];
        _numberColumns = [.. Enumerable.Range(0, width).Where(column => HoldsNumbers(sureRows, column))];

        bool IsComment(SampleRow line, bool isAtTop) =>
            Judge(line.Text, line.Cells, width, isAtTop) > LineKind.LikelyRow;
        Preamble = [.. lines.TakeWhile(line => IsComment(line, isAtTop: true))];
        Rows = [.. lines.Skip(Preamble.Length).Where(line => !IsComment(line, isAtTop: false))];
    }

    /// <summary>The mark that the user gave, empty for none, or null where it is guessed.</summary>
    internal string? Given => _hints.Comment;

    /// <summary>The comments before the first row.</summary>
    internal SampleRow[] Preamble { get; }

    /// <summary>The lines of the sample that are no comments.</summary>
    internal SampleRow[] Rows { get; }

    /// <summary>Cells past those of a row may be there if they are empty.</summary>
    internal static bool HasWidth(string[] cells, int width) =>
        cells.Length >= width && cells.Skip(width).All(cell => cell.Length == 0);

    internal string? MarkOf(ReadOnlySpan<char> line, bool isAtTop = false) => CommentMarks.Of(line, Given, isAtTop);

    /// <summary>Whether the line has a mark that no label below the top starts with.</summary>
    internal bool HasOddMark(string line) =>
        MarkOf(line, isAtTop: true) is string mark && !_marksBelowTop.Contains(mark);

    internal LineKind Judge(string line, string[] cells, int width, bool isAtTop = false) =>
        (Guess(line, cells, width, isAtTop), _hints.Fallback) switch
        {
            (LineKind.LikelyRow, Fallback.MarkedAsComments) => LineKind.LikelyComment,
            (LineKind.LikelyComment, Fallback.MarkedAsRows) => LineKind.LikelyRow,
            var (kind, _) => kind,
        };

    private bool IsPlain(SampleRow line) => MarkOf(line.Text, isAtTop: true) is null;

    /// <summary>The lines without a mark show what a row looks like, unless nearly every label has one.</summary>
    private SampleRow[] TypicalRows(List<SampleRow> lines)
    {
        List<SampleRow> plain = lines.FindAll(IsPlain);
        if (plain.Count < 2)
        {
            plain = lines.FindAll(line => !CommentMarks.IsClear(line.Text, Given));
        }

        IEnumerable<SampleRow> belowHeader = plain.Skip(plain.Count > 1 ? 1 : 0).DefaultIfEmpty(lines[^1]);
        return [.. belowHeader.GroupBy(row => row.Cells.Length).MaxBy(ofOneWidth => ofOneWidth.Count())!];
    }

    /// <summary>A first cell that comes again is a label, unless it repeats the header or frames a preamble.</summary>
    private HashSet<string> RecurringLabels(List<SampleRow> lines, SampleRow[] belowTop, int width)
    {
        bool RepeatsHeader(SampleRow line) =>
            line.Cells.Skip(1).Intersect(_hints.Columns).Any(name => !CellText.IsNumber(name));
        bool IsFrame(IGrouping<string, SampleRow> same) =>
            !same.Key.Any(char.IsLetterOrDigit) && same.Intersect(belowTop).All(line => line.Text.Contains(' '));

        return lines
            .Where(line => HasWidth(line.Cells, width) && !RepeatsHeader(line))
            .GroupBy(line => line.Cells[0])
            .Where(same => same.Count() > 1 && !IsFrame(same))
            .Select(same => same.Key)
            .ToHashSet();
    }

    private LineKind Guess(string line, string[] cells, int width, bool isAtTop)
    {
        if (MarkOf(line, isAtTop) is not string mark || (Given is null && CellText.IsSpreadsheetError(cells[0])))
        {
            return LineKind.Row;
        }

        bool standsAlone = CommentMarks.StandsAlone(line);
        bool recurs = _recurringLabels.Contains(cells[0]);
        bool hasTextAmongNumbers = _numberColumns.Any(column =>
            column > 0 && column < cells.Length && !_hints.IsNumberOrMissing(cells[column])
        );
        bool isAmongNumbers = _numberColumns.Contains(0);
        bool isOneCell = cells.Skip(1).All(cell => cell.Length == 0);
        string rest = CommentMarks.Strip(cells[0], mark);
        bool isRemark =
            HasOddMark(line) && (isAmongNumbers ? !CellText.IsNumber(rest) : rest.AsSpan().ContainsAny(" :="));
        bool mayPrecedeHeader = _numberColumns is [] && _hints.HeaderLine != ReadingHints.NoHeader;
        return line switch
        {
            _ when Given is not null || mark == "*Vertices" => LineKind.Comment,
            _ when !standsAlone && recurs => LineKind.Row,
            _ when !HasWidth(cells, width) => LineKind.Comment,

            // As in "#3", "#Label" or "#made by hand".
            _ when !standsAlone => isAtTop && (hasTextAmongNumbers || (width == 1 && isRemark))
                ? LineKind.LikelyComment
                : LineKind.Row,

            // As in "# other", "# a remark", or a row that was commented out.
            _ when recurs => isAmongNumbers || rest == "" ? LineKind.LikelyRow : LineKind.Row,
            _ when hasTextAmongNumbers => LineKind.LikelyComment,
            _ when isAmongNumbers && (isAtTop || isOneCell || CellText.IsNumber(rest)) => LineKind.LikelyComment,
            _ when isAtTop && (isOneCell || (rest == "" && line.Contains(' ')) || mayPrecedeHeader) =>
                LineKind.LikelyComment,
            _ => LineKind.LikelyRow,
        };
    }

    private bool HoldsNumbers(SampleRow[] rows, int column) =>
        rows.All(row => _hints.IsNumberOrMissing(row.Cells[column]))
        && rows.Any(row => CellText.IsNumber(row.Cells[column]));
}
