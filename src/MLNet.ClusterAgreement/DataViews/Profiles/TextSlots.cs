using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Reads the names that ML.NET gives the slots of featurized text: "Word.big|dog" and "Char.d|o|g", perhaps after
/// the name of a column, or without a prefix where there is one kind.
/// </summary>
internal static partial class TextSlots
{
    private const int MinBareWords = 100;

    /// <summary>Whether a sparse column with these names comes from a text.</summary>
    internal static bool AreOfText(IReadOnlyCollection<string> names) =>
        names.Count(name => IsLetters(name) || WordName().IsMatch(name)) > names.Count / 2
        || (
            names.Count >= MinBareWords
            && names.Count(name => name.All(character => char.IsLower(character) || character == '|')) > names.Count / 2
        );

    internal static bool HasWordPrefix(string name) => WordName().IsMatch(name);

    internal static bool IsLetters(string name) => LettersName().IsMatch(name);

    /// <summary>The word without its punctuation. Empty for letters, numbers and runs of several words.</summary>
    internal static string WordOf(string name) =>
        !IsLetters(name) && Wording.WordsOf(WordName().Replace(name, "")).ToArray() is [{ Length: > 1 } word]
            ? word
            : "";

    [GeneratedRegex(@"^(.*\.)?Word\.")]
    private static partial Regex WordName();

    [GeneratedRegex(@"(^|\.)Char\.|(^|\.)(.|<.>)(\|(.|<.>))+$")]
    private static partial Regex LettersName();
}
