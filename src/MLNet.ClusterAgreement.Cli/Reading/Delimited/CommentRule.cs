namespace MLNet.ClusterAgreement.Cli;

internal enum LineKind
{
    Row,
    Comment,

    /// <summary>Skipped, but the user is told.</summary>
    LikelyComment,

    InDoubt,
}

/// <summary>Tells a comment from a row whose label starts with a comment's mark, by how well it fits the rows of the sample. Thread-safe.</summary>
internal sealed class CommentRule
{
    private readonly int _width;
    private readonly int[] _numberColumns;
    private readonly HashSet<string> _recurringLabels = [];
    private readonly HashSet<string> _marksOfLabels = [];
    private readonly HashSet<string> _marksOfRemarks;
    private readonly HashSet<string> _marksOfPreamble = [];

    /// <param name="sample">The first rows and comments, at least one.</param>
    /// <param name="given">The mark that the user gave, empty for none, or null to guess.</param>
    internal CommentRule(List<SampleRow> sample, string? given)
    {
        Given = given;
        List<SampleRow> plain = sample.FindAll(row => MarkOf(row.Text, isAtTop: true) is null);
        if (plain.Count < 2)
        {
            plain = sample.FindAll(row => !CommentMarks.IsClear(row.Text, given));
        }

        // The first row may be a header.
        SampleRow[] body = [.. plain.Skip(plain.Count > 1 ? 1 : 0).DefaultIfEmpty(sample[0])];
        _width = body.GroupBy(row => row.Cells.Length).MaxBy(rows => rows.Count())!.Key;
        body = Array.FindAll(body, row => row.Cells.Length == _width);
        _numberColumns = [.. Enumerable.Range(0, _width).Where(column => HoldsNumbers(body, column))];

        LearnLabels(sample);
        _marksOfRemarks = [.. sample.Where(IsRemark).Select(row => MarkOf(row.Text)!)];
        Preamble = [.. sample.TakeWhile(row => Judge(row.Text, row.Cells, isAtTop: true) != LineKind.Row)];
        if (
            Preamble.All(row =>
                Judge(row.Text, row.Cells, isAtTop: true) == LineKind.InDoubt && !row.Cells.Any(FirstRow.IsLabelName)
            )
        )
        {
            DoubtfulLine = Preamble.FirstOrDefault()?.Line;
        }

        _marksOfPreamble = [.. Preamble.Select(row => MarkOf(row.Text, isAtTop: true)!)];
    }

    internal string? Given { get; }

    /// <summary>The comments before the first row.</summary>
    internal List<SampleRow> Preamble { get; }

    /// <summary>The first line of a preamble that could as well be rows, unless a header is in it or below it.</summary>
    internal int? DoubtfulLine { get; }

    internal string? MarkOf(ReadOnlySpan<char> line, bool isAtTop = false) => CommentMarks.Of(line, Given, isAtTop);

    /// <summary>Whether a line must be cut into cells to be judged. Most that start with a mark and go on without a space are rows.</summary>
    internal bool NeedsJudging(ReadOnlySpan<char> line, int width) =>
        MarkOf(line) is not null && (Given is not null || width != _width || CommentMarks.StandsAlone(line));

    /// <summary>The rows of the sample, without its comments.</summary>
    internal List<SampleRow> RowsOf(List<SampleRow> sample) =>
        [.. sample.Skip(Preamble.Count).Where(row => Judge(row.Text, row.Cells) is LineKind.Row or LineKind.InDoubt)];

    internal LineKind Judge(ReadOnlySpan<char> line, string[] cells, bool isAtTop = false)
    {
        if (MarkOf(line, isAtTop) is not string mark)
        {
            return LineKind.Row;
        }

        if (Given is not null || mark == "*Vertices")
        {
            return LineKind.Comment;
        }

        return CommentMarks.StandsAlone(line) ? JudgeLoneMark(mark, cells) : JudgeJoinedMark(mark, cells, isAtTop);
    }

    private static bool HoldsNumbers(SampleRow[] rows, int column) =>
        rows.All(row => CellText.IsNumberOrMissing(row.Cells[column]))
        && rows.Any(row => CellText.IsNumber(row.Cells[column]));

    private void LearnLabels(List<SampleRow> sample)
    {
        HashSet<string> seen = [];
        bool isAtTop = true;
        foreach (SampleRow row in sample)
        {
            string? mark = MarkOf(row.Text, isAtTop: true);
            isAtTop &= mark is not null;
            if (mark is null || !Fits(row.Cells))
            {
                continue;
            }

            if (!seen.Add(row.Cells[0]))
            {
                _recurringLabels.Add(row.Cells[0]);
            }

            if (!isAtTop && !CommentMarks.StandsAlone(row.Text))
            {
                _marksOfLabels.Add(mark);
            }
        }
    }

    private bool IsRemark(SampleRow row) =>
        CommentMarks.IsClear(row.Text, Given)
        && (!Fits(row.Cells) || (row.Cells[0] != MarkOf(row.Text) && !_recurringLabels.Contains(row.Cells[0])));

    // As in "# a remark".
    private LineKind JudgeLoneMark(string mark, string[] cells)
    {
        bool isPadded = _width > 1 && cells.Skip(1).All(cell => cell.Length == 0);
        return this switch
        {
            _ when !Fits(cells) || isPadded => LineKind.Comment,
            _ when HasTextAmongNumbers(cells, 0) => _marksOfPreamble.Contains(mark)
                ? LineKind.Comment
                : LineKind.LikelyComment,
            _ when _numberColumns.Length > 0 => LineKind.Row,
            _ when cells[0] == mark && !_marksOfRemarks.Contains(mark) => LineKind.Row,
            _ when _recurringLabels.Contains(cells[0]) && cells[0].Any(char.IsLetterOrDigit) => LineKind.Row,
            _ when _width == 1 || _marksOfPreamble.Contains(mark) => LineKind.LikelyComment,
            _ => LineKind.InDoubt,
        };
    }

    // As in "#3", "#Label" or "#made by hand".
    private LineKind JudgeJoinedMark(string mark, string[] cells, bool isAtTop)
    {
        if (_recurringLabels.Contains(cells[0]) || CellText.IsSpreadsheetError(cells[0]))
        {
            return LineKind.Row;
        }

        if (!Fits(cells))
        {
            return isAtTop ? LineKind.Comment : LineKind.LikelyComment;
        }

        string rest = CommentMarks.Strip(cells[0], mark);
        bool startsWithWord = rest is [char first, ..] && !char.IsDigit(first) && !_marksOfLabels.Contains(mark);
        bool isRemark =
            startsWithWord
            && _width == 1
            && (rest.AsSpan().ContainsAny(' ', ':', '=') || HasTextAmongNumbers(cells, 0));
        return isAtTop && (isRemark || HasTextAmongNumbers(cells, 1)) ? LineKind.LikelyComment : LineKind.Row;
    }

    private bool Fits(string[] cells) => cells.Length >= _width && cells.Skip(_width).All(cell => cell.Length == 0);

    private bool HasTextAmongNumbers(string[] cells, int firstColumn) =>
        _numberColumns.Any(column => column >= firstColumn && !CellText.IsNumberOrMissing(cells[column]));
}
