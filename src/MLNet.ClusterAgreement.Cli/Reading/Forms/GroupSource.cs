namespace MLNet.ClusterAgreement.Cli;

/// <summary>A text with one cluster a line, as a row for each id. Its label is its line's name or number.</summary>
internal sealed class GroupSource(TextSample sample, GroupLayout layout) : RowSource(sample.File)
{
    private const int MaxLineLength = 20_000_000;
    private const string Doubt = "This could be a comment or a group. Pass --comment with its mark, or --comment none.";

    internal override string[] Names => ["id", ""];

    internal override string[] Sample(int column) => column == 0 ? layout.FirstIds : [];

    internal override IEnumerable<RowBatch> Read(int[] columns)
    {
        void Parse(RowBatch batch) => TextChunks.ForEachLine(batch, AddGroup);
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

    private void AddGroup(ReadOnlySpan<char> rest, RowBatch batch)
    {
        if (CommentMarks.IsClear(rest, File.Hints.Comment))
        {
            batch.Marked.Add((batch.LineCount, rest.ToString(), LineKind.Comment));
            return;
        }

        if (!layout.MarkedLinesAreGroups && CommentMarks.Of(rest, File.Hints.Comment) is not null)
        {
            throw new InvalidDataException(Doubt);
        }

        Cell name = default;
        for (bool isFirst = true; !(rest = rest.TrimStart(layout.BetweenIds).TrimStart(' ')).IsEmpty; isFirst = false)
        {
            bool isName = isFirst && layout.IsNamed;
            string word = TakeWord(ref rest, isName ? layout.EndOfName ?? layout.BetweenIds : layout.BetweenIds);
            if (isFirst && !isName && (word is [.., ':'] or ['[' or '{', ..] || word.Contains(": ")))
            {
                string doubt = $"'{DisplayText.Shorten(word)}' looks like the name of a group or the start of a list.";
                throw new InvalidDataException($"{doubt} {GroupLayout.IfNamed}");
            }

            Cell cell = batch.Append(word);
            name = isFirst ? cell : name;
            if ((cell.IsNumber || cell.Length > 0) && !isName)
            {
                int row = batch.AddRow(batch.LineCount);
                (batch[0][row], batch[1][row]) = (cell, name);
            }
        }
    }

    private string TakeWord(ref ReadOnlySpan<char> rest, string ends)
    {
        int closingQuote = File.Hints.HasQuotes && rest[0] == '"' ? rest[1..].IndexOf('"') + 1 : 0;
        int end = rest[closingQuote..].IndexOfAny(ends);
        string raw = (end < 0 ? rest : rest[..(closingQuote + end)]).ToString();
        rest = rest[Math.Min(rest.Length, raw.Length + 1)..];
        string? word = File.Hints.HasQuotes ? CellText.Unquote(raw, layout.BetweenIds[0]) : raw;
        return word ?? throw new InvalidDataException(CellText.QuoteFault);
    }
}
