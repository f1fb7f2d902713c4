using System.Globalization;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Finds the header of a text that is cut in one dialect.</summary>
internal sealed class HeaderGuess
{
    private const int MaxTitleRows = 30;
    private const string BelowTitle =
        "This was taken as the header, and the lines above it as a title. If that is wrong, pass --header.";

    private readonly Dialect _dialect;
    private readonly ReadingHints _hints;
    private readonly string[] _wanted;
    private readonly CommentRule _comments;
    private readonly List<SampleRow> _rows;
    private readonly int _firstLine;

    private HeaderGuess(Dialect dialect, List<SampleRow> lines, int top, ReadingHints hints, string[] wanted)
    {
        (_dialect, _hints, _wanted) = (dialect, hints, wanted);
        _comments = new CommentRule(lines, hints.Comment);
        _rows = _comments.RowsOf(lines);
        _firstLine = _comments.Preamble.LastOrDefault()?.NextLine ?? top;
    }

    /// <summary>The text with every row as data.</summary>
    internal Layout Headless => new(_dialect, _comments, _firstLine, [.. _rows[0].Cells.Select(_ => "")], _rows);

    /// <summary>Null if the text has no row from the top line on.</summary>
    internal static HeaderGuess? In(TextSample sample, Dialect dialect, int top, ReadingHints hints, string[] wanted)
    {
        List<SampleRow> lines = sample.Rows(dialect, top, hints.Comment);
        HeaderGuess? guess = lines.Count == 0 ? null : new HeaderGuess(dialect, lines, top, hints, wanted);
        return guess?._rows.Count > 0 ? guess : null;
    }

    /// <summary>The header is the first row that could be one, or the first row or comment that has the wanted names.</summary>
    internal Layout Find()
    {
        if (_hints.HeaderLine == ReadingHints.NoHeader)
        {
            return Headless;
        }

        if (_hints.HeaderLine is not null)
        {
            return _comments.Preamble is [var comment, ..] ? Below(comment, _rows) : Below(_rows[0], _rows[1..]);
        }

        Layout[] headers = [.. _rows.Take(MaxTitleRows).Select((row, place) => Below(row, _rows[(place + 1)..]))];
        int first = Math.Max(0, Array.FindIndex(headers, CouldBeHeader));
        if (_wanted.Length == 0)
        {
            return headers[first];
        }

        int named = Array.FindIndex(headers, HasWantedNames);
        if (_wanted.All(name => IsPosition(name, headers[first].Names.Length)))
        {
            return ByPosition(headers[first], named > first ? headers[named] : null);
        }

        if (named >= 0 && named <= first)
        {
            return headers[named];
        }

        IEnumerable<Layout> comments = _comments
            .Preamble.TakeLast(MaxTitleRows)
            .Select(comment => Below(comment, _rows));
        Layout? commented = comments.LastOrDefault(header => header.Fits && HasWantedNames(header));

        // Below a row that could be the header, the wanted names are more likely labels if they come again.
        bool isBelowTitle =
            named >= 0
            && !headers[named]
                .Rows.Any(row => row.Cells.Any(cell => _wanted.Any(name => CellText.SameName(cell, name))));
        return commented ?? (isBelowTitle ? Titled(headers[named]) : headers[first]);
    }

    /// <summary>Decides whether a single column, which the user did not name, has a header.</summary>
    internal Layout OneColumn(Layout layout, int column)
    {
        string first = layout.Names[column];
        string[] rest = [.. layout.CellsOf(column)];
        bool isLabel = CellText.IsNumberOrMissing(first) || rest.Contains(first);
        if (
            !isLabel
            && rest is [string second, _, ..]
            && FirstRow.IsLabelName(second)
            && !rest.Skip(1).Contains(second)
        )
        {
            return Titled(layout.WithFirstRowAsHeader());
        }

        bool isName =
            !isLabel && (FirstRow.IsLabelName(first) || (rest.Length > 1 && rest.All(CellText.IsNumberOrMissing)));
        return isName ? layout : Headless with { Names = [.. layout.Names.Select(_ => "")], IsInDoubt = !isLabel };
    }

    /// <summary>Likewise for two or more.</summary>
    internal Layout UnnamedColumns()
    {
        Layout headed = Find();
        var first = new FirstRow(headed);
        bool hasUnnamedIndex = headed.Names is ["", [_, ..], ..];
        bool isOfPandas =
            first.CountsFromZero
            && (first.HasNumberAboveText || (_hints.Form == PartitionForm.Labels && headed.CellsOf(0).Contains("0")));
        if (
            _hints.HeaderLine is not null
            || hasUnnamedIndex
            || isOfPandas
            || first.HasUsualName
            || (first.LooksLikeNames && !first.LooksLikeValues)
        )
        {
            return headed;
        }

        return Headless with
        {
            IsInDoubt = first.LooksLikeNames || !first.LooksLikeValues,
        };
    }

    private static bool IsPosition(string name, int width) =>
        int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int position)
        && position >= 1
        && position <= width;

    private static bool CouldBeHeader(Layout header) =>
        header.Fits
        && header.Rows.Count > 0
        && header.UsedColumns.Skip(1).All(column => header.Names[column].Length > 0);

    private static Layout Titled(Layout header) => header with { Warning = $"{BelowTitle} {header.Warning}".TrimEnd() };

    private bool HasWantedNames(Layout header) => _wanted.All(header.HasColumn);

    /// <summary>The wanted numbers are either the names of columns, or their positions in a file without a header.</summary>
    private Layout ByPosition(Layout headed, Layout? belowTitle)
    {
        const string AsNames =
            "This was taken as the header, so the numbers given are names of columns and not positions. If that is wrong, pass --header none.";
        const string AsRow =
            "This was read as a row, so the numbers given are positions of columns. If it is the header, pass --header with its line.";
        var first = new FirstRow(headed);
        bool looksLikeHeader = first.HasUsualName || first.LooksLikeNames;
        if (!_wanted.Any(headed.HasColumn))
        {
            if (
                belowTitle is not null
                && looksLikeHeader
                && new FirstRow(belowTitle) is { CountsFromZero: true } or { HasNumberAboveText: true }
            )
            {
                return Titled(belowTitle);
            }

            return looksLikeHeader || headed.Names[0].Length == 0 || !first.LooksLikeValues ? headed : Headless;
        }

        if (!HasWantedNames(headed))
        {
            return looksLikeHeader || first.HasNumberAboveText ? headed : Headless;
        }

        if (first.HasUsualName || first.HasNumberAboveText)
        {
            return headed;
        }

        return looksLikeHeader || first.CountsFromZero
            ? headed with
            {
                Warning = AsNames,
            }
            : Headless with
            {
                Warning = AsRow,
            };
    }

    private Layout Below(SampleRow header, List<SampleRow> rows)
    {
        string[] names = NamesIn(header, rows);

        // R writes no cell above its row names, which are unique. A delimiter at the end of each row also makes one cell more.
        SampleRow[] longer = [.. rows.Where(row => row.Cells.Length == names.Length + 1)];
        bool hasSignsOfR = header.Text.StartsWith('"') || longer.FirstOrDefault()?.Cells[0] == "1";
        bool hasRowNames =
            _hints.RowNames == RowNames.Yes
            || (
                _hints.RowNames is null
                && 2 * longer.Length > rows.Count
                && longer.Any(row => row.Cells[^1].Length > 0)
                && longer.DistinctBy(row => row.Cells[0]).Count() == longer.Length
                && (names.Length > 1 || hasSignsOfR)
            );

        // A delimiter inside a cell of every row looks the same, unless the file has R's quotation marks or numbering.
        bool isSure = !hasRowNames || _hints.RowNames is not null || hasSignsOfR;
        bool isComment = _comments.Preamble.Contains(header);
        return new Layout(
            _dialect,
            _comments,
            isComment ? _firstLine : header.NextLine,
            hasRowNames ? ["", .. names] : names,
            rows
        )
        {
            Header = header,
            Warning = isSure
                ? null
                : "The header is one cell short, so the first cell of each row was read as its name. If that is wrong, pass --row-names no.",
        };
    }

    /// <summary>A comment's mark is part of the first name only if the user wrote it so.</summary>
    private string[] NamesIn(SampleRow header, List<SampleRow> rows)
    {
        if (
            _comments.MarkOf(header.Text, isAtTop: true) is not string mark
            || _wanted.Any(name => CellText.SameName(name, header.Cells[0]))
        )
        {
            return header.Cells;
        }

        string stripped = CommentMarks.Strip(header.Cells[0], mark);
        if (stripped.Length == 0 && rows is [var first, ..] && first.Cells.Length < header.Cells.Length)
        {
            return header.Cells[1..];
        }

        return _wanted.Any(name => CellText.SameName(name, stripped)) ? [stripped, .. header.Cells[1..]] : header.Cells;
    }
}
