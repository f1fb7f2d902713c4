namespace MLNet.ClusterAgreement.Cli;

/// <summary>The rows of delimited text.</summary>
internal sealed class TextSource(TextSample sample, Layout layout) : RowSource(sample.File)
{
    internal TextSample Start => sample;

    internal override Layout Layout => layout;

    internal override string[] Names => layout.Names;

    internal override IEnumerable<int> UsedColumns => layout.UsedColumns;

    /// <summary>Says why a text has no layout.</summary>
    internal static BadInputException NoRows(TextSample sample) =>
        sample switch
        {
            { IsWhole: false, Lines: [] } => sample.File.Fault(sample.FirstLine, TextChunks.TooLong()),
            { Hints.HeaderLine: > 1 } => sample.File.Fault("The file ends before the line given as --header."),
            { Lines: [] } => sample.File.Fault("The file is empty."),
            _ => new LayoutException(
                sample.File.Name,
                $"Every line is empty or was taken as a comment. {CommentMarks.Hint}"
            ),
        };

    internal override string[] Sample(int column) => [.. layout.CellsOf(column)];

    internal override IEnumerable<RowBatch> Read(int[] columns)
    {
        int top = layout.Header?.Line ?? layout.FirstLine;
        if (layout.Header is { HasQuoteFault: true })
        {
            throw new LayoutException(File.At(top), CellText.QuoteFault);
        }

        MarkedLines.TellOfTitle(sample, top);
        foreach (string reason in layout.Reasons)
        {
            File.Warn((layout.Header ?? layout.Rows[0]).Line, reason);
        }

        if (LayoutSteps.RowOfUnits(layout, columns, File.Hints) is SampleRow units)
        {
            File.Warn(
                units.Line,
                $"'{DisplayText.Shorten(units.Text.Trim())}' counts as a row, but looks like units or a second header. If so, remove it."
            );
        }

        void Parse(RowBatch batch)
        {
            try
            {
                new ChunkParser(layout, batch).Parse();
            }
            finally
            {
                batch.RestoreQuotes();
            }
        }

        var chunks = new TextChunks(File, sample.SkipTo(layout.FirstLine), Parse)
        {
            DelimiterOfQuotedCells = layout.Dialect.HasQuotes ? layout.Dialect.Delimiter : null,
            Width = layout.Names.Length,
        };
        return TotalsRow.Watch(chunks.Read(columns, layout.FirstLine), layout, File);
    }
}
