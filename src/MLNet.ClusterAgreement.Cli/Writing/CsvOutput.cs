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
        if (outcome.BySlice is not { } grid)
        {
            return Lines(header, rows);
        }

        return Lines(
            [.. header, "scope", "slice", "accuracy", "expectedAccuracy", "isWorse", "meanRank"],
            rows.Zip(grid.Methods).SelectMany(result => WithSlices(result.First, result.Second, grid, indices))
        );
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

    /// <summary>A method's mean, its row for all objects together, and a row for each slice.</summary>
    private static IEnumerable<string[]> WithSlices(
        string[] overall,
        Method method,
        MethodGrid grid,
        AgreementIndex[] indices
    )
    {
        yield return
        [
            .. overall[..3],
            "",
            .. indices.Select(index => grid.MeanOf(method.Sliced, index)).Select(AsNumber),
            "mean",
            "",
            "",
            "",
            "",
            AsNumber(method.MeanRank),
        ];
        yield return [.. overall, "all", "", AsNumber(method.Sliced.Overall.Accuracy), "", "", ""];
        foreach (AgreementSlice slice in method.Sliced.Slices)
        {
            string skipped = slice.Metrics is null ? "" : AsCount(slice.Metrics.SkippedRowCount);
            yield return
            [
                overall[0],
                AsCount(slice.Size),
                skipped,
                "",
                .. indices.Select(slice.ValueOf).Select(AsNumber),
                "slice",
                AsLabel(slice.Name),
                AsNumber(slice.Accuracy),
                AsNumber(slice.ExpectedAccuracy),
                AsFlag(slice.IsWorse),
                "",
            ];
        }
    }
}
