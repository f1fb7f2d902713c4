namespace MLNet.ClusterAgreement;

/// <summary>The plans that labels choose among.</summary>
internal static class PlanVariants
{
    /// <summary>The plan itself comes first. One that would be empty, or the same as it, is left out.</summary>
    internal static IEnumerable<(string Name, FeaturePlan Plan)> Of(FeaturePlan plan)
    {
        (string Name, FeaturePlan Plan)[] variants =
        [
            ("usual plan", plan),
            ("scaled by range", plan.With(ByRange)),
            ("numbers alone", plan.With(NumbersAlone)),
        ];
        return variants
            .Where(variant => variant.Plan.Used.Length > 0)
            .DistinctBy(variant => string.Concat(variant.Plan.Columns));
    }

    private static ColumnRecipe ByRange(ColumnRecipe recipe) =>
        recipe is NumberRecipe numbers ? WithoutLogarithm(numbers) with { IsByRange = true } : recipe;

    private static ColumnRecipe NumbersAlone(ColumnRecipe recipe) =>
        recipe switch
        {
            NumberRecipe { Kind: not FeatureKind.Flag } numbers => WithoutLogarithm(numbers),
            LeftOutRecipe => recipe,
            _ => new LeftOutRecipe("the numbers alone matched the labels better"),
        };

    private static NumberRecipe WithoutLogarithm(NumberRecipe numbers) =>
        numbers with
        {
            Logged = new bool[numbers.Logged.Length],
        };
}
