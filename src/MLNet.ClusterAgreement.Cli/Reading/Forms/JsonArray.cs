using System.Text;
using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Turns a JSON array of records into JSON Lines, as it streams by. The reader of those checks each record.
/// </summary>
internal static partial class JsonArray
{
    /// <summary>Null for any other text, such as a file of labels that are each a whole array.</summary>
    internal static InputFile? AsText(TextSample sample)
    {
        bool isArray = RecordsStart().IsMatch(sample.Start) && sample.Lines is not [(_, [.., ']']), _, ..];
        return isArray && sample.Hints.Format is not InputFormat.Csv
            ? sample.File.AsText(Records(sample), sample.Hints with { Format = InputFormat.Json }, "record")
            : null;
    }

    private static IEnumerable<string> Records(TextSample sample)
    {
        DecodingReader text = sample.Text;
        text.Skip(sample.Start.IndexOf('[') + 1);
        var record = new StringBuilder();
        (int depth, bool isQuoted, bool isEscaped) = (1, false, false);
        while (depth > 0 && record.Length <= DecodingReader.MaxRowLength && text.Read() is int letter and >= 0)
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
                record.Append(letter is '\r' or '\n' ? ' ' : (char)letter);
            }
        }

        if (depth > 0 || !string.IsNullOrWhiteSpace(text.LookAhead(DecodingReader.MaxRowLength)))
        {
            throw sample.File.Fault(
                "The JSON array is truncated, has a record past the limit of a row, or has text after it."
            );
        }
    }

    [GeneratedRegex(@"^\s*\[\s*\{\s*""[^\n]*?""\s*:")]
    private static partial Regex RecordsStart();
}
