using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>What a trait is about.</summary>
/// <param name="Column">The column that it comes from.</param>
/// <param name="Name">The name by which programs look it up.</param>
internal sealed record TraitSubject(string Column, string Name)
{
    /// <summary>The value of the column that it stands for, if it is a category.</summary>
    internal string? Category { get; init; }

    /// <summary>The word or words that it counts, if it comes from a text.</summary>
    internal string? Words { get; init; }

    /// <summary>What a report calls it.</summary>
    internal string Shown => Words is null ? Shorten(Name, 60) : $"\"{Shorten(Words)}\"";

    /// <summary>Whether a cluster that has the one trait is bound to have less of the other.</summary>
    internal bool IsRivalOf(TraitSubject other) =>
        (Words is not null && other.Words is not null)
        || (Category is not null && other.Category is not null && Column == other.Column);
}
