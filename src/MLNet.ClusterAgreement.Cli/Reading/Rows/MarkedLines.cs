namespace MLNet.ClusterAgreement.Cli;

/// <summary>Keeps count of the lines of a file that were skipped or doubted, to tell the user of them.</summary>
internal sealed class MarkedLines(InputFile file)
{
    private (long Line, string Text) _firstSkipped;
    private (long Line, string Text) _firstKept;
    private long _skipped;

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

    internal void Add(long line, string text, LineKind kind)
    {
        if (kind == LineKind.LikelyRow)
        {
            _firstKept = _firstKept.Line == 0 ? (line, text) : _firstKept;
            file.Notes.Fallbacks.Add(Fallback.MarkedAsComments);
        }
        else
        {
            _firstSkipped = _skipped++ == 0 ? (line, text) : _firstSkipped;
            file.Notes.Fallbacks.Add(Fallback.MarkedAsRows);
        }
    }

    /// <param name="showsFirstColumn">
    /// Whether the first column is compared, so that its labels get warnings anyway.
    /// </param>
    internal void Tell(bool showsFirstColumn)
    {
        if (_skipped > 0)
        {
            string lines =
                $"{DisplayText.Quantity(_skipped, "comment line")}, starting with '{DisplayText.Shorten(_firstSkipped.Text)}'";
            file.Warn(_firstSkipped.Line, $"Skipped {lines}. {CommentMarks.Hint}");
        }

        if (_firstKept.Line > 0 && !showsFirstColumn)
        {
            file.Warn(_firstKept.Line, $"'{DisplayText.Shorten(_firstKept.Text)}' is a row. {CommentMarks.Hint}");
        }
    }
}
