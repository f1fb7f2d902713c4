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
    internal ClusterTrait(TraitSubject subject, TraitKind kind, double contrast, double inside, double outside) =>
        (Subject, Kind, Contrast, Inside, Outside) = (subject, kind, contrast, inside, outside);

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
    /// have it.
    /// </summary>
    public double Inside { get; }

    /// <summary>The same as <see cref="Inside"/>, for the rows of all other clusters.</summary>
    public double Outside { get; }

    internal TraitKind Kind { get; }

    internal TraitSubject Subject { get; }

    /// <summary>The trait in words, such as "high Frequency (median 10, against 2)". Its wording may change.</summary>
    public override string ToString()
    {
        string level = Contrast < 0 ? "low" : "high";
        string shares = $"{WholePercent(Inside)} of rows, against {WholePercent(Outside)}";
        string howOften = Inside switch
        {
            0 => "never",
            1 when Contrast > 0 => "always",
            _ => Contrast < 0 ? "less often" : "more often",
        };
        return Kind switch
        {
            TraitKind.Number => $"{level} {Subject.Shown} (median {Amount(Inside)}, against {Amount(Outside)})",
            TraitKind.Rare when Subject.Words is null => $"{level} {Subject.Shown} (not 0 in {shares})",
            _ => $"{howOften} {Subject.Shown} ({shares})",
        };
    }
}
