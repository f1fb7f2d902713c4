using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Says which classes the best candidate of a ranking wins and loses against the next.</summary>
internal static class LeadReport
{
    private const int MaxNamed = 3;

    // A class is named only if its gain is this share of the largest one, or more.
    private const double MinShareOfLargest = 0.02;

    internal static IEnumerable<ReportBlock> Of(AgreementRanking ranking) =>
        ranking.Index == AgreementIndex.AdjustedRand
        && ranking.Candidates is [RankedCandidate best, RankedCandidate next, ..]
            ? [ReportBlock.Paragraph(Sentences(best, next))]
            : [];

    private static string Sentences(RankedCandidate best, RankedCandidate next)
    {
        string lead =
            best.Value == next.Value
                ? $"'{Shorten(best.Name)}' and '{Shorten(next.Name)}' score the same."
                : $"'{Shorten(best.Name)}' leads '{Shorten(next.Name)}' by {Loss(best.Value - next.Value)}{(next.IsTiedWithBest ? ", which may be luck" : "")}.";
        if (Gains.Between(next.Metrics, best.Metrics, out _) is not Gains gains)
        {
            return $"{lead} They were judged on other rows or labels, so their classes can't be compared.";
        }

        double threshold = MinShareOfLargest * gains.OfRow.Max(Math.Abs);
        LabelSet classes = best.Metrics.Table.Reference;
        string NameOf(int row, int place) => place == 0 ? $"class {Shorten(classes[row])}" : ClassName(classes[row]);
        string Classes(int sign)
        {
            int[] rows =
            [
                .. TopK.Lowest(gains.OfRow.Length, MaxNamed, row => -sign * gains.OfRow[row])
                    .Where(row => sign * gains.OfRow[row] > 0),
            ];
            IEnumerable<string> named = rows.Where((row, place) => place == 0 || sign * gains.OfRow[row] >= threshold)
                .Select((row, place) => $"{NameOf(row, place)} ({Loss(sign * gains.OfRow[row])})");
            return Enumeration(named, 0);
        }

        return (Classes(1), Classes(-1)) switch
        {
            ("", _) => $"{lead} No class does better in either.",
            (string wins, "") => $"{lead} The first wins most on {wins}, and loses on no class.",
            (string wins, string losses) => $"{lead} The first wins most on {wins}. It loses most on {losses}.",
        };
    }
}
