namespace MLNet.ClusterAgreement.Cli;

/// <summary>A text with one cluster a line, as a row for each id. Its label is its line's name or number.</summary>
internal sealed class GroupSource(TextSample sample, GroupLayout layout) : RowSource(sample.File)
{
    private const int MaxLineLength = 20_000_000;
    private const string Doubt = "This could be a comment or a group. Pass --comment with its mark, or --comment none.";

    internal override string[] Names => ["id", ""];

    internal override IEnumerable<RowBatch> Read(int[] columns)
    {
        var chunks = new TextChunks(File, sample.Text, Parse) { RowLimit = MaxLineLength };
        return chunks.Read([0, 1], sample.FirstLine).Select(batch => layout.IsNamed ? batch : NumberGroups(batch));
    }

    private static RowBatch NumberGroups(RowBatch batch)
    {
        for (int row = 0; row < batch.Count; row++)
        {
            batch[1][row] = batch.Append(batch.LineOf(row));
        }

        return batch;
    }

    private ChunkResult Parse(RowBatch batch)
    {
        List<(int Line, string Text, LineKind Kind)> comments = [];
        int line = 0;
        for (ReadOnlySpan<char> rest = batch.Text.AsSpan(0, batch.TextLength); !rest.IsEmpty; line++)
        {
            ReadOnlySpan<char> ids = TextChunks.TakeLine(ref rest);
            if (CommentMarks.IsClear(ids, File.Hints.Comment))
            {
                comments.Add((line, ids.ToString(), LineKind.Comment));
                continue;
            }

            bool isInDoubt = !layout.MarkedLinesAreGroups && CommentMarks.Of(ids, File.Hints.Comment) is not null;
            string? fault = isInDoubt ? Doubt : AddIds(batch, ids, line);
            if (fault is not null)
            {
                return new ChunkResult(line, fault, comments);
            }
        }

        return new ChunkResult(line, null, comments);
    }

    /// <summary>Gives a fault, or null.</summary>
    private string? AddIds(RowBatch batch, ReadOnlySpan<char> rest, int line)
    {
        Cell name = default;
        for (bool isFirst = true; !(rest = rest.TrimStart(layout.BetweenIds).TrimStart(' ')).IsEmpty; isFirst = false)
        {
            bool isName = isFirst && layout.IsNamed;
            string? word = TakeWord(ref rest, isName ? layout.EndOfName ?? layout.BetweenIds : layout.BetweenIds);
            if (word is null)
            {
                return CellText.QuoteFault;
            }

            if (isFirst && !isName && (word is [.., ':'] or ['[' or '{', ..] || word.Contains(": ")))
            {
                string shown = DisplayText.Shorten(word);
                return $"'{shown}' looks like the name of a group or the start of a list. {GroupLayout.IfNamed}";
            }

            Cell cell = batch.Append(word);
            name = isFirst ? cell : name;
            if (cell.Length > 0 && !isName)
            {
                int row = batch.AddRow(line);
                (batch[0][row], batch[1][row]) = (cell, name);
            }
        }

        return null;
    }

    /// <summary>Null if its quotation marks are out of place.</summary>
    private string? TakeWord(ref ReadOnlySpan<char> rest, string ends)
    {
        int closingQuote = File.Hints.HasQuotes && rest[0] == '"' ? rest[1..].IndexOf('"') + 1 : 0;
        int end = rest[closingQuote..].IndexOfAny(ends);
        string raw = (end < 0 ? rest : rest[..(closingQuote + end)]).ToString();
        rest = rest[Math.Min(rest.Length, raw.Length + 1)..];
        return File.Hints.HasQuotes ? CellText.Unquote(raw, layout.BetweenIds[0]) : raw;
    }
}
