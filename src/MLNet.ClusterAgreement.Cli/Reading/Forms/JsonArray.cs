using System.Text;
using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Turns a JSON array of records into JSON Lines, whose reader then checks each record.</summary>
internal static partial class JsonArray
{
    /// <summary>Null for any other text, such as a file of labels that are each a whole array.</summary>
    internal static TextSample? AsText(TextSample sample)
    {
        bool isArray = RecordsStart().IsMatch(sample.Start) && sample.Lines is not [(_, [.., ']']), _, ..];
        InputFile file = sample.File with
        {
            Hints = sample.Hints with { Format = InputFormat.Json },
            LineName = "record",
        };
        return isArray && sample.Hints.Format is not InputFormat.Csv ? TextSample.OfLines(file, Records(sample)) : null;
    }

    private static IEnumerable<string> Records(TextSample sample)
    {
        Lookahead<char> text = sample.Text;
        text.Take(sample.Start.IndexOf('[') + 1);
        var record = new StringBuilder();
        (int depth, bool isQuoted, bool isEscaped) = (1, false, false);
        while (depth > 0 && record.Length <= InputFile.MaxRowLength && text.Take(1) is [char letter])
        {
            isQuoted ^= letter == '"' && !isEscaped;
            isEscaped = letter == '\\' && !isEscaped;
            depth +=
                isQuoted ? 0
                : letter is '{' or '[' ? 1
                : letter is '}' or ']' ? -1
                : 0;
            if (depth == 0 || (depth == 1 && letter == ',' && !isQuoted))
            {
                yield return record.ToString();
                record.Clear();
            }
            else
            {
                record.Append(letter is '\r' or '\n' ? ' ' : letter);
            }
        }

        if (depth > 0 || !MemoryExtensions.IsWhiteSpace(text.Peek(InputFile.MaxRowLength)))
        {
            throw sample.File.Fault(
                "The JSON array is truncated, has a record past the limit of a row, or has text after it."
            );
        }
    }

    [GeneratedRegex(@"^\s*\[\s*\{\s*""[^\n]*?""\s*:")]
    private static partial Regex RecordsStart();
}
