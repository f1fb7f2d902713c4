using System.Buffers;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Cuts a text into chunks of whole rows, has them parsed on all cores, and hands them out in order.</summary>
/// <param name="file">The file.</param>
/// <param name="text">Its text, from the first line to be read.</param>
/// <param name="parse">
/// Adds the rows in a batch's text to the batch, and counts its lines. It runs on several threads at once. At a bad
/// line it throws an <see cref="InvalidDataException"/>.
/// </param>
internal sealed class TextChunks(InputFile file, Lookahead<char> text, Action<RowBatch> parse)
{
    internal const int ChunkLength = 1 << 16;

    private static readonly int MaxPending = Math.Min(2 + Environment.ProcessorCount, 10);

    private bool _hasEnded;

    /// <summary>
    /// The delimiter, if cells may be quoted. A line break between quotation marks is then part of a row.
    /// </summary>
    internal char? DelimiterOfQuotedCells { get; init; }

    /// <summary>How many cells such a row has.</summary>
    internal int Width { get; init; }

    internal int RowLimit { get; init; } = InputFile.MaxRowLength;

    internal static string TooLong(int limit = InputFile.MaxRowLength) =>
        $"The row is longer than the limit of {DisplayText.Number(limit)} characters, or a quotation mark in it is not closed.";

    /// <summary>Goes through a batch whose lines stand on their own, and counts them.</summary>
    internal static void ForEachLine(RowBatch batch, ReadOnlySpanAction<char, RowBatch> parseLine)
    {
        for (ReadOnlySpan<char> rest = batch.Text.Span; !rest.IsEmpty; batch.LineCount++)
        {
            int end = rest.IndexOfAny('\r', '\n');
            parseLine(end < 0 ? rest : rest[..end], batch);
            rest = end < 0 ? [] : rest[(end + (rest[end..].StartsWith("\r\n") ? 2 : 1))..];
        }
    }

    internal IEnumerable<RowBatch> Read(int[] columns, long firstLine)
    {
        Queue<(RowBatch Batch, Task<string?> Parsing)> pending = [];
        RowBatch? spare = null;
        var marked = new MarkedLines(file);
        for (long line = firstLine; pending.Count > 0 || !_hasEnded; )
        {
            for (; !_hasEnded && pending.Count < MaxPending; spare = null)
            {
                RowBatch next = spare ?? new RowBatch(columns, file.At);
                pending.Enqueue((next, Start(next)));
            }

            (RowBatch batch, Task<string?> parsing) = pending.Dequeue();
            string? fault = parsing.GetAwaiter().GetResult();
            batch.FirstLine = line;
            marked.Add(batch);
            yield return batch;

            line += batch.LineCount;
            spare = fault is null ? batch : throw new LayoutException(file.At(line), fault);
        }

        marked.Tell(showsFirstColumn: columns.Contains(0));
    }

    // A fault waits for its turn, so that the first one in the file is reported on any number of threads.
    private Task<string?> Start(RowBatch batch)
    {
        try
        {
            batch.Clear();
            for (int length = ChunkLength; length / 2 <= RowLimit + 1; length *= 2)
            {
                Span<char> chunk = text.Peek(length);
                _hasEnded = chunk.Length < length;
                int end = EndOfLastRow(chunk);
                if (_hasEnded || end > 0)
                {
                    batch.ChunkLength = _hasEnded ? chunk.Length : end;
                    batch.Copy(text.Take(batch.ChunkLength));
                    return _hasEnded ? Task.FromResult(Parse(batch)) : Task.Run(() => Parse(batch));
                }
            }

            _hasEnded = true;
            return Task.FromResult<string?>(TooLong(RowLimit));
        }
        catch (BadInputException fault)
        {
            _hasEnded = true;
            return Task.FromException<string?>(fault);
        }
    }

    /// <summary>Gives what is wrong with the line at which parsing stopped, or null.</summary>
    private string? Parse(RowBatch batch)
    {
        try
        {
            parse(batch);
            return null;
        }
        catch (InvalidDataException fault)
        {
            return fault.Message;
        }
    }

    private int EndOfLastRow(Span<char> chunk)
    {
        bool hasQuotes = DelimiterOfQuotedCells is not null && chunk.Contains('"');
        if (hasQuotes)
        {
            CommentMarks.CloseQuotes(chunk, file.Hints.Comment);
            char delimiter = DelimiterOfQuotedCells!.Value;
            Span<char> wholeLines = _hasEnded ? chunk : chunk[..(chunk.LastIndexOfAny('\r', '\n') + 1)];
            file.HideStrayQuotes(wholeLines, delimiter, StrayQuotes.ByWidth(delimiter, Width));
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
