using System.Globalization;
using Microsoft.ML.Data;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Decides how to treat one column, from its type, its name and its values.</summary>
/// <param name="rows">The rows.</param>
/// <param name="name">The column.</param>
/// <param name="isNamed">Whether the caller asked for it, so that it is used if it can be.</param>
/// <param name="forOnnx">Whether the steps must export to ONNX.</param>
internal sealed class ColumnGuesser(SampledRows rows, string name, bool isNamed, bool forOnnx)
{
    private const double MinSkewnessForLogarithm = 0.75;
    private const double MinRepeatsMissedInId = 10;
    private const int MaxValuesOfCategory = 100;

    // Up to so many values, numbers may as well be the codes of categories.
    private const int MaxCodes = 20;

    // Names of places and things are this short and repeat this often, and sentences don't.
    private const int MaxWordsInCategory = 4;
    private const int MinRowsOfCategory = 4;
    private const int MaxValuesOfNamedCategory = 500;

    // A value so many ranges away from all others leaves them next to no variance. A logarithm takes more.
    private const double FarMark = 30;
    private const double FarMarkInLogarithm = 1000;

    private const double NearlyAll = 0.9;
    private const int TextsToRead = 1000;
    private const int MaxWordsInShortText = 20;
    private const int MinSlotsOfEmbedding = 32;
    private const double MaxSpreadInEmbedding = 4;

    private static readonly LeftOutRecipe Constant = new("all rows have the same value");
    private static readonly LeftOutRecipe Empty = LeftOutRecipe.WithRemedy(
        "all values are missing",
        "Check its type and its position in the loader."
    );
    private static readonly LeftOutRecipe Id = new("it looks like an id") { IsId = true };
    private static readonly LeftOutRecipe LikeId = LeftOutRecipe.WithRemedy(
        "its values look like ids or names, which make clusters that mean nothing",
        "If they are not, set its kind in Kinds."
    ) with
    {
        IsId = true,
    };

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

    private static TextShapes Texts(SeenValue[] values) =>
        new([.. values.Take(TextsToRead).Select(value => (string)value.Value)]);

    private ArgumentException Refusal(FeatureKind? kind, string reason) =>
        new($"Column '{Shorten(name)}' can't be a {kind}, since {reason}. Change it in Kinds, or convert the column.");

    private static LeftOutRecipe NotForOnnx(string what, string remedy) =>
        LeftOutRecipe.WithRemedy($"{what} to ONNX", remedy);

    /// <summary>A value that is probably a mark for "none", or zeros that probably are blanks.</summary>
    private ColumnDoubt? DoubtOf(NumberSummary numbers, bool isDate = false)
    {
        if (numbers.FarEnd(!isDate && GetsLogarithm(numbers) ? FarMarkInLogarithm : FarMark) is double mark)
        {
            string shown = isDate
                ? TraitSubject.DateOf(mark).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
                : Amount(mark, digits: 4);
            return mark == 0 && numbers.HasZerosLikeBlanks()
                ? new(NumberSummary.LikeBlanks, AgreementWarningCode.BlanksAsZeros)
                : new(
                    $"has the value {shown}, so far from all others that their differences hardly count. If it marks a missing value, replace it by {(isDate ? "a date of year 1" : "NaN")}."
                );
        }

        return !isDate && numbers.HasZerosLikeBlanks()
            ? new(NumberSummary.LikeBlanks, AgreementWarningCode.BlanksAsZeros)
            : null;
    }

    private bool GetsLogarithm(NumberSummary numbers) =>
        !forOnnx && numbers is { Min: >= 0, Distinct: > 2, Skewness: > MinSkewnessForLogarithm };

    private ColumnRecipe OfDate()
    {
        NumberSummary dates = rows.Summary(rows.SlotsOf(name)[0]);
        return dates.Distinct switch
        {
            0 => Empty,
            1 => Constant,
            _ when forOnnx => NotForOnnx("dates don't export", "Convert it to a number of days."),
            _ => new NumberRecipe(FeatureKind.Date, [false], rows.InAllRows(dates.MissingWeight))
            {
                Doubt = DoubtOf(dates, isDate: true),
            },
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
            return NotForOnnx("times don't export", "Convert it to a number of seconds.");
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
            ColumnDoubt doubt = new(
                "looks like an id, but is used since you named it. An id makes clusters that mean nothing."
            );
            bool isPlain = ColumnNames.IsOfId(name) || FillsItsRange(numbers);
            return isNamed ? recipe with { Doubt = doubt }
                : isPlain ? Id
                : LikeId;
        }

        ColumnDoubt ofCode = new(
            "is taken as a number, but is named like a code. If its order means nothing, set it to Category in Kinds."
        );
        return recipe with { Doubt = mayBeCode && ColumnNames.IsOfId(name) ? ofCode : DoubtOf(numbers) };
    }

    /// <summary>Whether at least every second whole number from the lowest to the highest is there.</summary>
    private static bool FillsItsRange(NumberSummary numbers) => 2.0 * numbers.Distinct >= numbers.Max - numbers.Min;

    /// <summary>By its name, or since measurements that lie so close together would sometimes be equal.</summary>
    private bool IsId(NumberSummary numbers)
    {
        double width = 2 * (numbers.Quantile(0.75) - numbers.Quantile(0.25));
        double expectedRepeats = (double)numbers.Count * numbers.Count / (2 * width);
        bool isCounter =
            numbers.Distinct == numbers.Count
            && expectedRepeats >= MinRepeatsMissedInId
            && rows.Weights.All(weight => weight == 1);
        bool areMany = numbers.Distinct > Math.Min(numbers.Count / 2, MaxValuesOfCategory);
        bool fitsId = areMany || (numbers.Distinct > MaxCodes && FillsItsRange(numbers));
        bool fitsSerial = areMany && FillsItsRange(numbers) && Math.Abs(numbers.Skewness) < MinSkewnessForLogarithm;
        return isCounter || (fitsId && ColumnNames.IsOfId(name)) || (fitsSerial && ColumnNames.IsOfSerial(name));
    }

    private ColumnRecipe OfText()
    {
        SeenValue[] values = rows.ValuesOf(name);
        if (values.Length <= 2)
        {
            return AsCategory(values, null);
        }

        TextShapes texts = Texts(values);
        double rowsOfEach = values.Average(value => value.Weight);
        if (texts.AreDates)
        {
            return UnlessNamed(
                LeftOutRecipe.WithRemedy(
                    "it holds dates written as text",
                    "Parse it to DateTime, as docs/features.md shows."
                ),
                values
            );
        }

        if (texts.AreNumbers && !ColumnNames.IsOfId(name) && (values.Length > MaxCodes || texts.HaveUnits))
        {
            const string Remedy = "Parse it to Single, as docs/features.md shows, or set it to Category in Kinds.";
            return values.Length <= MaxCodes && AsCategory(values, null) is CategoryRecipe category
                ? category with
                {
                    Doubt = new($"is used as a category, but holds numbers written as text. {Remedy}"),
                }
                : UnlessNamed(LeftOutRecipe.WithRemedy("it holds numbers written as text", Remedy), values);
        }

        bool areMostlyDistinct = rowsOfEach < 2;
        bool repeatAsNames =
            rowsOfEach >= MinRowsOfCategory
            && values.Length <= MaxValuesOfNamedCategory
            && texts.MeanWords < MaxWordsInCategory;
        bool areMany =
            areMostlyDistinct
            || (
                texts.AreLists
                && values.Length > MaxCodes
                && texts.MeanWords > 2
                && !texts.AreNamesOfPeople(isNamedSo: true)
            )
            || (values.Length > MaxValuesOfCategory && !repeatAsNames);
        if (areMany && texts.HaveSeveralWords)
        {
            return !ColumnNames.IsOfThing(name) && texts.AreNamesOfPeople(ColumnNames.IsOfPerson(name))
                ? AsNames(texts)
                : AsText(texts);
        }

        return areMostlyDistinct
            ? UnlessNamed(texts.HaveDigits || ColumnNames.IsOfId(name) ? Id : LikeId, values)
            : AsCategory(values, null);
    }

    private ColumnRecipe UnlessNamed(LeftOutRecipe unfit, SeenValue[] values)
    {
        if (isNamed && AsCategory(values, null) is CategoryRecipe category)
        {
            ColumnRecipe doubted = category with
            {
                Doubt = new($"is used as a category since you named it, although {unfit.Reason}."),
            };
            return doubted;
        }

        return unfit;
    }

    private ColumnRecipe AsNames(TextShapes texts)
    {
        ColumnDoubt doubt = new(
            "is used as text, although it looks like names of people, which make clusters that mean nothing."
        );
        ColumnRecipe? asText = AsText(texts) is TextRecipe text ? text with { Doubt = doubt } : null;
        return isNamed && asText is not null
            ? asText
            : LeftOutRecipe.WithRemedy(
                "it looks like names of people",
                "If its words mean something, set it to Text in Kinds."
            ) with
            {
                LastResort = asText,
            };
    }

    private ColumnRecipe AsText(TextShapes texts)
    {
        if (forOnnx)
        {
            return NotForOnnx("text doesn't export", "Turn it into an embedding first.");
        }

        if (!TextSteps.ShareWords(rows.Table[name]))
        {
            return LeftOutRecipe.WithRemedy(
                "no word of it is in two rows",
                "To use what the texts mean, turn them into an embedding."
            ) with
            {
                IsId = true,
            };
        }

        bool isShort = texts.MeanWords <= MaxWordsInShortText;
        return new TextRecipe(
            texts.AreUnspaced ? TextPieces.CharactersAndPairs
            : isShort ? TextPieces.WordsAndTriples
            : TextPieces.Words
        );
    }

    private ColumnRecipe AsCategory(SeenValue[] values, FeatureKind? kind)
    {
        if (forOnnx && _type is KeyDataViewType)
        {
            return NotForOnnx("keys don't export", "Load it as text to use it.");
        }

        if (forOnnx && !ExportsAsCategory(values))
        {
            throw Refusal(kind, $"ONNX would not tell its values of type {_type} apart. Load it as text or Int64");
        }

        int common = values.Count(value => !value.IsRare);
        long missing = rows.InAllRows(rows.Weights.Sum() - values.Sum(value => value.Weight));
        return values.Length switch
        {
            0 => Empty,
            1 when missing == 0 => Constant,
            2 when kind != FeatureKind.Category => new CategoryRecipe(FeatureKind.Flag, 2, 0, missing),
            > 2 when kind == FeatureKind.Flag => throw Refusal(kind, $"it has {Number(values.Length)} values"),
            _ when common == 0 && ColumnNames.IsOfId(name) => Id,
            _ when common == 0 => LeftOutRecipe.WithRemedy(
                "each of its values is rare",
                "Group them into fewer values."
            ) with
            {
                IsId = true,
            },
            _ => new CategoryRecipe(FeatureKind.Category, common, values.Length - common, missing),
        };
    }

    /// <summary>The exporter has no table of categories for bytes, and looks a Double up as a Single.</summary>
    private static bool ExportsAsCategory(SeenValue[] values) =>
        values.All(seen =>
            seen.Value switch
            {
                byte or sbyte => false,
                double number => (float)number == number,
                _ => true,
            }
        );

    private ColumnRecipe OfVector(VectorDataViewType type, FeatureKind? kind)
    {
        if (!type.IsKnownSize)
        {
            return LeftOutRecipe.WithRemedy("its size is not known", "Put [VectorType(n)] on the property.");
        }

        if (kind == FeatureKind.Vector || (kind is null && type.Size > SampledRows.MaxSlotsWithUnits))
        {
            return new EmbeddingRecipe(!forOnnx) { IsSparse = IsSparse(type) };
        }

        double[][] slots = rows.SlotsOf(name);
        NumberSummary[] numbers = Array.ConvertAll(slots, rows.Summary);
        if (numbers.All(slot => slot.Distinct < 2))
        {
            return Constant;
        }

        if (kind is null && type.Size >= MinSlotsOfEmbedding && (IsSparse(type) || IsDenseEmbedding(slots, numbers)))
        {
            return new EmbeddingRecipe(!forOnnx) { IsSparse = IsSparse(type) };
        }

        int doubtful = Array.FindIndex(numbers, slot => DoubtOf(slot) is not null);
        return new NumberRecipe(
            FeatureKind.Vector,
            Array.ConvertAll(numbers, GetsLogarithm),
            rows.InAllRows(numbers.Sum(slot => slot.MissingWeight))
        )
        {
            Doubt =
                doubtful < 0
                    ? null
                    : DoubtOf(numbers[doubtful])! with
                    {
                        Slot = SchemaColumns.SlotNames(rows.Table.Schema[name])(doubtful),
                    },
        };
    }

    private bool IsSparse(VectorDataViewType type) =>
        Enumerable
            .Range(0, Math.Min(TextsToRead, rows.Table.Count))
            .Average(row => rows.Table[name].SlotsAt(row).Count())
        <= (1 - NearlyAll) * type.Size;

    /// <summary>Its slots make rows of length 1, or have both signs and much the same spread.</summary>
    private static bool IsDenseEmbedding(double[][] slots, NumberSummary[] numbers)
    {
        int[] some = [.. Enumerable.Range(0, Math.Min(TextsToRead, slots[0].Length))];
        bool hasLengthOne =
            some.Count(row => Math.Abs(slots.Sum(slot => slot[row] * slot[row]) - 1) < 0.01) >= NearlyAll * some.Length;
        double[] spreads = [.. numbers.Select(slot => slot.Deviation).Order()];
        int extremes = spreads.Length / 20;
        bool isEven = spreads[^(extremes + 1)] <= MaxSpreadInEmbedding * spreads[extremes];
        return hasLengthOne || (isEven && numbers.Count(slot => slot.Min < 0) > slots.Length / 2);
    }
}
