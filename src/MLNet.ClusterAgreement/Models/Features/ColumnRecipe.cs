using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>
/// What is decided once about a column. The medians, scales and vocabularies are learned at each fit.
/// </summary>
internal abstract record ColumnRecipe(FeatureKind Kind)
{
    internal abstract string Treatment { get; }

    /// <summary>Why the guess may be wrong, with the remedy.</summary>
    internal ColumnDoubt? Doubt { get; init; }
}

/// <summary>A warning without its subject, so that columns with one cause can share it.</summary>
/// <param name="Predicate">What follows the name of one column.</param>
/// <param name="Code">The kind of warning.</param>
/// <param name="Slot">The name of the slot that it is about, if that is not the whole column.</param>
internal sealed record ColumnDoubt(
    string Predicate,
    AgreementWarningCode Code = AgreementWarningCode.DoubtfulColumn,
    string? Slot = null
);

internal sealed record LeftOutRecipe(string Reason) : ColumnRecipe(FeatureKind.LeftOut)
{
    internal bool IsId { get; init; }

    /// <summary>How to use it all the same, if the user named it or nothing else can be used.</summary>
    internal ColumnRecipe? LastResort { get; init; }

    /// <summary>For a column whose absence the user must hear of.</summary>
    internal static LeftOutRecipe WithRemedy(string reason, string remedy) =>
        new(reason) { Doubt = new($"is left out, since {reason}. {remedy}") };

    internal override string Treatment => $"left out, since {Reason}";
}

/// <summary>A number, a date, a flag that is a number, or a vector of numbers.</summary>
/// <param name="Kind">The kind.</param>
/// <param name="Logged">For each slot, whether it gets a logarithm.</param>
/// <param name="Missing">How many values were seen to be missing.</param>
internal sealed record NumberRecipe(FeatureKind Kind, bool[] Logged, long Missing) : ColumnRecipe(Kind)
{
    /// <summary>The values of a flag that become 0 and 1.</summary>
    internal (double Low, double High)? Ends { get; init; }

    internal bool IsByRange { get; init; }

    internal override string Treatment
    {
        get
        {
            int logged = Logged.Count(isLogged => isLogged);
            string?[] steps =
            [
                Kind == FeatureKind.Date ? "a date, taken as a number" : null,
                Kind == FeatureKind.Vector ? $"{Quantity(Logged.Length, "number")}, each with its own unit" : null,
                Missing == 0
                    ? null
                    : $"{Quantity(Missing, "missing value")} {(Missing == 1 ? "takes" : "take")} the {(Ends is null ? "median" : "commoner value")}",
                logged == 0
                    ? null
                    : $"logarithm{(Logged.Length > 1 ? $" of {Number(logged)}" : "")}, so that a few large values don't dominate",
                Ends is not null ? "two values, as 0 and 1"
                : IsByRange ? "scaled from 0 to 1"
                : "standardized",
            ];
            return string.Join("; ", steps.OfType<string>());
        }
    }
}

/// <summary>A category, or a flag that is not a number.</summary>
internal sealed record CategoryRecipe(FeatureKind Kind, int Common, int Rare, long Missing) : ColumnRecipe(Kind)
{
    internal override string Treatment
    {
        get
        {
            if (Kind == FeatureKind.Flag)
            {
                return Missing == 0
                    ? "two values, as 0 and 1"
                    : $"two values, as 0 and 1; the commoner is taken for {Quantity(Missing, "blank")}";
            }

            string?[] ignored =
            [
                Rare == 0 ? null : Quantity(Rare, "rare value"),
                Missing == 0 ? null : Quantity(Missing, "blank"),
            ];
            string zeros = string.Join(" and ", ignored.OfType<string>());
            return $"a category, with a 0 or 1 for each of {Quantity(Common, "value")}{(zeros.Length == 0 ? "" : $"; all 0 for {zeros}")}";
        }
    }
}

/// <summary>The pieces of a text that are counted.</summary>
internal enum TextPieces
{
    Words,
    WordsAndTriples,
    CharactersAndPairs,
}

internal sealed record TextRecipe(TextPieces Pieces) : ColumnRecipe(FeatureKind.Text)
{
    internal override string Treatment =>
        Pieces switch
        {
            TextPieces.Words => "text, by its words; rarer ones weigh more",
            TextPieces.WordsAndTriples => "short text, by its words and runs of three letters; rarer ones weigh more",
            _ => "text without spaces, by its characters and their pairs; rarer ones weigh more",
        };
}

internal sealed record EmbeddingRecipe(bool GetsLengthOne) : ColumnRecipe(FeatureKind.Vector)
{
    /// <summary>Whether it is mostly 0, as counts of words are.</summary>
    internal bool IsSparse { get; init; }

    internal override string Treatment =>
        $"an embedding, {(GetsLengthOne ? "scaled to length 1" : "at the length that it has")} (if its slots have units of their own, set it to Number in Kinds)";
}
