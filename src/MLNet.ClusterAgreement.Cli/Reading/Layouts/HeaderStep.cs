namespace MLNet.ClusterAgreement.Cli;

/// <summary>Finds the header by the names that the user gave, or else by how it differs from the rows.</summary>
/// <param name="headless">The text with every row as data.</param>
/// <param name="hints">What the user said.</param>
internal sealed class HeaderStep(Layout headless, ReadingHints hints)
{
    private const int MaxTitleRows = 30;

    private readonly string[] _wanted = hints.Columns;

    /// <summary>The likeliest header: the first row that has the wanted names, or that could be one.</summary>
    internal Layout Candidate()
    {
        if (hints.HeaderLine is int given)
        {
            return given == ReadingHints.NoHeader
                ? headless
                : Below(headless.Comments.Preamble.Concat(headless.Rows).First());
        }

        Layout[] headers = [.. headless.Rows.Take(MaxTitleRows).Select(Below)];
        int first = Math.Max(0, Array.FindIndex(headers, CouldBeHeader));
        int named = Array.FindIndex(headers, HasWantedNames);
        if (_wanted.All(name => IsPosition(name, headers[first].Names.Length)))
        {
            return _wanted is [] ? headers[first] : ByPosition(headers[first], named > first ? headers[named] : null);
        }

        if (named >= 0 && named <= first)
        {
            return headers[named];
        }

        // Below a row that could be the header, the wanted names are more likely labels if they come again.
        bool isBelowTitle = named >= 0 && !headers[named].Rows.Any(row => row.Cells.Any(IsWanted));
        IEnumerable<Layout> comments = headless.Comments.Preamble.TakeLast(MaxTitleRows).Select(Below);
        return comments.LastOrDefault(
            header => header.Fits && HasWantedNames(header),
            headers[isBelowTitle ? named : first]
        );
    }

    /// <summary>Where the user named no column, decides by its looks whether the candidate is a header.</summary>
    internal Layout Confirm(Layout headed)
    {
        if (_wanted is not [] || hints.HeaderLine is not null)
        {
            return headed;
        }

        if (headed.UsedColumns is [int only])
        {
            return OfOneColumn(headed, only);
        }

        var first = new FirstRow(headed, hints);
        bool hasUnnamedIndex = headed.Names is ["" or "Unnamed: 0", [_, ..], ..];
        bool startsAtZero = hints.Form == PartitionForm.Labels && headed.CellsOf(0).Contains("0");
        bool isOfPandas = first.CountsFromZero && (first.HasNumberAboveText || startsAtZero);
        bool isHeader =
            hasUnnamedIndex || isOfPandas || first.HasUsualName || (first.LooksLikeNames && !first.LooksLikeValues);
        return isHeader ? headed : headless with { IsInDoubt = first.LooksLikeNames || !first.LooksLikeValues };
    }

    private static bool IsPosition(string name, int width) =>
        name.Split(',')
            .All(part =>
                part.All(char.IsAsciiDigit)
                && int.TryParse(part, out int position)
                && position >= 1
                && position <= width
            );

    private static bool CouldBeHeader(Layout header) =>
        header.Fits && header.Rows is not [] && header.UsedColumns.Skip(1).All(column => header.Names[column] != "");

    private bool IsWanted(string cell) =>
        _wanted.Concat(_wanted.SelectMany(name => name.Split(','))).Any(name => CellText.SameName(cell, name));

    private bool HasWantedNames(Layout header) => _wanted.All(header.HasColumn);

    private Layout OfOneColumn(Layout headed, int column)
    {
        string first = headed.Names[column];
        string[] rest = [.. headed.CellsOf(column)];
        bool isLabel = hints.IsNumberOrMissing(first) || rest.Contains(first);
        if (!isLabel && rest is [string second, _, ..] && FirstRow.IsLabelName(second) && !rest[1..].Contains(second))
        {
            return headed.Below(headed.Rows[0]);
        }

        bool isName = FirstRow.IsLabelName(first) || (rest.Length > 1 && rest.All(hints.IsNumberOrMissing));
        return isName && !isLabel
            ? headed
            : headless with
            {
                Names = [.. headed.Names.Select(_ => "")],
                IsInDoubt = !isLabel,
            };
    }

    /// <summary>Decides whether the numbers that the user gave are the names of columns, or their positions.</summary>
    private Layout ByPosition(Layout headed, Layout? belowTitle)
    {
        const string AsNames =
            "This is the header, so the numbers given are names of columns. If not, pass --header none.";
        const string AsRow = "This is a row, so the numbers given are positions of columns. If not, pass --header.";
        var first = new FirstRow(headed, hints);
        bool looksLikeHeader = first.HasUsualName || first.LooksLikeNames;
        if (HasWantedNames(headed) && !first.HasUsualName && !first.HasNumberAboveText)
        {
            return looksLikeHeader || first.CountsFromZero ? headed.Because(AsNames) : headless.Because(AsRow);
        }

        if (_wanted.Any(headed.HasColumn))
        {
            return looksLikeHeader || first.HasNumberAboveText ? headed : headless;
        }

        FirstRow? later = belowTitle is null ? null : new FirstRow(belowTitle, hints);
        if (looksLikeHeader && later is { CountsFromZero: true } or { HasNumberAboveText: true })
        {
            return belowTitle!;
        }

        return looksLikeHeader || headed.Names[0] == "" || !first.LooksLikeValues ? headed : headless;
    }

    private Layout Below(SampleRow header)
    {
        const string OfRowNames =
            "The header is one cell short, so each row starts with its name. If not, pass --row-names no.";
        Layout layout = headless.Below(header);
        string[] names = WithoutMark(header, layout.Rows);

        // R writes no cell above its row names, which are unique. A delimiter that ends each row also makes one cell
        // more.
        SampleRow[] longer = [.. layout.Rows.Where(row => row.Cells.Length == names.Length + 1)];
        bool hasSignsOfR = header.Text.StartsWith('"') || longer.FirstOrDefault()?.Cells[0] == "1";
        bool looksNamed =
            2 * longer.Length > layout.Rows.Length
            && longer.Any(row => row.Cells[^1].Length > 0)
            && longer.DistinctBy(row => row.Cells[0]).Count() == longer.Length
            && (names.Length > 1 || hasSignsOfR);
        bool hasRowNames = hints.RowNames is null ? looksNamed : hints.RowNames == RowNames.Yes;
        layout = layout with { Names = hasRowNames ? ["", .. names] : names };

        // A delimiter inside a cell of every row looks the same, unless the file has R's quotation marks or numbering.
        return hasRowNames && hints.RowNames is null && !hasSignsOfR ? layout.Because(OfRowNames) : layout;
    }

    /// <summary>A comment's mark is part of the first name, unless the user named that column without it.</summary>
    private string[] WithoutMark(SampleRow header, SampleRow[] rows)
    {
        string[] cells = header.Cells;
        if (headless.Comments.MarkOf(header.Text, isAtTop: true) is not string mark || IsWanted(cells[0]))
        {
            return cells;
        }

        string name = CommentMarks.Strip(cells[0], mark);
        if (name == "" && rows.FirstOrDefault()?.Cells.Length < cells.Length)
        {
            return cells[1..];
        }

        return IsWanted(name) && !cells.Any(cell => CellText.SameName(cell, name)) ? [name, .. cells[1..]] : cells;
    }
}
