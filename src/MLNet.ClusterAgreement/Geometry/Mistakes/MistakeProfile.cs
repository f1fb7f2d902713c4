using System.Text.Json.Serialization;

namespace MLNet.ClusterAgreement;

/// <summary>One mistake of a clustering: its two sides, what tells them apart, and what a remedy would gain. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class MistakeProfile
{
    internal MistakeProfile(Mistake mistake, IndexExplanation why, double valueAfter)
    {
        (Cells, Index, ValueBefore, ValueAfter) = (mistake, why.Index, why.Value, valueAfter);
        MatchingTable table = why.Metrics.Table;
        (Label, First, Second) = mistake.IsMerge
            ? (
                table.Predicted[mistake.First.Column],
                table.Reference[mistake.First.Row],
                table.Reference[mistake.Second.Row]
            )
            : (
                table.Reference[mistake.First.Row],
                table.Predicted[mistake.First.Column],
                table.Predicted[mistake.Second.Column]
            );
        long size = mistake.IsMerge
            ? table.Counts.ColumnSizes[mistake.First.Column]
            : table.Counts.RowSizes[mistake.First.Row];
        OtherCount = size - mistake.First.Count - mistake.Second.Count;
    }

    /// <summary>Whether a cluster merges classes, or a class is split over clusters.</summary>
    public FindingKind Kind => Cells.Kind;

    /// <summary>For a merge the cluster, and for a split the class.</summary>
    public string Label { get; }

    /// <summary>For a merge the cluster's largest class, and for a split the class's largest cluster.</summary>
    public string First { get; }

    /// <summary>The other side: the second largest, or a class that has no cluster of its own.</summary>
    public string Second { get; }

    /// <summary>
    /// What sets the rows of <see cref="Second"/> apart from those of <see cref="First"/>, within that cluster or class, strongest
    /// first. A trait's Inside is of the second, and its Outside of the first. Empty where nothing differs beyond luck.
    /// </summary>
    public IReadOnlyList<ClusterTrait> Traits { get; internal init; } = [];

    /// <summary>Up to eight words that are far commoner in the texts of <see cref="Second"/>, the most telling first.</summary>
    public IReadOnlyList<string> Words => [.. WordsOfSecond.Select(word => word.Word)];

    /// <summary>The positions in the data, from 0, of up to three typical rows of <see cref="Second"/>.</summary>
    public IReadOnlyList<long> ExampleRows { get; internal init; } = [];

    /// <summary>
    /// How much better the index is if KMeans divides the cluster in two, or if the two clusters of a split are joined. It is negative
    /// where that does harm, and NaN for a merge without features.
    /// </summary>
    public double Gain => Index.HigherIsBetter ? ValueAfter - ValueBefore : ValueBefore - ValueAfter;

    internal Mistake Cells { get; }

    internal AgreementIndex Index { get; }

    internal double ValueBefore { get; }

    internal double ValueAfter { get; }

    /// <summary>The rows of the cluster or class that are on neither side.</summary>
    internal long OtherCount { get; }

    internal TellingWord[] WordsOfFirst { get; init; } = [];

    internal TellingWord[] WordsOfSecond { get; init; } = [];

    /// <summary>Where the strongest trait is a number, its <see cref="TwoSides.RangesOf"/>.</summary>
    internal (double[] First, double[] Second)? Ranges { get; init; }

    /// <summary>The named columns of each example row.</summary>
    internal (string Name, string Text)[][] Examples { get; init; } = [];

    /// <summary>What happened, what tells the two sides apart, and what to do. The wording may change.</summary>
    public override string ToString() => ResultText.Of(this);
}
