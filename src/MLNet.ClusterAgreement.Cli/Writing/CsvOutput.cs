using System.Globalization;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>A row for each result and a column for each index, with all digits. NaN is an empty cell.</summary>
internal static class CsvOutput
{
    internal static string Write(Outcome outcome, AgreementIndex[]? indices)
    {
        indices ??= [.. AgreementIndex.PairCountingAndMacro];
        IEnumerable<string[]> rows = outcome.Results.Select((result, place) => (string[])
        [
            AsText(result.Name), $"{result.Metrics.Table.ObjectCount}", $"{result.Metrics.SkippedRowCount}", outcome.Ranking?.Candidates[place].IsTiedWithBest == false ? "false" : "true",
            .. indices.Select(index => result.Metrics[index]).Select(value => double.IsNaN(value) ? "" : value.ToString(CultureInfo.InvariantCulture)),
        ]);
        return string.Concat(rows.Prepend(["name", "objectCount", "skippedRowCount", "isTiedWithBest", .. indices.Select(index => index.Name)]).Select(row => string.Join(',', row) + Environment.NewLine));
    }

    // A spreadsheet runs a cell that starts like a formula, quoted or not, unless an apostrophe comes first.
    private static string AsText(string name)
    {
        name = DisplayText.Escape(name);
        name = name.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + name : name;
        return name.AsSpan().ContainsAny(",;\"") ? $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : name;
    }
}
