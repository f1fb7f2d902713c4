namespace MLNet.ClusterAgreement.Cli;

/// <summary>What became of a chunk of text. Its lines count from 0.</summary>
/// <param name="LineCount">The lines that were read, which end before the fault if there is one.</param>
/// <param name="Fault">What is wrong with the next line.</param>
/// <param name="Marked">The lines that are comments, or could be.</param>
internal sealed record ChunkResult(int LineCount, string? Fault, List<(int Line, string Text, LineKind Kind)> Marked);

/// <summary>Cuts a text into chunks of whole rows, has them parsed on all cores, and hands them out in order.</summary>
/// <param name="file">The file.</param>
/// <param name="text">Its text, from the first line to be read.</param>
/// <param name="parse">Adds the rows in a batch's text to the batch. It runs on several threads at once.</param>
internal sealed class TextChunks(InputFile file, Lookahead<char> text, Func<RowBatch, ChunkResult> parse)
{
    internal const int ChunkLength = 1 << 16;

    private static readonly int MaxPending = Math.Min(2 + Environment.ProcessorCount, 10);

    private bool _hasEnded;

    /// <summary>Whether a line break between quotation marks is part of a row.</summary>
    internal bool HasQuotes { get; init; }

    internal int RowLimit { get; init; } = InputFile.MaxRowLength;

    internal static string TooLong(int limit = InputFile.MaxRowLength) =>
        $"The row is longer than the limit of {DisplayText.Number(limit)} characters, or a quotation mark in it is not closed.";

    /// <summary>Takes the first line off a text, and gives it without its ending.</summary>
    internal static ReadOnlySpan<char> TakeLine(scoped ref ReadOnlySpan<char> rest)
    {
        int end = rest.IndexOfAny('\r', '\n');
        ReadOnlySpan<char> line = end < 0 ? rest : rest[..end];
        rest = rest[line.Length..];
        rest = rest[(rest.StartsWith("\r\n") ? 2 : Math.Min(1, rest.Length))..];
        return line;
    }

    internal IEnumerable<RowBatch> Read(int[] columns, long firstLine)
    {
        Queue<(RowBatch Batch, Task<ChunkResult> Parsing)> pending = [];
        RowBatch? spare = null;
        var marked = new MarkedLines(file);
        for (long line = firstLine; pending.Count > 0 || !_hasEnded; )
        {
            for (; !_hasEnded && pending.Count < MaxPending; spare = null)
            {
                RowBatch next = spare ?? new RowBatch(columns, file.At);
                pending.Enqueue((next, Start(next)));
            }

            (RowBatch batch, Task<ChunkResult> parsing) = pending.Dequeue();
            ChunkResult result = parsing.GetAwaiter().GetResult();
            batch.FirstLine = line;
            result.Marked.ForEach(found => marked.Add(line + found.Line, found.Text, found.Kind));
            yield return batch;

            line += result.LineCount;
            spare = result.Fault is null ? batch : throw file.Fault(line, result.Fault);
        }

        marked.Tell(showsFirstColumn: columns.Contains(0));
    }

    // A fault waits for its turn, so that the first one in the file is reported on any number of threads.
    private Task<ChunkResult> Start(RowBatch batch)
    {
        try
        {
            batch.Clear();
            if (TryFill(batch))
            {
                return _hasEnded ? Task.FromResult(parse(batch)) : Task.Run(() => parse(batch));
            }

            _hasEnded = true;
            return Task.FromResult(new ChunkResult(0, TooLong(RowLimit), []));
        }
        catch (BadInputException fault)
        {
            _hasEnded = true;
            return Task.FromException<ChunkResult>(fault);
        }
    }

    /// <summary>False if no row ends within the limit.</summary>
    private bool TryFill(RowBatch batch)
    {
        for (int length = ChunkLength; length / 2 <= RowLimit + 1; length *= 2)
        {
            Span<char> chunk = text.Peek(length);
            _hasEnded = chunk.Length < length;
            int end = EndOfLastRow(chunk);
            if (_hasEnded || end > 0)
            {
                batch.Start(text.Take(_hasEnded ? chunk.Length : end));
                return true;
            }
        }

        return false;
    }

    private int EndOfLastRow(Span<char> chunk)
    {
        bool hasQuotes = HasQuotes && chunk.Contains('"');
        if (hasQuotes)
        {
            CommentMarks.CloseQuotes(chunk, file.Hints.Comment);
        }

        // A carriage return at the very end may be half of a line ending.
        ReadOnlySpan<char> before = chunk is [.., '\r'] ? chunk[..^1] : chunk;
        int quotes = hasQuotes ? before.Count('"') : 0;
        for (int end; (end = before.LastIndexOfAny('\r', '\n')) >= 0; before = before[..end])
        {
            quotes -= hasQuotes ? before[end..].Count('"') : 0;
            if (quotes % 2 == 0)
            {
                return end + 1;
            }
        }

        return 0;
    }
}
