using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

internal sealed record Document(string Text, int Label);

/// <summary>Made-up documents with planted topics. The benchmarks use them too.</summary>
internal static class Documents
{
    private const int CommonWords = 2000;
    private const int WordsOfTopic = 60;

    /// <summary>
    /// A third of a document's words are its topic's own. The frequency of any word falls with its rank.
    /// </summary>
    internal static Document[] Of(int count, int topics, int length = 30, int seed = 1)
    {
        var random = new Random(seed);
        int Rank(int words) => (int)Math.Pow(words + 1, random.NextDouble()) - 1;
        string Next(int topic) =>
            Word(random.Next(3) == 0 ? CommonWords + (topic * WordsOfTopic) + Rank(WordsOfTopic) : Rank(CommonWords));
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(row => new Document(
                    string.Join(' ', Enumerable.Range(0, length).Select(_ => Next(row % topics))),
                    row % topics
                )),
        ];
    }

    internal static IEnumerable<string> WordsOf(int topic) =>
        Enumerable.Range(CommonWords + (topic * WordsOfTopic), WordsOfTopic).Select(Word);

    internal static IDataView View(Document[] documents) => new MLContext().Data.LoadFromEnumerable(documents);

    // Three syllables, of which there are 70.
    private static string Word(int number)
    {
        static string Syllable(int digit) => $"{"bdfgklmnprstvz"[digit % 14]}{"aeiou"[digit / 14 % 5]}";
        int scattered = (int)(number * 104_729L % 343_000);
        return Syllable(scattered) + Syllable(scattered / 70) + Syllable(scattered / 4900);
    }
}
