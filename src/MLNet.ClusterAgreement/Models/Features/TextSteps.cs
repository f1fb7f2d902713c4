using Microsoft.ML;
using static Microsoft.ML.Transforms.Text.NgramExtractingEstimator;

namespace MLNet.ClusterAgreement;

/// <summary>Fits the steps for one column of text.</summary>
internal sealed class TextSteps(StepChain chain, HeldColumn column)
{
    private const string CommonMarks = "\u00a0‘’“”–—…«»¿¡€£";

    /// <summary>Whether any word is in two rows, but not in all. No other word has a weight.</summary>
    internal static bool ShareWords(HeldColumn column)
    {
        Dictionary<string, int> rowsOfWord = [];
        for (int row = 0; row < column.Count; row++)
        {
            foreach (string word in Wording.WordsOf(column.ValueAt(row) as string ?? "").Distinct())
            {
                int before = rowsOfWord.GetValueOrDefault(word);
                rowsOfWord[word] = before + 1;
                if (before > 0 && before < row)
                {
                    return true;
                }
            }
        }

        return rowsOfWord.Values.Any(rows => rows > 1 && rows < column.Count);
    }

    /// <summary>Gives the column that it made, a vector of length 1.</summary>
    internal string Add(TextPieces pieces)
    {
        TransformsCatalog.TextTransforms text = chain.Transforms.Text;
        string lower = chain.Add(column.Name, output => text.NormalizeText(output, column.Name, keepDiacritics: true));
        string words = chain.Add(lower, output => text.TokenizeIntoWords(output, lower, Separators()));
        string Characters() => chain.Add($"{words}.Char", output => text.TokenizeIntoCharactersAsKeys(output, words));
        if (pieces == TextPieces.CharactersAndPairs)
        {
            return Weigh(Characters(), length: 2, useAllLengths: true);
        }

        string keys = chain.Add($"{words}.Word", output => chain.Transforms.Conversion.MapValueToKey(output, words));
        string byWords = Weigh(keys, length: 1, useAllLengths: true);
        if (pieces == TextPieces.Words)
        {
            return byWords;
        }

        string byTriples = Weigh(Characters(), length: 3, useAllLengths: false);
        return chain.ToLengthOne(chain.Join([byWords, byTriples]));
    }

    /// <summary>
    /// Each piece that is in two rows or more, as present or not, times its inverse document frequency.
    /// </summary>
    private string Weigh(string keys, int length, bool useAllLengths)
    {
        string all = chain.Add(keys, output =>
            chain.Transforms.Text.ProduceNgrams(
                output,
                keys,
                length,
                useAllLengths: useAllLengths,
                weighting: WeightingCriteria.Idf
            )
        );
        string shared = chain.Add(all, output =>
            chain.Transforms.FeatureSelection.SelectFeaturesBasedOnCount(output, all, count: 2)
        );

        // This changes no value. It makes the ONNX exporter throw, which would otherwise split and weigh words in its own way.
        return chain.ToLengthOne(chain.Compute(shared, NumberSteps.Finite));
    }

    /// <summary>Removing the punctuation instead would glue "dog,fox" together.</summary>
    private char[] Separators()
    {
        HashSet<char> seen = [' ', .. Enumerable.Range(0, 128).Select(code => (char)code), .. CommonMarks];
        for (int row = 0; row < column.Count; row++)
        {
            seen.UnionWith(column.ValueAt(row) as string ?? "");
        }

        return [.. seen.Where(character => !Wording.IsInWord(character))];
    }
}
