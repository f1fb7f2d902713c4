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

    /// <summary>A class is worth mending first only if that gains this much. Among thousands, one hardly ever does.</summary>
    internal const double MinGain = 0.01;

    internal static bool Suits(MatchingTable table) =>
        table.Reference.Count >= MinClasses && table.ObjectCount < (long)MaxMeanSize * table.Reference.Count;

    /// <summary>What splits and merges cost, and the worst of each in proportion to that.</summary>
    internal static IEnumerable<ReportBlock> WorstMistakes(IndexExplanation why, int lines)
    {
        if (why.Costs.TotalCost is not > 0)
        {
            return [];
        }

        MatchingTable table = why.Metrics.Table;
        double shareOfSplits = why.SplitCost / (why.SplitCost + why.MergeCost);
        int LinesFor(double share) => share > 0 ? Math.Max(1, (int)Math.Round(lines * share)) : 0;

        ReportBlock[] splits =
        [
            .. Worst(
                "Worst splits",
                ["Class", "Size", "Pairs missed", "Its clusters"],
                table.Counts,
                table.Reference,
                table.Predicted,
                LinesFor(shareOfSplits)
            ),
        ];
        ReportBlock[] merges =
        [
            .. Worst(
                "Worst merges",
                ["Cluster", "Size", "Pairs joined wrongly", "Its classes"],
                table.Counts.Transposed,
                table.Predicted,
                table.Reference,
                LinesFor(1 - shareOfSplits)
            ),
        ];
        ReportBlock summary = Paragraph(
            $"{why.Index} is {Loss(why.Costs.TotalCost)} from a perfect score. Classes that are split over clusters make {WholePercent(shareOfSplits)} of that, and clusters that merge classes {WholePercent(1 - shareOfSplits)}."
        );
        return shareOfSplits >= 0.5 ? [summary, .. splits, .. merges] : [summary, .. merges, .. splits];
    }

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
