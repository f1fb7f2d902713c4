using System.Text.Json.Serialization;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>What one cluster is. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class ClusterProfile
{
    private const int MaxTraitsInSentence = 4;
    private const int MaxTitlesInSentence = 3;

    private readonly long _total;

    internal ClusterProfile(string label, long size, long total) => (Label, Size, _total) = (label, size, total);

    /// <summary>The cluster's label.</summary>
    public string Label { get; }

    /// <summary>Its number of rows, or of objects where there are counts.</summary>
    public long Size { get; }

    /// <summary>Its 20 strongest traits, by the magnitude of their contrast, strongest first.</summary>
    public IReadOnlyList<ClusterTrait> Traits { get; internal init; } = [];

    /// <summary>The mean of its features. Empty where the data has no column of features.</summary>
    public IReadOnlyList<double> Centroid { get; internal init; } = [];

    /// <summary>
    /// The positions in the data, from 0, of its five rows nearest to <see cref="Centroid"/>, nearest first.
    /// </summary>
    public IReadOnlyList<long> TypicalRows { get; internal init; } = [];

    /// <summary>
    /// Up to eight words that are far commoner in its texts than elsewhere, the most telling first. They come from
    /// columns of text, featurized or not.
    /// </summary>
    public IReadOnlyList<string> Words { get; internal init; } = [];

    /// <summary>For each typical row, its text in the columns that are nearly all distinct.</summary>
    internal IReadOnlyList<string> TypicalTitles { get; init; } = [];

    /// <summary>The numbers in which other clusters are clearly higher and clearly lower, with its own medians.</summary>
    internal IReadOnlyList<(TraitSubject Subject, double Median)> Middling { get; set; } = [];

    /// <summary>The traits that a sentence names.</summary>
    internal ClusterTrait[] MainTraits => [.. WorthSaying(Traits).Take(MaxTraitsInSentence)];

    /// <summary>A sentence or two, which leave out weak traits. The wording may change.</summary>
    public override string ToString()
    {
        ClusterTrait[] main = MainTraits;
        List<string> parts = [.. main.Select(trait => trait.ToString())];
        if (main.Length == 0)
        {
            parts.AddRange(
                Middling
                    .Take(MaxTraitsInSentence)
                    .Select(trait =>
                        $"middling {trait.Subject.Shown} (typically {trait.Subject.Show(trait.Median)[0]})"
                    )
            );
        }

        if (Words.Count > 0)
        {
            parts.Insert(0, $"the words {Enumeration(Words.Select(word => $"\"{Shorten(word)}\""), 0)}");
        }

        string traits = parts.Count == 0 ? "no trait clearly sets it apart" : string.Join("; ", parts);
        IEnumerable<string> titles = TypicalTitles
            .Where(title => title.Length > 0)
            .Distinct()
            .Take(MaxTitlesInSentence)
            .Select(title => Start(title, 70));
        string typical =
            titles.Any() ? $" Typical: {string.Join("; ", titles.Select(title => $"\"{title}\""))}."
            : parts.Count == 0 && TypicalRows.Count > 0
                ? $" Its typical rows, counted from 0: {string.Join("; ", TypicalRows.Select(Number))}."
            : "";
        return $"Cluster {Shorten(Label)}, {Quantity(Size, "row")} ({WholePercent((double)Size / _total)}): {traits}.{typical}";
    }

    /// <summary>The clear ones of some traits, in their order, with each way to divide the rows once.</summary>
    internal static IEnumerable<ClusterTrait> WorthSaying(IEnumerable<ClusterTrait> traits)
    {
        ClusterTrait[] clear = [.. traits.Where(trait => trait.IsClear && trait.Subject.Words is null)];

        // What a cluster is says more than the other categories that it lacks.
        bool IsImplied(ClusterTrait trait) =>
            trait.Contrast < 0 && clear.Any(other => other.Contrast > 0 && other.Subject.IsRivalOf(trait.Subject));

        return clear.Where(trait => !IsImplied(trait)).DistinctBy(trait => trait.RowsKey);
    }
}
