namespace MLNet.ClusterAgreement.Cli;

/// <summary>Finds the layout of delimited text, in the steps that docs/files.md lists.</summary>
internal static class LayoutSteps
{
    /// <summary>The steps that need one file alone: comments, the delimiter and the header.</summary>
    /// <param name="sample">The start of the table.</param>
    /// <param name="known">The delimiter, if an option or the file declares it.</param>
    /// <returns>Null if the text has no row.</returns>
    internal static Layout? Find(TextSample sample, char? known)
    {
        char[] delimiters = known is char given
            ? [given]
            : [.. Delimiters.Usual.Where(sample.Start.Contains), Delimiters.None];
        (HeaderStep Step, Layout Layout)[] readings =
        [
            .. from delimiter in delimiters
            let headless = WithoutComments(sample, new Dialect(delimiter, sample.Hints.HasQuotes))
            where headless is not null
            let step = new HeaderStep(headless, sample.Hints)
            select (step, step.Candidate()),
        ];
        if (readings is [])
        {
            return null;
        }

        (HeaderStep header, Layout best) = readings.MaxBy(reading => Merit(reading.Layout, sample.Hints));
        return Declarations.BelowOrangeRows(header.Confirm(best));
    }

    /// <summary>The text as an id and a label in each row, or null if it does not read so.</summary>
    internal static Layout? AsIdAndLabel(TextSample sample, Layout layout)
    {
        const string Reason =
            "The first of two columns is unique, so they were read as id and label. To say so, name them with --id, --reference and --predicted.";
        bool mayHaveSpaces = layout.Dialect.Delimiter == Delimiters.None && sample.Hints.Delimiter is null;
        layout = mayHaveSpaces ? Find(sample, ' ') ?? layout : layout;
        if (layout is not { Fits: true, UsedColumns: [0, 1] } || !layout.IsUnique(0))
        {
            return null;
        }

        // Two unique columns may as well be pairs or groups of two, and so may columns with names such as id_l and
        // id_r.
        bool hasTwinNames =
            layout.Names is [[.. var left, _], [.. var right, _], ..] && left.Length > 1 && left == right;
        bool mayBePairs = hasTwinNames || (layout.IsUnique(1) && !FirstRow.IsLabelName(layout.Names[1]));
        return mayBePairs ? null : layout.Because(Reason) with { IsIdAndLabel = true };
    }

    /// <summary>
    /// Settles a first row that could be the header by the other file, since two files mostly come from one program.
    /// If that is wrong, their lengths or ids differ.
    /// </summary>
    internal static Layout SettleHeader(Layout layout, Layout? other, ReadingHints hints)
    {
        // pandas calls a column without a name 0.
        static bool StartsWithZero(Layout? one) => one is { HasHeader: false, Rows: [{ Cells: ["0"] }, ..] };
        bool HasTextBelow(Layout one) => one.Rows.Length > 2 && !one.CellsOf(0).Skip(1).Any(CellText.IsNumber);
        static bool HasOddMark(Layout one) => one.IsInDoubt && one.Comments.HasOddMark(one.Rows[0].Text);

        bool bothStartWithZero = StartsWithZero(layout) && StartsWithZero(other) && hints.HeaderLine is null;
        bool isLoneZero = bothStartWithZero && !layout.CellsOf(0).Skip(1).Contains("0");
        bool isOfPandas = bothStartWithZero && (HasTextBelow(layout) || HasTextBelow(other!));
        if (!layout.IsInDoubt && !isLoneZero && !isOfPandas)
        {
            return layout;
        }

        // Nothing would show that a pair was lost, whereas a header that is read as a pair has ids that the other
        // lacks.
        bool bothOpenWithMarks =
            other is not null && HasOddMark(layout) && (other.Comments.Preamble is not [] || HasOddMark(other));
        bool mayBeHeader = hints is { Form: not PartitionForm.Pairs, Fallback: not Fallback.FirstLineAsRow };
        bool isHeader = mayBeHeader && (isOfPandas || bothOpenWithMarks || other?.HasHeader == true);
        SampleRow first = layout.Rows[0];
        string reading =
            isHeader ? "the header"
            : layout.UsedColumns.Length == 1 ? "a label"
            : "a row";
        string reason = $"'{DisplayText.Shorten(first.Text.Trim())}' was read as {reading}. If not, pass --header.";
        return (isHeader ? layout.Below(first) : layout).Because(reason);
    }

    /// <summary>
    /// The first row, if its compared cells are no usual labels, and it has text above all numbers or brackets around
    /// every cell.
    /// </summary>
    internal static SampleRow? RowOfUnits(Layout layout, int[] compared, ReadingHints hints)
    {
        if (
            layout is not { HasHeader: true, Rows: [SampleRow first, _, _, _, ..] }
            || first.Cells.Length < layout.Names.Length
        )
        {
            return null;
        }

        Layout rest = layout.Below(first);
        static bool IsBracketed(string cell) => cell is ['(', .., ')'] or ['[', .., ']'];
        bool IsNew(int column) => !rest.CellsOf(column).Contains(first.Cells[column]);
        bool HoldsNumbers(int column) =>
            rest.CellsOf(column).All(hints.IsNumberOrMissing) && rest.CellsOf(column).Any(CellText.IsNumber);

        int[] numeric = [.. Enumerable.Range(0, layout.Names.Length).Where(HoldsNumbers)];
        bool isAboveNumbers =
            numeric.Any(column =>
                !hints.IsNumberOrMissing(first.Cells[column]) && !CellText.IsSpreadsheetError(first.Cells[column])
            ) && !numeric.Any(column => CellText.IsNumber(first.Cells[column]));
        bool isInBrackets =
            first.Cells.All(cell => cell == "" || IsBracketed(cell)) && !rest.Rows[0].Cells.Any(IsBracketed);
        return (isAboveNumbers || isInBrackets) && compared.Any(IsNew) ? first : null;
    }

    private static Layout? WithoutComments(TextSample sample, Dialect dialect)
    {
        List<SampleRow> lines = sample.Rows(dialect);
        if (lines is [] || new CommentRule(lines, sample.Hints) is not { Rows: [var first, ..] } comments)
        {
            return null;
        }

        int firstLine = comments.Preamble.LastOrDefault()?.NextLine ?? sample.FirstLine;
        return new Layout(dialect, comments, firstLine, [.. first.Cells.Select(_ => "")], comments.Rows);
    }

    /// <summary>How well a delimiter reads the text. Each item decides only where those before it are equal.</summary>
    private static (int, bool, bool, bool, int, int) Merit(Layout layout, ReadingHints hints)
    {
        char delimiter = layout.Dialect.Delimiter;
        int namesFound = hints.Columns.Count(layout.HasColumn);
        bool hasAllNames = namesFound > 1 && namesFound == hints.Columns.Length && delimiter != ' ';

        // Labels hold spaces more often than spaces separate cells, so that takes a sign: a name, pairs or R's row
        // names.
        bool hasSign =
            hints.Columns is not []
            || hints.Form == PartitionForm.Pairs
            || layout is { HasHeader: true, Names: ["", ..] };
        bool isTable = layout.Fits && layout.Names.Length > 1 && (delimiter != ' ' || hasSign);
        bool isUsual = isTable ? delimiter != ' ' : delimiter == Delimiters.None;
        return (layout.Fits ? namesFound : 0, hasAllNames, isTable, isUsual, layout.Rows.Length, layout.Names.Length);
    }
}
