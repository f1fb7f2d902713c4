using System.Globalization;

namespace MLNet.ClusterAgreement;

/// <summary>Finds the words of a text. A word is a run of letters.</summary>
internal static class Wording
{
    internal static bool IsInWord(char character) =>
        char.IsLetter(character)
        || char.IsSurrogate(character)
        || char.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    /// <summary>
    /// Whether it is of Thai, Lao, Burmese, Khmer, Japanese or Chinese, which put no spaces between words.
    /// </summary>
    internal static bool IsUnspaced(char character) =>
        (int)character
            is (>= 0x0E00 and <= 0x0EFF)
                or (>= 0x1000 and <= 0x109F)
                or (>= 0x1780 and <= 0x17FF)
                or (>= 0x3040 and <= 0x30FF)
                or (>= 0x3400 and <= 0x9FFF);

    /// <summary>
    /// The words in lower case. In a script without spaces, each pair of characters stands for a word.
    /// </summary>
    internal static IEnumerable<string> WordsOf(string text)
    {
        int start = 0;
        for (int end = 0; end <= text.Length; end++)
        {
            bool isUnspaced = end < text.Length && IsUnspaced(text[end]);
            if (end < text.Length && IsInWord(text[end]) && !isUnspaced)
            {
                continue;
            }

            if (end > start)
            {
                yield return text[start..end].ToLowerInvariant();
            }

            if (isUnspaced && end > 0 && IsUnspaced(text[end - 1]))
            {
                yield return text.Substring(end - 1, 2);
            }

            start = end + 1;
        }
    }
}
