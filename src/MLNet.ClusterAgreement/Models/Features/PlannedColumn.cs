using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>What a <see cref="FeaturePlan"/> does with one column. Immutable.</summary>
public sealed class PlannedColumn
{
    internal PlannedColumn(string name, ColumnRecipe recipe) => (Name, Recipe) = (name, recipe);

    /// <summary>The name of the column.</summary>
    public string Name { get; }

    /// <summary>How it is treated.</summary>
    public FeatureKind Kind => Recipe.Kind;

    internal ColumnRecipe Recipe { get; }

    /// <summary>The column and its treatment in words. The wording may change.</summary>
    public override string ToString() => $"{DisplayText.Shorten(Name)}: {Recipe.Treatment}.";
}
