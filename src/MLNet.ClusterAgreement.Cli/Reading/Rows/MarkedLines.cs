namespace MLNet.ClusterAgreement.Cli;

/// <summary>Keeps count of the lines of a file that were skipped or doubted, to tell the user of them.</summary>
internal sealed class MarkedLines(InputFile file)
{
    private (long Line, string Text)? _firstSkipped;
    private (long Line, string Text)? _firstKept;
    private (long From, long To)? _firstSwallowing;
    private long _skipped;
    private long _swallowed;

    /// <summary>Tells of the lines above a header or a first row.</summary>
    internal static void TellOfTitle(TextSample sample, int firstLine)
    {
        if (sample.Lines.TakeWhile(line => line.Number < firstLine).ToArray() is [var (number, text), ..] above)
        {
            // A header that is given may lie below the sample.
            int count = firstLine > sample.Lines[^1].Number ? firstLine - number : above.Length;
            string lines =
                $"{DisplayText.Quantity(count, "line")} above the table, starting with '{DisplayText.Shorten(text)}'";
            sample.File.Warn(number, $"Skipped {lines}. If that is wrong, pass --header or --comment.");
        }
    }

    internal void Add(RowBatch batch)
    {
        foreach ((int line, int lineCount) in batch.Swallowing)
        {
            _firstSwallowing ??= (batch.FirstLine + line, batch.FirstLine + line + lineCount - 1);
            _swallowed += lineCount - 1;
        }

        foreach ((int line, string text, LineKind kind) in batch.Marked)
        {
            bool isKept = kind == LineKind.LikelyRow;
            ref (long Line, string Text)? first = ref isKept ? ref _firstKept : ref _firstSkipped;
            first ??= (batch.FirstLine + line, DisplayText.Shorten(text));
            _skipped += isKept ? 0 : 1;
            file.Notes.Fallbacks.Add(isKept ? Fallback.MarkedAsComments : Fallback.MarkedAsRows);
        }
    }

    /// <param name="showsFirstColumn">Whether the first column is compared, and so gets warnings anyway.</param>
    internal void Tell(bool showsFirstColumn)
    {
        if (_firstSwallowing is (long from, long to))
        {
            file.Warn(
                from,
                $"Lines {from} to {to} were read as one row, since a quoted cell spans them, but they look like whole rows. "
                    + $"In all, {DisplayText.Quantity(_swallowed, "such line")} did not count. If the quotation marks are part of the text, pass --no-quotes."
            );
        }

        if (_firstSkipped is { } skipped)
        {
            string lines = DisplayText.Quantity(_skipped, "comment line");
            file.Warn(skipped.Line, $"Skipped {lines}, starting with '{skipped.Text}'. {CommentMarks.Hint}");
        }

        if (_firstKept is { } kept && !showsFirstColumn)
        {
            file.Warn(kept.Line, $"'{kept.Text}' is a row. {CommentMarks.Hint}");
        }
    }
}
