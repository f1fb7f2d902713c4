using System.CommandLine;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The arguments of <c>compare</c>, and their way into a checked <see cref="Request"/>.</summary>
internal sealed class CompareOptions
{
    private readonly List<Option> _all = [];
    private readonly Argument<string[]> _files = new("files")
    {
        Description =
            "One table, or a reference table and a predicted one: text, JSON Lines, Parquet, .xlsx, .npy, a folder of parts, or a saved table's JSON. "
            + "Three or more files are the parts of one table. Use - for standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _reference,
        _id,
        _predictedId,
        _count,
        _format,
        _html,
        _rows,
        _missingLabels,
        _missingPredictions;
    private readonly Option<string> _inputFormat,
        _encoding,
        _delimiter,
        _comment,
        _rowNames,
        _emptyRows;
    private readonly Option<string[]> _predicted,
        _rank,
        _index,
        _min,
        _max,
        _missingValues,
        _noise,
        _form,
        _header,
        _sheet;
    private readonly Option<string> _by,
        _samplingKey,
        _minCoverage,
        _minClassF1,
        _baseline,
        _maxDrop,
        _maxClassDrop;
    private readonly Option<string> _estimate,
        _samplingWeight,
        _score,
        _minPrecision;
    private readonly Option<bool> _allowUnmatched,
        _noQuotes,
        _distance,
        _allowForLuck,
        _twoTables;

    internal CompareOptions()
    {
        _reference = Add<string>("--reference", "COLUMN", "The column of known labels.");
        _predicted = Add<string[]>("--predicted", "COLUMN...", "The column of clusters. Several give a ranking.");
        _rank = Add<string[]>("--rank", "FILE...", "Rank these files against the reference table, which comes first.");
        _id = Add<string>(
            "--id",
            "COLUMN",
            "Pair two files by this column, not by row. Join the names with commas if an id has several."
        );
        _predictedId = Add<string>(
            "--predicted-id",
            "COLUMN",
            "That column in the second file, where its name differs."
        );
        _allowUnmatched = Add<bool>("--allow-unmatched", null, "An id that one file lacks has a missing label there.");
        _form = Add<string[]>(
            "--form",
            Choices<PartitionForm>(),
            "A row for each object, a line for each cluster, matched ids, or a line for each cluster after its name; two values for two files."
        );
        _twoTables = Add<bool>(
            "--two-tables",
            null,
            "For --form pairs, the left and the right ids are of two tables, so equal ones are different objects."
        );
        _count = Add<string>("--count", "COLUMN", "The column that says how many objects a row stands for.");
        _by = Add<string>("--by", "COLUMN", "Also judge each slice of the rows, such as each region or data set.");
        _samplingKey = Add<string>(
            "--sampling-key",
            "COLUMN",
            "The column that says which rows belong together, for intervals and ties."
        );
        _estimate = Add<string>(
            "--estimate",
            Choices<Sampled>(),
            "Estimate the score of all rows from the labels of a few: random rows of each cluster, or whole classes."
        );
        _samplingWeight = Add<string>(
            "--sampling-weight",
            "COLUMN",
            "For --estimate, how many rows a labelled one stands for. The default is a column SamplingWeight."
        );
        _score = Add<string>("--score", "COLUMN", "Judge every threshold of this column of the second file's pairs.");
        _distance = Add<bool>("--distance", null, "For --score, a lower value is the better match.");
        _minPrecision = Add<string>(
            "--min-precision",
            "VALUE",
            "For --score, choose the cut with the best recall at this precision. Exit with 1 if there is none."
        );
        _index = Add<string[]>(
            "--index",
            "NAME...|all",
            "The indices to print. The report explains the first and a ranking goes by it, by default AdjustedRand."
        );
        _format = Add<string>("--format", Choices<OutputFormat>(), "The form of the results. The default is text.");
        _html = Add<string>("--html", "PATH", "Also write an HTML report.");
        _rows = Add<string>("--rows", "PATH", "Also write a CSV with each row's label, cluster and agreement.");
        _min = Add<string[]>("--min", "INDEX=VALUE", "Exit with 1 if the best result is below this value.");
        _max = Add<string[]>("--max", "INDEX=VALUE", "The same for an index where lower is better.");
        _minCoverage = Add<string>(
            "--min-coverage",
            "SHARE",
            "Exit with 1 if a smaller share of the labelled rows has a cluster. With any option below, it is 0.95."
        );
        _minClassF1 = Add<string>("--min-class-f1", "VALUE", "Exit with 1 if the F1 of any class is below this value.");
        _baseline = Add<string>(
            "--baseline",
            "PATH",
            "Exit with 1 if the first index is worse than in this JSON of an earlier run."
        );
        _maxDrop = Add<string>("--max-drop", "VALUE", "By how much it may be worse. The default is 0.");
        _maxClassDrop = Add<string>(
            "--max-class-drop",
            "VALUE",
            "By how much the F1 of a class may be below the baseline's."
        );
        _allowForLuck = Add<bool>(
            "--allow-for-luck",
            null,
            "For a baseline of other rows, fail a drop only if it is more than luck."
        );
        _missingLabels = Add<string>(
            "--missing-labels",
            Choices<MissingLabelPolicy>(),
            "What to do with a row that has no label. The default is skip."
        );
        _missingPredictions = Add<string>(
            "--missing-predictions",
            Choices<MissingLabelPolicy>(),
            "The same for a row that has no cluster."
        );
        _noise = Add<string[]>(
            "--noise",
            "LABEL",
            "A predicted label that counts as missing, such as -1. Repeat the option for each."
        );
        _noise.AllowMultipleArgumentsPerToken = false;
        _missingValues = Add<string[]>(
            "--missing-values",
            "TEXT...",
            $"What is missing besides an empty cell, in place of {string.Join(" ", CellText.UsualMissingValues)}. Pass \"\" for nothing."
        );
        _inputFormat = Add<string>(
            "--input-format",
            Choices<InputFormat>(),
            "The kind of file, where the guess is wrong."
        );
        _encoding = Add<string>("--encoding", "NAME", "The encoding, such as utf-8, utf-16 or windows-1250.");
        _delimiter = Add<string>(
            "--delimiter",
            "CHARACTER|tab|space|none",
            "What separates cells. With none, a line is one label."
        );
        _header = Add<string[]>(
            "--header",
            "LINE|none",
            "The line with the column names; two values for two files. With none, columns are named 1, 2, ..."
        );
        _comment = Add<string>("--comment", "MARK|none", "What a comment line starts with, where the guess is wrong.");
        _sheet = Add<string[]>(
            "--sheet",
            "NAME|NUMBER",
            "The sheet of a workbook, by default the first with the named columns; two values for two files."
        );
        _rowNames = Add<string>(
            "--row-names",
            Choices<RowNames>(),
            "Whether rows start with a name that the header has no cell for, as R writes them."
        );
        _emptyRows = Add<string>(
            "--empty-rows",
            Choices<EmptyRows>(),
            "What an empty row is when two files are paired by row."
        );
        _noQuotes = Add<bool>("--no-quotes", null, "Read quotation marks as part of the text.");
    }

    internal Command CreateCommand()
    {
        var command = new Command(
            "compare",
            "Compare predicted clusters with known labels. Exit codes: 0 done, 1 gate missed, 2 bad input."
        )
        {
            _files,
        };
        _all.ForEach(command.Options.Add);
        return command;
    }

    /// <param name="parsed">The parsed arguments.</param>
    /// <param name="arguments">The same as they were typed.</param>
    internal Request Read(ParseResult parsed, string[] arguments)
    {
        string[] Many(Option<string[]> option) => parsed.GetValue(option) ?? [];
        T? Choice<T>(Option<string> option)
            where T : struct, Enum => ReadChoice<T>(option, parsed.GetValue(option));

        string[] files = parsed.GetValue(_files)!,
            names = Many(_index);
        MistypedOptions.Refuse(arguments, _all, [.. files, .. Many(_rank)], Many(_missingValues));
        AgreementIndex[] indices =
        [
            .. names.SelectMany(name => IsAll(name) ? AgreementIndex.All : [ReadIndex(_index, name)]).Distinct(),
        ];
        AgreementIndex first = names.Length == 0 || IsAll(names[0]) ? AgreementIndex.AdjustedRand : indices[0];
        string[] noise = [.. Many(_noise).Select(CellText.Clean)];
        var request = new Request
        {
            Noise = Array.FindAll(noise, label => label.Length > 0),
            Paths = files,
            Ranked = Many(_rank),
            Hints = ReadHints(parsed),
            Reference = parsed.GetValue(_reference),
            Predicted = Many(_predicted),
            Id = parsed.GetValue(_id),
            PredictedId = parsed.GetValue(_predictedId),
            AllowsUnmatched = parsed.GetValue(_allowUnmatched),
            LinksTwoTables = parsed.GetValue(_twoTables),
            Count = parsed.GetValue(_count),
            Indices = names.Length == 0 ? null : indices,
            NamedIndices = [.. names.Where(name => !IsAll(name)).Select(name => ReadIndex(_index, name))],
            RankedBy = first,
            By = parsed.GetValue(_by),
            SamplingKey = parsed.GetValue(_samplingKey),
            Sampling = (LabelSampling?)Choice<Sampled>(_estimate),
            SamplingWeight = parsed.GetValue(_samplingWeight),
            Score = parsed.GetValue(_score),
            IsDistance = parsed.GetValue(_distance),
            MinPrecision = ReadNumber(parsed, _minPrecision, 1, "a number from 0 to 1, such as 0.95"),
            Gate = ReadGate(parsed, first),
            BaselinePath = parsed.GetValue(_baseline),
            Format = Choice<OutputFormat>(_format) ?? OutputFormat.Text,
            HtmlPath = parsed.GetValue(_html),
            RowsPath = parsed.GetValue(_rows),
            Bounds =
            [
                .. Many(_min).Select(text => ReadBound(_min, text)),
                .. Many(_max).Select(text => ReadBound(_max, text)),
            ],
            Policies = new MatchingTableOptions
            {
                MissingLabels = Choice<MissingLabelPolicy>(_missingLabels) ?? default,
                MissingPredictions = Choice<MissingLabelPolicy>(_missingPredictions) ?? default,
                NoisePrediction = noise.FirstOrDefault(label => label.Length > 0),
            },
            MissingValues = parsed.GetResult(_missingValues) is null
                ? null
                : [.. Many(_missingValues).Select(CellText.Clean)],
            EmptyRows = Choice<EmptyRows>(_emptyRows),
        };
        OptionMix.Check(
            request,
            [.. _all.Where(option => parsed.GetResult(option) is { Implicit: false }).Select(option => option.Name)]
        );
        return request;
    }

    private static bool IsAll(string name) => name.Equals("all", StringComparison.OrdinalIgnoreCase);

    private static string Choices<T>()
        where T : struct, Enum => string.Join("|", Enum.GetValues<T>().Select(choice => Spelling(choice)));

    private static string Spelling(Enum choice) => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    private static BadInputException Invalid(Option option, string text, string expected) =>
        new($"{option.Name} is '{DisplayText.Shorten(text)}', but it takes {expected}.");

    private static T? ReadChoice<T>(Option option, string? text)
        where T : struct, Enum
    {
        bool IsMeant(T choice) => Spelling(choice).Equals(text, StringComparison.OrdinalIgnoreCase);
        return text is null ? null
            : Enum.GetValues<T>().Where(IsMeant).ToArray() is [T meant] ? meant
            : throw Invalid(option, text, Choices<T>());
    }

    private static AgreementIndex ReadIndex(Option option, string name) =>
        AgreementIndex.TryParse(name, out AgreementIndex? index)
            ? index
            : throw Invalid(option, name, "an index that 'cluster-agreement indices' lists");

    private Option<T> Add<T>(string name, string? value, string description)
    {
        var option = new Option<T>(name) { HelpName = value, Description = description };
        if (typeof(T).IsArray)
        {
            (option.AllowMultipleArgumentsPerToken, option.Arity) = (true, ArgumentArity.OneOrMore);
        }

        _all.Add(option);
        return option;
    }

    private ReadingHints[] ReadHints(ParseResult parsed)
    {
        Option<string[]>[] perFile = [_form, _header, _sheet];
        int CountOf(Option<string[]> option) => parsed.GetValue(option)?.Length ?? 0;
        string? ValueFor(int file, Option<string[]> option) => parsed.GetValue(option)?.Take(file + 1).LastOrDefault();

        int tableCount = Math.Min(2, parsed.GetValue(_files)!.Length + CountOf(_rank));
        if (perFile.FirstOrDefault(option => CountOf(option) > tableCount) is Option overfull)
        {
            throw new BadInputException($"{overfull.Name} takes one value, or one for each file of two.");
        }

        return
        [
            .. Enumerable
                .Range(0, Math.Max(1, perFile.Max(CountOf)))
                .Select(file => new ReadingHints
                {
                    Format = ReadChoice<InputFormat>(_inputFormat, parsed.GetValue(_inputFormat)),
                    Form = ReadChoice<PartitionForm>(_form, ValueFor(file, _form)) ?? PartitionForm.Labels,
                    Encoding = ReadEncoding(parsed.GetValue(_encoding)),
                    Delimiter = ReadDelimiter(parsed.GetValue(_delimiter)),
                    HeaderLine = ValueFor(file, _header) is string header ? ReadHeader(header) : null,
                    RowNames = ReadChoice<RowNames>(_rowNames, parsed.GetValue(_rowNames)),
                    HasQuotes = !parsed.GetValue(_noQuotes),
                    Comment = parsed.GetValue(_comment) is string mark ? ReadComment(mark) : null,
                    Sheet = ValueFor(file, _sheet),
                }),
        ];
    }

    private static double? ReadNumber(ParseResult parsed, Option<string> option, double maximum, string expected)
    {
        if (parsed.GetValue(option) is not string text)
        {
            return null;
        }

        double value = NumberText.Parse(text);
        return value >= 0 && value <= maximum ? value : throw Invalid(option, text, expected);
    }

    private static string ReadComment(string mark) =>
        mark.Equals("none", StringComparison.OrdinalIgnoreCase) ? "" : mark.Trim();

    /// <summary>Null unless one of its options is given.</summary>
    private AgreementGate? ReadGate(ParseResult parsed, AgreementIndex index)
    {
        Option<string>[] given = Array.FindAll(
            [_minCoverage, _minClassF1, _baseline, _maxDrop, _maxClassDrop],
            option => parsed.GetValue(option) is not null
        );
        if (!given.Contains(_baseline) && given.Intersect([_maxDrop, _maxClassDrop]).FirstOrDefault() is { } drop)
        {
            throw new BadInputException(
                $"{drop.Name} is measured from an earlier result. Pass its JSON as --baseline."
            );
        }

        return given is []
            ? null
            : new AgreementGate
            {
                Index = index,
                AllowForLuck = parsed.GetValue(_allowForLuck),
                MinimumCoverage = ReadNumber(parsed, _minCoverage, 1, "a share from 0 to 1, such as 0.95")
                    ?? MetricWarnings.MinCoverage,
                MinimumClassF1 = ReadNumber(parsed, _minClassF1, 1, "a number from 0 to 1"),
                MaximumDrop = ReadNumber(parsed, _maxDrop, double.MaxValue, "a number, 0 or more") ?? 0,
                MaximumClassDrop = ReadNumber(parsed, _maxClassDrop, 1, "a number from 0 to 1"),
            };
    }

    private Bound ReadBound(Option option, string text)
    {
        if (text.Split('=') is not [string name, string number] || !double.IsFinite(NumberText.Parse(number)))
        {
            throw Invalid(option, text, "INDEX=VALUE, such as AdjustedRand=0.7");
        }

        AgreementIndex index = ReadIndex(option, name);
        return index.HigherIsBetter == (option == _min)
            ? new Bound(index, NumberText.Parse(number))
            : throw new BadInputException(
                $"For {index}, {(index.HigherIsBetter ? "higher is better: use --min" : "lower is better: use --max")}."
            );
    }

    private int ReadHeader(string text) =>
        text.Equals("none", StringComparison.OrdinalIgnoreCase) ? ReadingHints.NoHeader
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int line) && line > 0 ? line
        : throw Invalid(_header, text, "a line number from 1, or none");

    private char? ReadDelimiter(string? text) =>
        text?.ToUpperInvariant() switch
        {
            null => null,
            "TAB" or "\\T" => '\t',
            "SPACE" => ' ',
            "NONE" => Delimiters.None,
            _ => text is [char delimiter] && Delimiters.CanDelimit(delimiter)
                ? delimiter
                : throw Invalid(
                    _delimiter,
                    text,
                    "one ASCII punctuation mark other than \" and #, or tab, space or none"
                ),
        };

    private Encoding? ReadEncoding(string? name)
    {
        try
        {
            return name is null ? null : Encodings.Strict(name);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw Invalid(_encoding, name!, "the name of an encoding, such as utf-8 or windows-1250");
        }
    }
}
