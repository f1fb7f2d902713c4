using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>The part of a report that lists the mistakes, costliest first.</summary>
internal static class FindingsReport
{
    private const int StepsInChart = 12;

    internal static IEnumerable<ReportBlock> Sentences(IndexExplanation why, int limit)
    {
        double total = why.Costs.TotalCost;
        if (total is not > 0)
        {
            yield break;
        }

        string Share(double cost) => Percent(Math.Min(1, cost / total));
        (AgreementFinding[] named, int others, double rest) = Costliest(why.Costs, limit);
        List<string> sentences = [.. named.Select(finding => $"{finding}, or {Share(finding.Cost)}")];
        if (others > 0)
        {
            sentences.Add($"The other {Number(others)} mistakes together cost {Loss(rest)}, or {Share(rest)}");
        }

        string distance =
            $"{Loss(total)} {(why.Index.HigherIsBetter ? "short of" : "above")} {Score(why.Index.Perfect, 0)}";
        yield return List(
            $"{why.Index} is {distance} because of these mistakes (numbers of rows in brackets):",
            sentences
        );
    }

    /// <summary>A chart of steps down from 1, for an index whose perfect score that is.</summary>
    internal static IEnumerable<ReportBlock> Steps(IndexExplanation why)
    {
        if (why.Costs.TotalCost is not > 0 || why.Index.Perfect != 1)
        {
            yield break;
        }

        (AgreementFinding[] named, int others, double rest) = Costliest(why.Costs, StepsInChart);
        List<ReportCell[]> steps =
        [
            .. named.Select(finding => new[] { ReportCell.Words(finding.Caption), ReportCell.Loss(finding.Cost) }),
        ];
        if (others > 0)
        {
            steps.Add([ReportCell.Words($"the other {Number(others)}"), ReportCell.Loss(rest)]);
        }

        string caption = $"From 1 down to {why.Index}, {Score(why.Value, 3)}, mistake by mistake";
        yield return WithRows(ReportBlockKind.StepChart, caption, ["Finding", "Cost"], steps);
    }

    /// <summary>Findings for so many lines, of which the last sums up the rest if there are more.</summary>
    private static (AgreementFinding[] Named, int Others, double CostOfOthers) Costliest(CostSharing costs, int lines)
    {
        AgreementFinding[] named = costs.CostliestFindings(costs.FindingCount <= lines ? lines : lines - 1);
        double rest = Math.Max(double.Epsilon, costs.TotalCost - named.Sum(finding => finding.Cost));
        return (named, costs.FindingCount - named.Length, rest);
    }
}
