using static MLNet.ClusterAgreement.CsvFormat;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Results and rows as CSV, with all digits. NaN is an empty cell.</summary>
internal static class CsvOutput
{
    /// <summary>A row for each result and a column for each index.</summary>
    internal static string Write(Outcome outcome, AgreementIndex[]? indices)
    {
        indices ??= [.. AgreementIndex.PairCountingAndMacro];
        string[] header =
        [
            "name",
            "objectCount",
            "skippedRowCount",
            "isTiedWithBest",
            .. indices.Select(index => index.Name),
        ];
        IEnumerable<string[]> rows = outcome.Results.Select(
            (result, place) =>
                (string[])
                    [
                        AsText(result.Name),
                        $"{result.Metrics.Table.ObjectCount}",
                        $"{result.Metrics.SkippedRowCount}",
                        outcome.Ranking?.Candidates[place].IsTiedWithBest == false ? "false" : "true",
                        .. indices.Select(index => AsNumber(result.Metrics[index])),
                    ]
        );
        return Lines(header, rows);
    }

    internal static void WriteRows(TextWriter writer, IEnumerable<JudgedRow> rows, bool hasIds, bool hasCounts)
    {
        writer.WriteLine($"{(hasIds ? "id" : "row")},label,cluster,agreement{(hasCounts ? ",count" : "")}");
        foreach (JudgedRow row in rows)
        {
            writer.Write($"{AsLabel(row.Key)},{AsLabel(row.Label)},{AsLabel(row.Cluster)},{AsNumber(row.Agreement)}");
            writer.WriteLine(hasCounts ? $",{row.Count}" : "");
        }
    }
}
