using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>
/// What a report says of many tiny clusters, as in deduplication, whose matching table would show next to
/// nothing.
/// </summary>
internal static class DuplicatesReport
{
    private const int MinClasses = 50;
    private const int MaxMeanSize = 10;
    private const int MaxPartsNamed = 3;

    internal static bool Suits(MatchingTable table) =>
        table.Reference.Count >= MinClasses && table.ObjectCount < (long)MaxMeanSize * table.Reference.Count;

    internal static ReportCell[][] Scores(ClusterAgreementMetrics metrics)
    {
        ReportCell[] Row(string name, AgreementIndex index, string meaning) =>
            [ReportCell.Words(name), IndexText.Value(metrics, index), ReportCell.Words($"{meaning} ({index})")];

        return
        [
            Row(
                "Pairwise precision",
                AgreementIndex.WallacePrecision,
                "the share of the joined pairs that belong together"
            ),
            Row(
                "Pairwise recall",
                AgreementIndex.WallaceRecall,
                "the share of the pairs that belong together that were joined"
            ),
            Row("Pairwise F1", AgreementIndex.Dice, "the two in one number"),
        ];
    }

    internal static IEnumerable<ReportBlock> WorstMistakes(MatchingTable table, int limit) =>
        [
            .. Worst(
                "Worst merges",
                ["Cluster", "Size", "Pairs joined wrongly", "Its classes"],
                table.Counts.Transposed,
                table.Predicted,
                table.Reference,
                limit
            ),
            .. Worst(
                "Worst splits",
                ["Class", "Size", "Pairs missed", "Its clusters"],
                table.Counts,
                table.Reference,
                table.Predicted,
                limit
            ),
        ];

    /// <summary>The rows of a table with the most pairs that lie in different columns.</summary>
    private static IEnumerable<ReportBlock> Worst(
        string heading,
        string[] header,
        SparseCounts counts,
        LabelSet rows,
        LabelSet columns,
        int limit
    )
    {
        double PairsApart(int row)
        {
            double twice = 0;
            for (int cell = counts.RowStarts[row]; cell < counts.RowStarts[row + 1]; cell++)
            {
                twice += (double)counts.Counts[cell] * (counts.RowSizes[row] - counts.Counts[cell]);
            }

            return twice / 2;
        }

        string Parts(int row)
        {
            (int start, int count) = (counts.RowStarts[row], counts.RowStarts[row + 1] - counts.RowStarts[row]);
            IEnumerable<int> largest = TopK.Highest(count, MaxPartsNamed, place => counts.Counts[start + place])
                .Select(place => start + place);
            return Enumeration(
                largest.Select(cell => $"{Shorten(columns[counts.Columns[cell]], 20)} ({Number(counts.Counts[cell])})"),
                count
            );
        }

        int[] worst = [.. TopK.Highest(counts.RowCount, limit, PairsApart).Where(row => PairsApart(row) > 0)];
        if (worst.Length == 0)
        {
            return [];
        }

        IEnumerable<ReportCell[]> lines = worst.Select(row =>
            new[]
            {
                ReportCell.Label(rows[row]),
                ReportCell.Count(counts.RowSizes[row]),
                ReportCell.Count((long)PairsApart(row)),
                ReportCell.Words(Parts(row)),
            }
        );
        return [Heading(heading), Table(header, lines)];
    }
}
