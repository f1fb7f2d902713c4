using System.Globalization;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>A text with one cluster a line, as a row for each id. Its label is the number of its line.</summary>
internal sealed class GroupSource(InputFile file, DecodingReader text, TextSample sample) : RowSource(file)
{
    private const int MaxLineLength = 20_000_000;

    internal override string[] Names => ["id", ""];

    internal override IEnumerable<RowBatch> Read(int[] columns)
    {
        // Tabs win, since ids between them may hold anything else.
        string[] lines =
        [
            .. sample
                .Lines.Select(line => line.Text)
                .Where(line => CommentMarks.Of(line, File.Hints.Comment) is null)
                .DefaultIfEmpty(sample.Start),
        ];
        char? given = File.Hints.Delimiter ?? sample.DeclaredDelimiter;
        char delimiter = given ?? "\t,;|".FirstOrDefault(usual => lines.Any(line => line.Contains(usual)), ' ');
        int firstLine =
            File.Hints.HeaderLine > 0 ? File.Hints.HeaderLine.Value + 1 : Preambles.FirstLineOfTable(sample);
        text.Skip(sample.StartOf(firstLine));

        var dialect = new Dialect(delimiter, File.Hints.HasQuotes);
        string delimiters = given is null && delimiter == ' ' ? " \t" : $"{delimiter}";
        var chunks = new TextChunks(File, text, batch => Parse(batch, dialect, delimiters))
        {
            RowLimit = MaxLineLength,
        };
        return chunks.Read([0, 1], firstLine).Select(NumberGroups);
    }

    private static RowBatch NumberGroups(RowBatch batch)
    {
        for (int row = 0; row < batch.Count; row++)
        {
            bool continuesGroup = row > 0 && batch.LineOf(row) == batch.LineOf(row - 1);
            batch[1][row] = continuesGroup
                ? batch[1][row - 1]
                : batch.Append(batch.LineOf(row).ToString(CultureInfo.InvariantCulture));
        }

        return batch;
    }

    private static string? AddIds(RowBatch batch, ReadOnlySpan<char> rest, int line, Dialect dialect, string delimiters)
    {
        for (bool isFirst = true; !(rest = rest.TrimStart(delimiters).TrimStart(' ')).IsEmpty; isFirst = false)
        {
            int closingQuote = dialect.HasQuotes && rest[0] == '"' ? rest[1..].IndexOf('"') + 1 : 0;
            int end = rest[closingQuote..].IndexOfAny(delimiters);
            ReadOnlySpan<char> raw = end < 0 ? rest : rest[..(closingQuote + end)];
            rest = rest[raw.Length..];
            if (dialect.Unquote(raw.ToString()) is not string id)
            {
                return CellText.QuoteFault;
            }

            if (isFirst && (id.EndsWith(':') || id.Contains(": ") || id.StartsWith('[') || id.StartsWith('{')))
            {
                return $"'{DisplayText.Shorten(id)}' looks like the name of a group or the start of a list. A line must hold the ids alone.";
            }

            Cell cell = batch.Append(id);
            if (cell.Length > 0)
            {
                int row = batch.AddRow(line);
                batch[0][row] = cell;
            }
        }

        return null;
    }

    private ChunkResult Parse(RowBatch batch, Dialect dialect, string delimiters)
    {
        int line = 0;
        for (ReadOnlySpan<char> rest = batch.Text.AsSpan(0, batch.TextLength); !rest.IsEmpty; line++)
        {
            ReadOnlySpan<char> ids = TextChunks.TakeLine(ref rest);
            if (CommentMarks.IsClear(ids, File.Hints.Comment))
            {
                continue;
            }

            string? fault = CommentMarks.Of(ids, File.Hints.Comment) is null
                ? AddIds(batch, ids, line, dialect, delimiters)
                : CommentMarks.Doubt;
            if (fault is not null)
            {
                return new ChunkResult(line, fault);
            }
        }

        return new ChunkResult(line);
    }
}
