using System.CommandLine;
using System.Globalization;
using System.Text;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The arguments of <c>compare</c>, and their way into a checked <see cref="Request"/>.</summary>
internal sealed class CompareOptions
{
    private readonly List<Option> _all = [];
    private readonly Argument<string[]> _files = new("files")
    {
        Description = "One file, or a reference file and a predicted file: CSV or TSV (gzipped too), Parquet, or a saved table's JSON. Use - for standard input.",
        Arity = new ArgumentArity(1, 2),
    };

    private readonly Option<string> _reference, _id, _count, _format, _html, _missingLabels, _missingPredictions, _noise, _inputFormat, _encoding, _delimiter, _rowNames, _emptyRows;
    private readonly Option<string[]> _predicted, _index, _min, _max, _missingValues, _header;
    private readonly Option<bool> _noQuotes;

    internal CompareOptions()
    {
        _reference = Add<string>("--reference", "COLUMN", "The column of known labels.");
        _predicted = Add<string[]>("--predicted", "COLUMN...", "The column of clusters. Several give a ranking.");
        _id = Add<string>("--id", "COLUMN", "Pair two files by this column, not by row.");
        _count = Add<string>("--count", "COLUMN", "The column that says how many objects a row stands for.");
        _index = Add<string[]>("--index", "NAME...|all", "The indices to print. A ranking goes by the first, by default AdjustedRand.");
        _format = Add<string>("--format", Choices<OutputFormat>(), "The form of the results. The default is text.");
        _html = Add<string>("--html", "PATH", "Also write an HTML report.");
        _min = Add<string[]>("--min", "INDEX=VALUE", "Exit with 1 if the best result is below this value.");
        _max = Add<string[]>("--max", "INDEX=VALUE", "The same for an index where lower is better.");
        _missingLabels = Add<string>("--missing-labels", Choices<MissingLabelPolicy>(), "What to do with a row that has no label. The default is skip.");
        _missingPredictions = Add<string>("--missing-predictions", Choices<MissingLabelPolicy>(), "The same for a row that has no cluster.");
        _noise = Add<string>("--noise", "LABEL", "A predicted label that counts as missing, such as -1.");
        _missingValues = Add<string[]>("--missing-values", "TEXT...", $"What is missing besides an empty cell, in place of {string.Join(" ", CellText.UsualMissingValues)}. Pass \"\" for nothing.");
        _inputFormat = Add<string>("--input-format", Choices<InputFormat>(), "The kind of file, where the guess is wrong.");
        _encoding = Add<string>("--encoding", "NAME", "The encoding, such as utf-8, utf-16 or windows-1250.");
        _delimiter = Add<string>("--delimiter", "CHARACTER|tab|space|none", "What separates cells. With none, a line is one label.");
        _header = Add<string[]>("--header", "LINE|none", "The line with the column names; two values for two files. With none, columns are named 1, 2, ...");
        _rowNames = Add<string>("--row-names", Choices<RowNames>(), "Whether rows start with a name that the header has no cell for, as R writes them.");
        _emptyRows = Add<string>("--empty-rows", Choices<EmptyRows>(), "What an empty row is when two files are paired by row.");
        _noQuotes = Add<bool>("--no-quotes", null, "Read quotation marks as part of the text.");
    }

    internal Command CreateCommand()
    {
        var command = new Command("compare", "Compare predicted clusters with known labels. Exit codes: 0 done, 1 gate missed, 2 bad input.") { _files };
        _all.ForEach(command.Options.Add);
        return command;
    }

    internal Request Read(ParseResult parsed)
    {
        string[] Many(Option<string[]> option) => parsed.GetValue(option) ?? [];
        T? Choice<T>(Option<string> option) where T : struct, Enum => parsed.GetValue(option) is not string text ? null
            : Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(text, ignoreCase: true)
            : throw Invalid(option, text, Choices<T>());

        string[] files = parsed.GetValue(_files)!, headers = Many(_header), names = Many(_index);
        if (headers.Length > files.Length)
        {
            throw new BadInputException("--header takes one value, or one for each file.");
        }

        var hints = new ReadingHints(
            Choice<InputFormat>(_inputFormat), ReadEncoding(parsed.GetValue(_encoding)), ReadDelimiter(parsed.GetValue(_delimiter)), null, Choice<RowNames>(_rowNames), !parsed.GetValue(_noQuotes));
        AgreementIndex[] indices = [.. names.SelectMany(name => IsAll(name) ? AgreementIndex.All : [ReadIndex(_index, name)]).Distinct()];
        return new Request
        {
            Files = [.. files.Select((path, file) => (path, hints with { HeaderLine = headers.Length == 0 ? null : ReadHeader(headers[Math.Min(file, headers.Length - 1)]) }))],
            Reference = parsed.GetValue(_reference),
            Predicted = Many(_predicted),
            Id = parsed.GetValue(_id),
            Count = parsed.GetValue(_count),
            Indices = names.Length == 0 ? null : indices,
            RankedBy = names.Length == 0 || IsAll(names[0]) ? AgreementIndex.AdjustedRand : indices[0],
            Format = Choice<OutputFormat>(_format) ?? OutputFormat.Text,
            HtmlPath = parsed.GetValue(_html),
            Gates = [.. Many(_min).Select(text => ReadGate(_min, text)), .. Many(_max).Select(text => ReadGate(_max, text))],
            Policies = new MatchingTableOptions
            {
                MissingLabels = Choice<MissingLabelPolicy>(_missingLabels) ?? default,
                MissingPredictions = Choice<MissingLabelPolicy>(_missingPredictions) ?? default,
                NoisePrediction = parsed.GetValue(_noise) is string noise ? CellText.Clean(noise) : null,
            },
            MissingValues = parsed.GetResult(_missingValues) is null ? null : [.. Many(_missingValues).Select(CellText.Clean)],
            EmptyRows = Choice<EmptyRows>(_emptyRows),
        };
    }

    private static bool IsAll(string name) => name.Equals("all", StringComparison.OrdinalIgnoreCase);

    private static string Choices<T>() where T : struct, Enum => string.Join("|", Enum.GetNames<T>()).ToLowerInvariant();

    private static BadInputException Invalid(Option option, string text, string expected) => new($"{option.Name} is '{DisplayText.Shorten(text)}', but it takes {expected}.");

    private static AgreementIndex ReadIndex(Option option, string name) =>
        AgreementIndex.TryParse(name, out AgreementIndex? index) ? index : throw Invalid(option, name, "an index that 'cluster-agreement indices' lists");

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

    private Gate ReadGate(Option option, string text)
    {
        if (text.Split('=') is not [string name, string number] || !double.IsFinite(NumberText.Parse(number)))
        {
            throw Invalid(option, text, "INDEX=VALUE, such as AdjustedRand=0.7");
        }

        AgreementIndex index = ReadIndex(option, name);
        return index.HigherIsBetter == (option == _min) ? new Gate(index, NumberText.Parse(number))
            : throw new BadInputException($"For {index}, {(index.HigherIsBetter ? "higher is better: use --min" : "lower is better: use --max")}.");
    }

    private int ReadHeader(string text) =>
        text.Equals("none", StringComparison.OrdinalIgnoreCase) ? ReadingHints.NoHeader
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int line) && line > 0 ? line
        : throw Invalid(_header, text, "a line number from 1, or none");

    private char? ReadDelimiter(string? text) => text?.ToUpperInvariant() switch
    {
        null => null,
        "TAB" or "\\T" => '\t',
        "SPACE" => ' ',
        "NONE" => Delimiters.None,
        _ => text is [char delimiter] && Delimiters.CanDelimit(delimiter) ? delimiter : throw Invalid(_delimiter, text, "one ASCII punctuation mark other than \" and #, or tab, space or none"),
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
