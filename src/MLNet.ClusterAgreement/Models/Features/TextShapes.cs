using System.Globalization;
using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement;

/// <summary>What the values of a column of text look like.</summary>
internal sealed partial class TextShapes(string[] texts)
{
    private const double NearlyAll = 0.9;

    // Amounts have one unit or a few, and codes such as 12A and 7F have many.
    private const int MaxUnits = 3;

    private const int MaxWordsInName = 5;

    internal bool AreDates => NearlyAllAre(Date().IsMatch);

    internal bool AreNumbers =>
        NearlyAllAre(text =>
            Amount().IsMatch(text) || double.TryParse(text, NumberStyles.Any, CultureInfo.InvariantCulture, out _)
        )
        && Units.Count() <= MaxUnits;

    /// <summary>Whether numbers come with a currency, a percent sign or a unit, and so are no codes.</summary>
    internal bool HaveUnits => Units.Any(unit => unit.Length > 0);

    /// <summary>As in "stove,boots,compass".</summary>
    internal bool AreLists => MostAre(ListSeparator().IsMatch);

    internal bool HaveSeveralWords =>
        AreLists
        || MostAre(text =>
            (text.Trim().Any(char.IsWhiteSpace) || text.Any(Wording.IsUnspaced)) && Wording.WordsOf(text).Skip(1).Any()
        );

    internal bool HaveDigits => NearlyAllAre(text => text.Any(char.IsDigit));

    internal double MeanWords => texts.Average(text => Wording.WordsOf(text).Count());

    internal bool AreUnspaced =>
        2 * texts.Sum(text => (long)text.Count(Wording.IsUnspaced))
        > texts.Sum(text => (long)text.Count(char.IsLetter));

    private IEnumerable<string> Units =>
        texts
            .Select(text => Amount().Match(text))
            .Where(amount => amount.Success)
            .Select(amount => string.Concat(amount.Groups["unit"].Captures))
            .Distinct();

    /// <summary>A few words that start with capitals, and no digit. Unless the column is named so, it takes two words, beside initials.</summary>
    internal bool AreNamesOfPeople(bool isNamedSo)
    {
        static bool IsCapitalized(string text) =>
            !text.Any(char.IsDigit) && 2 * Capital().Count(text) > Wording.WordsOf(text).Count();
        return NearlyAllAre(IsCapitalized)
            && (
                isNamedSo
                    ? MeanWords <= MaxWordsInName
                    : NearlyAllAre(text => text.Split(' ', ',').Count(word => word.Trim('.').Length > 1) == 2)
            );
    }

    private bool NearlyAllAre(Func<string, bool> test) => texts.Count(test) >= NearlyAll * texts.Length;

    private bool MostAre(Func<string, bool> test) => 2 * texts.Count(test) > texts.Length;

    /// <summary>A day in digits or with the name of its month, perhaps a time, and nothing else.</summary>
    [GeneratedRegex(
        @"^\s*(\p{L}{3,9},? )?(\d{1,4}[-/. ]\d{1,2}[-/. ]\d{1,4}|\d{1,2}\.?[-/ ]\p{L}{3,9}\.?[-/ ](\d\d){1,2}|\d{4}[-/ ]\p{L}{3,9}[-/ ]\d\d?|\p{L}{3,9}\.? \d{1,2},? \d{4})(,?[T ]+\d{1,2}:\d\d[\d:.,]* ?([AaPp][Mm])? ?(Z|[A-Z]{3})? ?([-+][\d:]+)?)?\s*$"
    )]
    private static partial Regex Date();

    [GeneratedRegex(
        @"^\s*[-+(]?(?<unit>\p{Lu}{0,2}\p{Sc}|USD |EUR |GBP |CHF )?\s*-?\d+([,.'\u00A0 ]\d+)*\s*(?<unit>[%\p{Sc}]|[°\p{L}][\p{L}/²³]{0,5}\.?)?\)?\s*$"
    )]
    private static partial Regex Amount();

    [GeneratedRegex(@"\p{L}{2}[""']?\s*[,;|]\s*[""']?\p{L}")]
    private static partial Regex ListSeparator();

    [GeneratedRegex(@"(?<!\p{L})\p{Lu}")]
    private static partial Regex Capital();
}
