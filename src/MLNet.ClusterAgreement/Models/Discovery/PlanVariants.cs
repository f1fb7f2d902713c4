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
        bool IsNew(FeaturePlan variant, int place) =>
            !variants.Take(place).Any(earlier => RecipesOf(earlier.Plan).SequenceEqual(RecipesOf(variant)));

        return variants.Where((variant, place) => variant.Plan.Used.Length > 0 && IsNew(variant.Plan, place));
    }

    private static IEnumerable<ColumnRecipe> RecipesOf(FeaturePlan plan) =>
        plan.Columns.Select(column => column.Recipe);

    private static ColumnRecipe ByRange(ColumnRecipe recipe) =>
        recipe is NumberRecipe { Kind: not FeatureKind.Flag } numbers
            ? WithoutLogarithm(numbers) with
            {
                IsByRange = true,
            }
            : recipe;

    private static ColumnRecipe NumbersAlone(ColumnRecipe recipe) =>
        recipe switch
        {
            NumberRecipe { Kind: not FeatureKind.Flag } numbers => WithoutLogarithm(numbers),
            LeftOutRecipe => recipe,
            _ => new LeftOutRecipe("the numbers alone matched the labels better"),
        };

    // Records compare arrays by reference, so a recipe that does not change keeps its array.
    private static NumberRecipe WithoutLogarithm(NumberRecipe numbers) =>
        numbers.Logged.Contains(true) ? numbers with { Logged = new bool[numbers.Logged.Length] } : numbers;
}
