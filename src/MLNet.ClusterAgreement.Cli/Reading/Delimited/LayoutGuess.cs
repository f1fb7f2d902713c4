namespace MLNet.ClusterAgreement.Cli;

/// <summary>Finds the delimiter and the header of a text, going by the columns that the user named.</summary>
internal static class LayoutGuess
{
    private const int MostTitleRows = 30;
    private const string BelowTitle = "This was taken as the header, and the lines above it as a title. If that is wrong, pass --header.";

    private static readonly char[] UsualDelimiters = [',', ';', '\t', '|', ' ', Delimiters.None];
    private static readonly string[] UsualNames = ["label", "labels", "class", "cluster", "clusters", "predicted", "prediction", "predictedlabel", "reference", "target", "truth"];

    /// <summary>Null if the text has no row.</summary>
    internal static Layout? From(TextSample sample, ReadingHints hints, string[] wanted)
    {
        int top = hints.HeaderLine > 0 ? hints.HeaderLine.Value : sample.DeclaredDelimiter is null ? 1 : 2;
        char[] delimiters = (hints.Delimiter ?? sample.DeclaredDelimiter) is char known ? [known] : UsualDelimiters;
        Layout[] layouts = [.. delimiters.Select(delimiter => InDialect(sample, new Dialect(delimiter, hints.HasQuotes), top, hints, wanted)).OfType<Layout>()];
        int Found(Layout layout) => wanted.Count(layout.HasColumn);

        // Labels hold spaces more often than spaces separate cells, so that takes a sign: a name, or the row names of R.
        bool IsTable(Layout layout) => layout.Fits && layout.Names.Length > 1
            && (layout.Dialect.Delimiter != ' ' || wanted.Length > 0 || layout is { HasHeader: true, Names: ["", ..] });
        Layout? best = layouts
            .OrderByDescending(layout => layout.Fits ? Found(layout) : 0)
            .ThenByDescending(layout => wanted.Length > 1 && Found(layout) == wanted.Length && layout.Dialect.Delimiter != ' ')
            .ThenByDescending(IsTable)
            .ThenBy(layout => IsTable(layout) ? layout.Dialect.Delimiter == ' ' : layout.Dialect.Delimiter != Delimiters.None)
            .ThenByDescending(layout => layout.Rows.Count)
            .ThenByDescending(layout => layout.Names.Length)
            .FirstOrDefault();
        return best is not null && hints.HeaderLine is null && wanted.Length == 0 && best.UsedColumns is [int only] ? OneColumn(best, only, sample, top) : best;
    }

    /// <summary>The header is the first row that could be one, or the first that has the wanted names. Null if there is no row.</summary>
    private static Layout? InDialect(TextSample sample, Dialect dialect, int top, ReadingHints hints, string[] wanted)
    {
        List<SampleRow> rows = sample.Rows(dialect, top);
        if (rows.Count == 0)
        {
            return null;
        }

        if (hints.HeaderLine == ReadingHints.NoHeader)
        {
            return new Layout(dialect, top, false, [.. rows[0].Cells.Select(_ => "")], rows);
        }

        Layout[] headers = [.. rows.Take(hints.HeaderLine is null ? MostTitleRows : 1).Select((row, place) => Below(row, rows[(place + 1)..], dialect, hints.RowNames))];
        int first = Math.Max(0, Array.FindIndex(headers, header => header.Fits && header.Rows.Count > 0 && header.UsedColumns.Skip(1).All(column => header.Names[column].Length > 0)));
        int named = wanted.Length == 0 ? -1 : Array.FindIndex(headers, header => wanted.All(header.HasColumn));

        // Below a row that could be the header, the wanted names are more likely labels if they come again.
        if (named >= 0 && (named <= first || !headers[named].Rows.Any(row => row.Cells.Any(cell => wanted.Any(name => CellText.SameName(cell, name))))))
        {
            return named <= first ? headers[named] : headers[named] with { Warning = $"{BelowTitle} {headers[named].Warning}".TrimEnd() };
        }

        return headers[first];
    }

    private static Layout Below(SampleRow header, List<SampleRow> rows, Dialect dialect, RowNames? rowNames)
    {
        // R writes no cell above its row names, which are unique. A delimiter at the end of each row also makes one cell more.
        SampleRow[] longer = [.. rows.Where(row => row.Cells.Length == header.Cells.Length + 1)];
        bool hasSignsOfR = header.StartsWithQuote || longer.FirstOrDefault()?.Cells[0] == "1";
        bool hasRowNames = rowNames == RowNames.Yes || (rowNames is null
            && 2 * longer.Length > rows.Count && longer.Any(row => row.Cells[^1].Length > 0) && longer.DistinctBy(row => row.Cells[0]).Count() == longer.Length
            && (header.Cells.Length > 1 || hasSignsOfR));

        // A delimiter inside a cell of every row looks the same, unless the file has R's quotation marks or numbering.
        bool isSure = !hasRowNames || rowNames is not null || hasSignsOfR;
        return new Layout(dialect, header.Line, true, hasRowNames ? ["", .. header.Cells] : header.Cells, rows)
        {
            Warning = isSure ? null : "The header is one cell short, so the first cell of each row was read as its name. If that is wrong, pass --row-names no.",
        };
    }

    private static Layout OneColumn(Layout layout, int column, TextSample sample, int top)
    {
        static bool IsNumberOrMissing(string text) => !double.IsNaN(NumberText.Parse(text)) || CellText.UsualMissingValues.Contains(text);

        string first = layout.Names[column];
        string[] rest = [.. layout.Rows.Select(row => row.Cells.ElementAtOrDefault(column)).OfType<string>()];
        bool isLabel = IsNumberOrMissing(first) || rest.Contains(first);
        if (!isLabel && rest is [string second, _, ..] && UsualNames.Contains(second, StringComparer.OrdinalIgnoreCase) && !rest.Skip(1).Contains(second))
        {
            return layout.WithFirstRowAsHeader() with { Warning = BelowTitle };
        }

        bool isName = !isLabel && (UsualNames.Contains(first, StringComparer.OrdinalIgnoreCase) || (rest.Length > 1 && rest.All(IsNumberOrMissing)));
        return isName ? layout : new Layout(layout.Dialect, top, false, [.. layout.Names.Select(_ => "")], sample.Rows(layout.Dialect, top)) { IsInDoubt = !isLabel };
    }
}
