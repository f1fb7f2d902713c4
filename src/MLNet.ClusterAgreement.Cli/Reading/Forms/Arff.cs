using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Turns ARFF into tab-separated text, line for line, with its attributes as the header.</summary>
internal static partial class Arff
{
    private const string Quoted = """'(?:\\.|[^'\\])*'|"(?:\\.|""|[^"\\])*(?:")""";

    /// <summary>Null for any other text.</summary>
    internal static TextSample? AsText(TextSample sample)
    {
        var preamble = sample.Lines.TakeWhile(line => line.Text[0] is '@' or '%').ToList();
        int data = preamble.FindIndex(line => line.Text.Equals("@data", StringComparison.OrdinalIgnoreCase));
        string declarations = string.Join('\n', preamble.Take(data).Select(line => line.Text));
        if (
            data < 0
            || sample.Hints.HeaderLine is not null
            || Attribute().Matches(declarations) is not [_, ..] attributes
        )
        {
            return null;
        }

        string mark = sample.Hints.Comment ?? "%";
        string? firstRow = sample.Lines.Skip(data + 1).FirstOrDefault(line => line.Text[0] != '%')?.Text;
        if (firstRow is null or ['{', ..])
        {
            throw sample.File.Fault("This is ARFF without rows or with sparse rows. Save it as dense ARFF or as CSV.");
        }

        string unquoted = Regex.Replace(firstRow, Quoted, "");
        char usual =
            attributes.Count == 1 || unquoted.Contains(',') ? ','
            : unquoted.Contains('\t') ? '\t'
            : ' ';
        int header = preamble[data].Number;
        IEnumerable<string> lines = Enumerable
            .Repeat("", header - 1)
            .Append(string.Join('\t', attributes.Select(attribute => AsCell(attribute.Groups[1].Value))))
            .Concat(Rows(sample, header + 1, sample.Hints.Delimiter ?? usual, mark));
        ReadingHints hints = sample.Hints with { Format = InputFormat.Csv, HeaderLine = header, Comment = mark };
        return TextSample.OfLines(sample.File with { Hints = hints }, lines);
    }

    private static IEnumerable<string> Rows(TextSample sample, int firstLine, char delimiter, string mark)
    {
        string end = $@"\u{(int)delimiter:X4}";
        var value = new Regex($"(?<=^|{end}) *((?:{Quoted})(?= *(?:{end}|$))|[^{end}]*)");
        for (Lookahead<char> text = sample.SkipTo(firstLine); !text.Peek(1).IsEmpty; )
        {
            string line = sample.TakeLine();
            IEnumerable<string> values = value.Matches(line).Select(match => match.Groups[1].Value.Trim());
            bool isRow = !string.IsNullOrWhiteSpace(line) && CommentMarks.Of(line, mark) is null;
            yield return isRow
                ? string.Join('\t', values.Where(own => own != "" || delimiter != ' ').Select(AsCell))
                : line;
        }
    }

    private static string AsCell(string value) =>
        CellText.Quote(
            value switch
            {
                // A space without width is trimmed to a missing label, whereas a row of empty cells would be no row.
                "?" => "\u200B",
                ['\'', .. var inner, '\''] => Escape().Replace(inner, "$1"),
                ['"', .. var inner, '"'] => Escape()
                    .Replace(inner.Replace("\"\"", "\"", StringComparison.Ordinal), "$1"),
                _ => value,
            }
        );

    [GeneratedRegex($@"^@attribute\s+({Quoted}|[^\s{{]+)", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex Attribute();

    [GeneratedRegex(@"\\([\\'""%])")]
    private static partial Regex Escape();
}
