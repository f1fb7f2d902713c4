using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Says which classes the best candidate of a ranking wins and loses against the next.</summary>
internal static class LeadReport
{
    private const int MaxNamed = 3;

    // A class is named only if its gain is this share of the largest one, or more.
    private const double MinShareOfLargest = 0.02;

    // Less would not show in two decimals.
    private const double MinChangeOfF1 = 0.005;

    internal static IEnumerable<ReportBlock> Of(AgreementRanking ranking) =>
        ranking.Candidates is [RankedCandidate best, RankedCandidate next, ..] && !double.IsNaN(next.Value)
            ? [ReportBlock.Paragraph($"{Lead(best, next)} {Reasons(ranking.Index, best, next)}")]
            : [];

    /// <summary>The classes whose F1 rises and falls the most.</summary>
    /// <param name="subject">What to call the clustering that is held against the baseline.</param>
    /// <param name="baseline">The other clustering.</param>
    /// <param name="metrics">This one.</param>
    internal static string ByF1(string subject, ClusterAgreementMetrics baseline, ClusterAgreementMetrics metrics)
    {
        ClassChange[] changes = ClassChange.Between(baseline, metrics);
        string Classes(int sign)
        {
            ClassChange[] moved = [.. changes.Where(change => sign * change.Change >= MinChangeOfF1)];
            IEnumerable<int> largest = TopK.Highest(moved.Length, MaxNamed, place => sign * moved[place].Change);
            return moved.Length == 0
                ? "no class"
                : Enumeration(largest.Select(place => $"{moved[place]}"), moved.Length, "class");
        }

        return $"By F1, {subject} does better on {Classes(1)}. It does worse on {Classes(-1)}.";
    }

    /// <summary>What two clusterings do that put the same judged rows together. They may still differ on the others.</summary>
    internal static string Sameness(ClusterAgreementMetrics metrics) =>
        metrics.Table.UnlabelledCount > 0
            ? "agree on the labelled rows, but may differ on the others"
            : "make the same clusters";

    private static string Lead(RankedCandidate best, RankedCandidate next)
    {
        (string first, string second) = ($"'{Shorten(best.Name)}'", $"'{Shorten(next.Name)}'");
        if (next.IsSameAsBest)
        {
            return $"{first} and {second} {Sameness(best.Metrics)}.";
        }

        if (best.Value == next.Value)
        {
            return $"{first} and {second} score the same.";
        }

        return $"{first} leads {second} by {Loss(Math.Abs(best.Value - next.Value))}{(next.IsTiedWithBest ? ", which may be luck" : "")}.";
    }

    private static string Reasons(AgreementIndex index, RankedCandidate best, RankedCandidate next)
    {
        if (index != AgreementIndex.AdjustedRand)
        {
            return ByF1("the first", next.Metrics, best.Metrics);
        }

        if (Gains.Between(next.Metrics, best.Metrics, out _) is not Gains gains)
        {
            return "They were judged on other rows or labels, so their classes can't be compared.";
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
            ("", _) => "No class does better in either.",
            (string wins, "") => $"The first wins most on {wins}, and loses on no class.",
            (string wins, string losses) => $"The first wins most on {wins}. It loses most on {losses}.",
        };
    }
}
