using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.ML.Data;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Decides how to treat one column, from its type, its name and its values.</summary>
/// <param name="rows">The rows.</param>
/// <param name="name">The column.</param>
/// <param name="isNamed">Whether the caller asked for it, so that it is used if it can be.</param>
/// <param name="forOnnx">Whether the steps must export to ONNX.</param>
internal sealed partial class ColumnGuesser(SampledRows rows, string name, bool isNamed, bool forOnnx)
{
    private const double MinSkewnessForLogarithm = 0.75;
    private const double MinRepeatsMissedInId = 10;
    private const int MaxValuesOfCategory = 100;
    private const int MinValuesOfWrittenNumbers = 20;
    private const double NearlyAll = 0.9;
    private const int TextsToRead = 1000;
    private const int MaxWordsInShortText = 20;
    private const int MinSlotsOfEmbedding = 32;
    private const double MaxSpreadInEmbedding = 4;

    private static readonly LeftOutRecipe Constant = new("all rows have the same value");
    private static readonly LeftOutRecipe Empty = new("all values are missing");
    private static readonly LeftOutRecipe Id = new("it looks like an id") { IsId = true };

    private readonly DataViewType _type = rows.Table[name].Type;

    /// <param name="kind">The kind that the caller set, if any.</param>
    internal ColumnRecipe Guess(FeatureKind? kind)
    {
        bool isNumeric = _type is NumberDataViewType or BooleanDataViewType or TimeSpanDataViewType;
        bool isDate = _type is DateTimeDataViewType or DateTimeOffsetDataViewType;
        return (kind, _type) switch
        {
            (null or FeatureKind.Vector or FeatureKind.Number, VectorDataViewType vector) => OfVector(vector, kind),
            (null or FeatureKind.Date or FeatureKind.Number, _) when isDate => OfDate(),
            (null or FeatureKind.Number or FeatureKind.Flag, _) when isNumeric => OfNumber(kind),
            (null, TextDataViewType) => OfText(),
            (FeatureKind.Text, TextDataViewType) => AsText(Texts(rows.ValuesOf(name))),
            (
                null
                    or FeatureKind.Category
                    or FeatureKind.Flag,
                TextDataViewType
                    or KeyDataViewType
                    or NumberDataViewType
                    or BooleanDataViewType
            ) => AsCategory(rows.ValuesOf(name), kind),
            _ => throw Refusal(kind, $"it is {_type}"),
        };
    }

    [GeneratedRegex(@"(^|[^A-Za-z])(id|Id|ID)($|[^a-z])|[a-z](Id|ID)($|[^a-z])")]
    private static partial Regex IdName();

    [GeneratedRegex(@"^\s*\d{1,4}[-/. ](\d{1,2}|[A-Za-z]{3,9})[-/. ]\d{2,4}|^\s*[A-Za-z]{3,9} \d{1,2}, \d{4}")]
    private static partial Regex WrittenDate();

    private static string[] Texts(SeenValue[] values) =>
        [.. values.Take(TextsToRead).Select(value => (string)value.Value)];

    private ArgumentException Refusal(FeatureKind? kind, string reason) =>
        new($"Column '{Shorten(name)}' can't be a {kind}, since {reason}. Change it in Kinds, or convert the column.");

    private AgreementWarning Doubt(string message) =>
        new(AgreementWarningCode.DoubtfulColumn, $"{Shorten(name)} {message}");

    private bool GetsLogarithm(NumberSummary numbers) =>
        !forOnnx && numbers is { Min: >= 0, Distinct: > 2, Skewness: > MinSkewnessForLogarithm };

    private ColumnRecipe OfDate()
    {
        NumberSummary dates = rows.Summary(rows.SlotsOf(name)[0]);
        return dates.Distinct switch
        {
            0 => Empty,
            1 => Constant,
            _ when forOnnx => new LeftOutRecipe("dates don't export to ONNX"),
            _ => new NumberRecipe(FeatureKind.Date, [false], rows.InAllRows(dates.MissingWeight)),
        };
    }

    private ColumnRecipe OfNumber(FeatureKind? kind)
    {
        NumberSummary numbers = rows.Summary(rows.SlotsOf(name)[0]);
        long missing = rows.InAllRows(numbers.MissingWeight);
        if (numbers.Distinct < 2)
        {
            return numbers.Distinct == 0 ? Empty : Constant;
        }

        if (forOnnx && _type is TimeSpanDataViewType)
        {
            return new LeftOutRecipe("times don't export to ONNX");
        }

        if (numbers.Distinct == 2 && kind != FeatureKind.Number)
        {
            return new NumberRecipe(FeatureKind.Flag, [false], missing) { Ends = (numbers.Min, numbers.Max) };
        }

        var recipe = new NumberRecipe(FeatureKind.Number, [GetsLogarithm(numbers)], missing);
        bool mayBeCode = kind is null && _type is NumberDataViewType && numbers.AreWhole;
        if (kind == FeatureKind.Flag)
        {
            throw Refusal(kind, $"it has {Number(numbers.Distinct)} values");
        }

        if (mayBeCode && IsId(numbers))
        {
            return isNamed
                ? recipe with
                {
                    Doubt = Doubt(
                        "looks like an id, but is used since you named it. An id makes clusters that mean nothing."
                    ),
                }
                : Id;
        }

        if (mayBeCode && IdName().IsMatch(name))
        {
            return recipe with
            {
                Doubt = Doubt(
                    "is taken as a number, but is named like a code. If its order means nothing, set it to Category in Kinds."
                ),
            };
        }

        return numbers.HasZerosLikeBlanks() ? recipe with { Doubt = NumberSummary.BlanksWarning(name) } : recipe;
    }

    /// <summary>By its name, or since measurements that lie so close together would sometimes be equal.</summary>
    private bool IsId(NumberSummary numbers)
    {
        double width = 2 * (numbers.Quantile(0.75) - numbers.Quantile(0.25));
        double expectedRepeats = (double)numbers.Count * numbers.Count / (2 * width);
        bool isCounter =
            numbers.Distinct == numbers.Count
            && expectedRepeats >= MinRepeatsMissedInId
            && rows.Weights.All(weight => weight == 1);
        return isCounter
            || (IdName().IsMatch(name) && numbers.Distinct > Math.Min(numbers.Count / 2, MaxValuesOfCategory));
    }

    private ColumnRecipe OfText()
    {
        SeenValue[] values = rows.ValuesOf(name);
        if (values.Length <= 2)
        {
            return AsCategory(values, null);
        }

        string[] texts = Texts(values);
        bool NearlyAllAre(Func<string, bool> test) => texts.Count(test) >= NearlyAll * texts.Length;
        bool areMostlyDistinct = values.Length > values.Sum(value => value.Weight) / 2;
        bool areMany = areMostlyDistinct || values.Length > MaxValuesOfCategory;
        LeftOutRecipe? unfit = null;
        if (NearlyAllAre(WrittenDate().IsMatch))
        {
            unfit = new("it is a date written as text. Load it as DateTime to use it");
        }
        else if (values.Length > MinValuesOfWrittenNumbers && !IdName().IsMatch(name) && NearlyAllAre(IsNumber))
        {
            unfit = new("it holds numbers written as text")
            {
                Doubt = Doubt(
                    "is left out, since it holds numbers written as text. Load it as Single, or set it to Category in Kinds."
                ),
            };
        }
        else if (areMany && texts.Count(HasSeveralWords) > texts.Length / 2)
        {
            return AsText(texts);
        }
        else if (areMostlyDistinct)
        {
            unfit = Id;
        }

        ColumnRecipe category = AsCategory(values, null);
        if (unfit is null)
        {
            return category;
        }

        return isNamed && category.Kind != FeatureKind.LeftOut
            ? category with
            {
                Doubt = Doubt($"is used as a category since you named it, although {unfit.Reason}."),
            }
            : unfit;
    }

    private static bool IsNumber(string text) =>
        double.TryParse(text, NumberStyles.Any, CultureInfo.InvariantCulture, out _);

    private static bool HasSeveralWords(string text) =>
        (text.Trim().Any(char.IsWhiteSpace) || text.Any(Wording.IsUnspaced)) && Wording.WordsOf(text).Skip(1).Any();

    private ColumnRecipe AsText(string[] texts)
    {
        if (forOnnx)
        {
            return new LeftOutRecipe("text doesn't export to ONNX");
        }

        if (!TextSteps.ShareWords(rows.Table[name]))
        {
            return new LeftOutRecipe("no word of it is in two rows") { IsId = true };
        }

        bool isUnspaced =
            2 * texts.Sum(text => (long)text.Count(Wording.IsUnspaced))
            > texts.Sum(text => (long)text.Count(char.IsLetter));
        bool isShort = texts.Average(text => Wording.WordsOf(text).Count()) <= MaxWordsInShortText;
        return new TextRecipe(
            isUnspaced ? TextPieces.CharactersAndPairs
            : isShort ? TextPieces.WordsAndTriples
            : TextPieces.Words
        );
    }

    private ColumnRecipe AsCategory(SeenValue[] values, FeatureKind? kind)
    {
        if (forOnnx && _type is KeyDataViewType)
        {
            return new LeftOutRecipe("keys don't export to ONNX. Load it as text to use it");
        }

        int common = values.Count(value => !value.IsRare);
        long missing = rows.InAllRows(rows.Weights.Sum() - values.Sum(value => value.Weight));
        return values.Length switch
        {
            0 => Empty,
            1 when missing == 0 => Constant,
            2 when kind != FeatureKind.Category => new CategoryRecipe(FeatureKind.Flag, 2, 0, missing),
            > 2 when kind == FeatureKind.Flag => throw Refusal(kind, $"it has {Number(values.Length)} values"),
            _ when common == 0 => new LeftOutRecipe("each of its values is rare") { IsId = true },
            _ => new CategoryRecipe(FeatureKind.Category, common, values.Length - common, missing),
        };
    }

    private ColumnRecipe OfVector(VectorDataViewType type, FeatureKind? kind)
    {
        if (!type.IsKnownSize)
        {
            return new LeftOutRecipe("its size is not known. Put [VectorType(n)] on the property");
        }

        if (kind == FeatureKind.Vector || (kind is null && type.Size > SampledRows.MaxSlotsWithUnits))
        {
            return new EmbeddingRecipe(!forOnnx);
        }

        double[][] slots = rows.SlotsOf(name);
        NumberSummary[] numbers = Array.ConvertAll(slots, rows.Summary);
        if (numbers.All(slot => slot.Distinct < 2))
        {
            return Constant;
        }

        if (kind is null && IsEmbedding(slots, numbers))
        {
            return new EmbeddingRecipe(!forOnnx);
        }

        int blank = Array.FindIndex(numbers, slot => slot.HasZerosLikeBlanks());
        return new NumberRecipe(
            FeatureKind.Vector,
            Array.ConvertAll(numbers, GetsLogarithm),
            rows.InAllRows(numbers.Sum(slot => slot.MissingWeight))
        )
        {
            Doubt =
                blank < 0 ? null : NumberSummary.BlanksWarning(SchemaColumns.SlotNames(rows.Table.Schema[name])(blank)),
        };
    }

    /// <summary>
    /// It has many slots, and they are mostly 0, or make rows of length 1, or have both signs and much the same
    /// spread.
    /// </summary>
    private static bool IsEmbedding(double[][] slots, NumberSummary[] numbers)
    {
        if (slots.Length < MinSlotsOfEmbedding)
        {
            return false;
        }

        int[] some = [.. Enumerable.Range(0, Math.Min(TextsToRead, slots[0].Length))];
        bool isSparse = some.Average(row => slots.Count(slot => slot[row] == 0)) >= NearlyAll * slots.Length;
        bool hasLengthOne =
            some.Count(row => Math.Abs(slots.Sum(slot => slot[row] * slot[row]) - 1) < 0.01) >= NearlyAll * some.Length;
        double[] spreads = [.. numbers.Select(slot => slot.Deviation).Order()];
        int extremes = spreads.Length / 20;
        bool isEven = spreads[^(extremes + 1)] <= MaxSpreadInEmbedding * spreads[extremes];
        return isSparse || hasLengthOne || (isEven && numbers.Count(slot => slot.Min < 0) > slots.Length / 2);
    }
}
