using System.Text.Json.Serialization;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

internal enum TraitKind
{
    /// <summary>Compared by its medians.</summary>
    Number,

    /// <summary>Only 0 and 1.</summary>
    Flag,

    /// <summary>A number that is mostly 0, compared by the shares that are not.</summary>
    Rare,

    /// <summary>One value of a column of text or keys.</summary>
    Category,
}

/// <summary>One way in which the rows of a cluster differ from all other rows. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class ClusterTrait
{
    private readonly double _inside;
    private readonly double _outside;

    internal ClusterTrait(TraitSubject subject, TraitKind kind, double contrast, double inside, double outside) =>
        (Subject, Kind, Contrast, _inside, _outside) = (subject, kind, contrast, inside, outside);

    /// <summary>
    /// The column, the slot of a vector, or a column and one of its values, such as "Country = France".
    /// </summary>
    public string Name => Subject.Name;

    /// <summary>
    /// From -1 to 1. Of all pairs of one row inside the cluster and one outside, the share in which the inside row is
    /// higher, less the share in which it is lower. It is the same after any rescaling or logarithm.
    /// </summary>
    public double Contrast { get; }

    /// <summary>
    /// The median in the cluster. For a category, a boolean or a number that is mostly 0, the share of its rows that
    /// have it. For a date or a duration, the median in ticks.
    /// </summary>
    public double Inside => _inside + (double)Subject.Origin;

    /// <summary>The same as <see cref="Inside"/>, for the rows of all other clusters.</summary>
    public double Outside => _outside + (double)Subject.Origin;

    /// <summary>Whether it is more than luck, and at least half of the cluster has a value for it.</summary>
    internal bool IsClear { get; init; }

    /// <summary>Equal for traits that divide the rows in the same way.</summary>
    internal ulong RowsKey { get; init; }

    /// <summary>Its place among the traits that were tried.</summary>
    internal int Number { get; init; }

    internal TraitKind Kind { get; }

    internal TraitSubject Subject { get; }

    /// <summary>For a number, the medians inside and outside as a report writes them.</summary>
    internal string[] ShownMedians => Subject.Show(_inside, _outside);

    /// <summary>The trait in words, such as "high Frequency (typically 10, elsewhere 2)". Its wording may change.</summary>
    public override string ToString()
    {
        string subject = Subject.Shown;
        if (Kind == TraitKind.Number)
        {
            string[] medians = ShownMedians;
            string direction = (Subject.Unit, Contrast < 0) switch
            {
                (TraitUnit.Date, true) => "earlier",
                (TraitUnit.Date, false) => "later",
                (_, true) => "low",
                _ => "high",
            };
            return _inside == _outside
                ? $"more often {direction} {subject}, though typically {medians[0]} as elsewhere"
                : $"{direction} {subject} (typically {medians[0]}, elsewhere {medians[1]})";
        }

        string shares = $"{WholePercent(Inside)} of its rows, {WholePercent(Outside)} elsewhere";
        string howOften = Inside switch
        {
            0 => "never",
            1 when Contrast > 0 => "always",
            > 0.5 when Contrast > 0 && Subject.IsBlank => "mostly",
            _ => Contrast < 0 ? "less often" : "more often",
        };
        return Kind == TraitKind.Rare && Subject.Words is null
            ? $"{(Contrast < 0 ? "low" : "high")} {subject} (not 0 in {shares})"
            : $"{howOften} {subject} ({shares})";
    }
}
