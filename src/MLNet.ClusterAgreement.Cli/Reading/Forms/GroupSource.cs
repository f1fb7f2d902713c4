using System.Globalization;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>A text with one cluster a line, as a row for each id. Its label is the name or number of its line.</summary>
internal sealed class GroupSource : RowSource
{
    private const int MaxLineLength = 20_000_000;
    private const string IfNamed = "If each line starts with the name of its group, pass --form named-groups.";

    private readonly TextSample _sample;
    private readonly bool _isNamed;
    private readonly string? _endOfName;
    private readonly string _delimiters;
    private readonly bool _idsHaveMarks;

    /// <param name="sample">The first groups.</param>
    /// <param name="known">The delimiter, if an option or the file declares it.</param>
    internal GroupSource(TextSample sample, char? known)
        : base(sample.File)
    {
        (_sample, _isNamed) = (sample, sample.Hints.Form == PartitionForm.NamedGroups);
        IEnumerable<string> texts = sample.Lines.Select(line => line.Text).DefaultIfEmpty(sample.Start);
        string[] lines = [.. texts.Where(line => !CommentMarks.IsClear(line, File.Hints.Comment))];

        // A name may be set off in another way than the ids are from each other.
        _endOfName = _isNamed ? Array.Find(["\t", ":"], end => lines.All(line => IsOnceIn(line, end))) : null;
        lines = [.. lines.Select(line => _endOfName is null ? line : line.Split(_endOfName, 2)[^1])];
        _delimiters = known is null ? DelimitersIn(lines) : $"{known}";
        string[][] groups = [.. lines.Select(line => Split(line, _delimiters)).Where(ids => ids is not [])];
        _idsHaveMarks = groups.Any(ids => ids[1..].Any(id => CommentMarks.Of(id, File.Hints.Comment) is not null));

        bool hasLists =
            groups.All(ids => ids.Length == 2)
            && groups.Count(ids => Split(ids[1], ",").Length > 1) > groups.Count(ids => ids[0].Contains(','));
        bool namesHoldIds = _isNamed && _endOfName is null && groups.Any(ids => ids[0].Contains(' '));
        if (
            known is null
            && (
                namesHoldIds
                || (!_isNamed && hasLists && !groups.Any(ids => ids[1].Contains(", ", StringComparison.Ordinal)))
            )
        )
        {
            throw File.Fault(
                $"The lines have two kinds of delimiter. {(_isNamed ? "Put a tab after each name." : IfNamed)} Or pass --delimiter."
            );
        }

        if (!_isNamed && StartWithNames(groups))
        {
            File.Warn($"The first words, such as '{DisplayText.Shorten(groups[0][0])}', count as ids. {IfNamed}");
        }
    }

    internal override string[] Names => ["id", ""];

    internal override IEnumerable<RowBatch> Read(int[] columns)
    {
        var chunks = new TextChunks(File, _sample.Text, Parse) { RowLimit = MaxLineLength };
        return chunks.Read([0, 1], _sample.FirstLine).Select(batch => _isNamed ? batch : NumberGroups(batch));
    }

    private static bool IsOnceIn(string line, string end) =>
        line.Split(end).Length == 2 || (end == ":" && line.Contains(": ", StringComparison.Ordinal));

    private static string[] Split(string line, string delimiters) =>
        line.Split([.. delimiters], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>The first usual delimiter in the text, except for a bar that is part of ids such as <c>sp|1</c>.</summary>
    private static string DelimitersIn(string[] lines)
    {
        char delimiter = Delimiters.Usual.FirstOrDefault(usual => lines.Any(line => line.Contains(usual)), ' ');
        string[] words = [.. lines.SelectMany(line => Split(line, " "))];
        string[] pieces = [.. lines.SelectMany(line => Split(line, "|"))];
        bool isInEveryWord = words.Length > lines.Length && words.All(word => word.Contains('|'));
        bool wouldRepeatIds = pieces.Distinct().Count() < pieces.Length && words.Distinct().Count() == words.Length;
        return delimiter == ' ' || (delimiter == '|' && (isInEveryWord || wouldRepeatIds)) ? " \t" : $"{delimiter}";
    }

    /// <summary>Whether the first words count up, or are spelled as no other word is, apart from their digits.</summary>
    private static bool StartWithNames(string[][] groups)
    {
        static string Shape(string id) => string.Concat(id.Where(letter => !char.IsAsciiDigit(letter)));
        string[] firsts = [.. groups.Select(ids => ids[0])];
        string[] others = [.. groups.SelectMany(ids => ids[1..])];
        bool CountFrom(int start) => firsts.Select((first, line) => first == $"{start + line}").All(isNext => isNext);
        bool haveOwnShape = firsts.DistinctBy(Shape).Count() == 1 && !others.Any(id => Shape(id) == Shape(firsts[0]));
        bool beginTheirIds = groups.All(ids => ids.All(id => id.StartsWith(ids[0], StringComparison.Ordinal)));
        return groups.Length > 1
            && groups.All(ids => ids.Length > 1)
            && (CountFrom(0) || CountFrom(1) || haveOwnShape || beginTheirIds);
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
        const string Doubt = "This could be a comment or a group. Pass --comment with its mark, or --comment none.";
        var result = new ChunkResult(0, null, []);
        ReadOnlySpan<char> rest = batch.Text.AsSpan(0, batch.TextLength);
        while (!rest.IsEmpty && result.Fault is null)
        {
            ReadOnlySpan<char> ids = TextChunks.TakeLine(ref rest);
            string? fault = null;
            if (CommentMarks.IsClear(ids, File.Hints.Comment))
            {
                result.Marked.Add((result.LineCount, ids.ToString(), LineKind.Comment));
            }
            else
            {
                bool isInDoubt = !_idsHaveMarks && !_isNamed && CommentMarks.Of(ids, File.Hints.Comment) is not null;
                fault = isInDoubt ? Doubt : AddIds(batch, ids, result.LineCount);
            }

            result = result with { LineCount = result.LineCount + (fault is null ? 1 : 0), Fault = fault };
        }

        return result;
    }

    private string? AddIds(RowBatch batch, ReadOnlySpan<char> rest, int line)
    {
        Cell name = default;
        for (bool isFirst = true; !(rest = rest.TrimStart(_delimiters).TrimStart(' ')).IsEmpty; isFirst = false)
        {
            int closingQuote = File.Hints.HasQuotes && rest[0] == '"' ? rest[1..].IndexOf('"') + 1 : 0;
            int end = rest[closingQuote..].IndexOfAny(isFirst ? _endOfName ?? _delimiters : _delimiters);
            string raw = (end < 0 ? rest : rest[..(closingQuote + end)]).ToString();
            rest = rest[Math.Min(rest.Length, raw.Length + 1)..];
            if ((File.Hints.HasQuotes ? CellText.Unquote(raw, _delimiters[0]) : raw) is not string id)
            {
                return CellText.QuoteFault;
            }

            if (isFirst && !_isNamed && (id is [.., ':'] or ['[' or '{', ..] || id.Contains(": ")))
            {
                return $"'{DisplayText.Shorten(id)}' looks like the name of a group or the start of a list. {IfNamed}";
            }

            Cell cell = batch.Append(id);
            name = isFirst ? cell : name;
            if (cell.Length > 0 && !(isFirst && _isNamed))
            {
                int row = batch.AddRow(line);
                (batch[0][row], batch[1][row]) = (cell, name);
            }
        }

        return null;
    }
}
