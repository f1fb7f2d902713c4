using System.Globalization;

namespace MLNet.ClusterAgreement;

/// <summary>The cells and lines of CSV. Users' text stays text in a spreadsheet.</summary>
internal static class CsvFormat
{
    /// <summary>The lines of a header and of rows whose cells have been made here.</summary>
    internal static string Lines(IEnumerable<string> header, IEnumerable<IEnumerable<string>> rows) =>
        string.Concat(rows.Prepend(header.Select(AsText)).Select(row => string.Join(',', row) + Environment.NewLine));

    internal static string AsNumber(double value) =>
        double.IsNaN(value) ? "" : value.ToString(CultureInfo.InvariantCulture);

    internal static string AsCount(long count) => count.ToString(CultureInfo.InvariantCulture);

    internal static string AsFlag(bool flag) => flag ? "true" : "false";

    // Digits after a minus sign are no formula, and -1 is a common label.
    internal static string AsLabel(string label) =>
        label.AsSpan(label is ['-', _, ..] ? 1 : 0).ContainsAnyExceptInRange('0', '9') ? AsText(label) : label;

    // A spreadsheet runs a cell that starts like a formula, quoted or not, unless an apostrophe comes first.
    internal static string AsText(string name)
    {
        name = DisplayText.Escape(name);
        name = name.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + name : name;
        return name.AsSpan().ContainsAny(",;\"") ? $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : name;
    }
}
