namespace MLNet.ClusterAgreement.Cli;

/// <summary>The rows of delimited text.</summary>
internal sealed class TextSource : RowSource
{
    private readonly DecodingReader _text;
    private readonly TextSample _sample;
    private readonly LayoutGuess? _guess;

    /// <param name="file">The file.</param>
    /// <param name="text">Its text.</param>
    /// <param name="sample">The start of that.</param>
    /// <param name="wanted">The columns that the user named.</param>
    internal TextSource(InputFile file, DecodingReader text, TextSample sample, string[] wanted)
        : base(file)
    {
        (_text, _sample) = (text, sample);
        Layout? arff = Preambles.Arff(sample, file);
        _guess = arff is null ? new LayoutGuess(sample, file.Hints, wanted) : null;
        Layout = arff ?? _guess!.Best() ?? throw NoRows();
    }

    internal Layout Layout { get; private set; }

    internal override string[] Names => Layout.Names;

    internal override TextSource Text => this;

    internal override IEnumerable<int> UsedColumns => Layout.UsedColumns;

    /// <summary>Whether each line is one label only because no delimiter fitted.</summary>
    internal bool GuessedWholeLines => Layout.Dialect.Delimiter == Delimiters.None && File.Hints.Delimiter is null;

    internal bool CanBeIdAndLabel => _guess?.AsIdAndLabel() is not null;

    internal bool IsIdAndLabel { get; private set; }

    internal void ReadAsIdAndLabel() => (Layout, IsIdAndLabel) = (_guess!.AsIdAndLabel()!, true);

    /// <summary>Settles a <see cref="Layout.IsInDoubt"/> layout, before the first row is read.</summary>
    internal void SettleDoubt(bool hasHeader)
    {
        SampleRow first = Layout.Rows[0];
        bool isOneCell = first.Cells.Count(cell => cell.Length > 0) == 1;
        string reading = hasHeader
            ? isOneCell
                ? "the column's name"
                : "the header"
            : isOneCell
                ? "a label"
                : "a row";
        File.Warnings.Add(
            $"{File.At(first.Line)}: '{DisplayText.Shorten(first.Text.Trim())}' was read as {reading}. If that is wrong, pass --header."
        );
        Layout = hasHeader ? Layout.WithFirstRowAsHeader() : Layout;
    }

    internal override IEnumerable<RowBatch> Read(int[] columns)
    {
        Layout layout = Layout;
        if (layout.Header is { HasQuoteFault: true } header)
        {
            throw new BadInputException(File.At(header.Line), CellText.QuoteFault);
        }

        if (layout is { HasHeader: false, Comments.DoubtfulLine: int line })
        {
            throw new BadInputException(File.At(line), CommentMarks.Doubt);
        }

        if (layout.Warning is not null)
        {
            File.Warnings.Add($"{File.At((layout.Header ?? layout.Rows[0]).Line)}: {layout.Warning}");
        }

        _text.Skip(_sample.StartOf(layout.FirstLine));
        var chunks = new TextChunks(File, _text, batch => ChunkParser.Parse(layout, batch))
        {
            HasQuotes = layout.Dialect.HasQuotes,
            CommentMark = layout.Comments.Given,
        };
        return chunks.Read(columns, layout.FirstLine);
    }

    private BadInputException NoRows() =>
        this switch
        {
            _ when !_sample.IsWhole => new(File.At(1), TextChunks.TooLong(TextChunks.MaxRowLength)),
            _ when File.Hints.HeaderLine > 1 => new(Name, "The file ends before the line given as --header."),
            _ when _sample.Lines.Any(line =>
                    CommentMarks.Of(line.Text, File.Hints.Comment, isAtTop: true) is not null
                ) => new(Name, $"Every line was taken as a comment. {CommentMarks.Hint}"),
            _ => new(Name, "The file is empty."),
        };
}
