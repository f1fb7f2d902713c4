using static MLNet.ClusterAgreement.DisplayText;
using static MLNet.ClusterAgreement.ReportBlock;

namespace MLNet.ClusterAgreement;

/// <summary>What a feature plan says.</summary>
internal static class PlanReport
{
    private const int MaxNamed = 30;

    internal static IEnumerable<ReportBlock> Of(FeaturePlan plan) =>
        [
            List(Lead(plan), plan.Columns.Select(column => column.ToString())),
            .. Terms(plan),
            .. plan.Warnings.Select(Warning),
        ];

    /// <summary>Columns that are treated alike share a line.</summary>
    internal static IEnumerable<ReportBlock> InBrief(FeaturePlan plan)
    {
        IEnumerable<string> lines =
            from column in plan.Columns
            group Shorten(column.Name) by column.Recipe.Treatment into names
            select $"{Enumeration(names.Take(MaxNamed), names.Count())}: {names.Key}.";
        return [List(Lead(plan), lines), .. Terms(plan)];
    }

    private static string Lead(FeaturePlan plan) =>
        $"The features come from {Number(plan.Used.Length)} of {Quantity(plan.Columns.Count, "column")}.";

    private static IEnumerable<ReportBlock> Terms(FeaturePlan plan)
    {
        if (plan.Columns.Any(column => column.Recipe is NumberRecipe { IsByRange: false, Ends: null }))
        {
            yield return Note(
                "A standardized column is shifted and scaled so that it counts as much as any other, whatever its unit."
            );
        }
    }
}
