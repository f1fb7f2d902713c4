using System.Text;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>From the text between two delimiters to a label or a name.</summary>
internal static class CellText
{
    internal const string QuoteFault =
        "A quotation mark is not closed, or stands inside a quoted cell without being doubled. Mend it, or pass --no-quotes to read quotation marks as text.";

    internal static readonly string[] UsualMissingValues = ["NA", "N/A", "n/a", "NaN", "nan", "null", "NULL"];

    internal static readonly string[] SpreadsheetErrors =
    [
        "#N/A",
        "#VALUE!",
        "#REF!",
        "#DIV/0!",
        "#NAME?",
        "#NUM!",
        "#NULL!",
    ];

    /// <summary>False where .NET runs without its Unicode data, as in small containers.</summary>
    internal static bool CanCompose => "e\u0301".Normalize().Length == 1;

    /// <summary>Trimmed, and in Unicode's composed form.</summary>
    internal static string Clean(string text) => Normalize(Trim(text).ToString(), NormalizationForm.FormC);

    /// <summary>Without white space at its ends, or a mark of byte order from files that were joined.</summary>
    internal static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) => text.Trim().Trim("\uFEFF\u200B").Trim();

    internal static bool IsNumber(string text) => !double.IsNaN(NumberText.Parse(text));

    internal static string WithoutDigits(string text) =>
        string.Concat(text.Where(letter => !char.IsAsciiDigit(letter)));

    /// <summary>A line of cells between tabs, in quotation marks where they need them.</summary>
    internal static string Join(IEnumerable<string> cells) =>
        string.Join('\t', cells.Select(cell => cell.AsSpan().ContainsAny('\t', '"') ? Quote(cell) : cell));

    internal static string Quote(string cell) => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    internal static bool IsSpreadsheetError(ReadOnlySpan<char> text) =>
        text is ['#', ..] && SpreadsheetErrors.Contains(text.ToString());

    internal static string Normalize(string text, NormalizationForm form)
    {
        try
        {
            return text.Normalize(form);
        }
        catch (ArgumentException)
        {
            // A noncharacter has no normal form.
            return text;
        }
    }

    /// <summary>
    /// The cell without its quotation marks, or null if they may have swallowed a delimiter or a line break by mistake.
    /// </summary>
    internal static string? Unquote(string cell, char delimiter)
    {
        ReadOnlySpan<char> text = cell.AsSpan().Trim();
        if (!text.Contains('"'))
        {
            return cell;
        }

        string? inner = text is ['"', .. var quoted, '"'] ? quoted.ToString() : null;
        if (inner is not null && !inner.Replace("\"\"", "", StringComparison.Ordinal).Contains('"'))
        {
            return inner.Replace("\"\"", "\"", StringComparison.Ordinal);
        }

        return text.Count('"') % 2 == 0 && !text.ContainsAny(delimiter, '\r', '\n') ? cell : null;
    }

    /// <summary>Whether a name is among some names, or is a list of them with commas, as an id of several columns is.</summary>
    internal static bool IsAmong(string wanted, string[] names)
    {
        bool Has(string name) => names.Any(own => own.Length > 0 && SameName(own, name));
        return Has(wanted) || (wanted.Contains(',') && wanted.Split(',').All(Has));
    }

    /// <summary>Whether two column names differ at most in letter case, spaces around them and Unicode form.</summary>
    internal static bool SameName(string first, string second) =>
        Clean(first).Equals(Clean(second), StringComparison.OrdinalIgnoreCase);
}
