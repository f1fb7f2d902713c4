using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>What a text says about itself in its first lines.</summary>
internal static partial class Declarations
{
    /// <summary>Where this share of the lines is distinct, they are records and hardly labels.</summary>
    internal const double MinDistinctShareOfRecords = 0.9;

    private const int LinesToSeeShares = 1000;
    private const string TakeLargest =
        "Take the largest of each row, as argmax(axis=1) does in numpy, and save the number of its column.";
    private const string WriteTable = "Write a table with a row for each object, with its id and its cluster.";

    /// <summary>The delimiter that an option gives, or a first line such as <c>sep=;</c>.</summary>
    internal static char? Delimiter(TextSample sample) => sample.Hints.Delimiter ?? Declared(sample);

    /// <summary>The table starts below any <c>sep=</c> line, or the preamble of a .pa file.</summary>
    internal static int FirstLineOfTable(TextSample sample) =>
        sample.Start.StartsWith("VQ PARTITIONING", StringComparison.Ordinal)
            ? Array.Find(sample.Lines, line => line.Text is ['-', '-', '-', ..])?.Number + 1 ?? 1
        : Declared(sample) is null ? 1
        : 2;

    /// <summary>Orange puts a row of types and a row of roles below its header.</summary>
    internal static Layout BelowOrangeRows(Layout layout)
    {
        Layout headed = layout.HasHeader || layout.Rows is [] ? layout : layout.Below(layout.Rows[0]);
        int firstLine = headed.FirstLine + 2;
        SampleRow[] declaring = [.. headed.Rows.TakeWhile(row => row.Line < firstLine)];
        string[] types = declaring.FirstOrDefault(row => row.Line == headed.FirstLine)?.Cells ?? [];
        string[] roles = declaring.FirstOrDefault(row => row.Line > headed.FirstLine)?.Cells ?? [];

        // The short forms, such as d and c, could be labels, and so could a word that comes again.
        IEnumerable<string> words = types
            .Concat(roles)
            .Intersect(["discrete", "continuous", "string", "class", "meta"]);
        SampleRow[] rows = headed.Rows[declaring.Length..];
        bool isOrange =
            types.Length > 1
            && types.All(OrangeType().IsMatch)
            && roles.All(OrangeRole().IsMatch)
            && words.Except(rows.SelectMany(row => row.Cells)).Any();
        return isOrange ? headed with { FirstLine = firstLine, Rows = rows } : layout;
    }

    /// <summary>Refuses text that would read as a table of nonsense, unless the user says that it is one.</summary>
    internal static void RefuseUnreadForms(TextSample sample)
    {
        bool Starts(string text) => sample.Start.TrimStart().StartsWith(text, StringComparison.OrdinalIgnoreCase);
        bool areShares = AreShares(sample);
        bool mayBeLabels = areShares && MayBeLabels(sample);
        if (mayBeLabels)
        {
            sample.File.Warn(
                $"Each line of shares was read as one label, which is right only if the rows of a cluster are all the same. {TakeLargest}"
            );
        }

        string? fault = sample.Lines switch
        {
            [_, var second, ..] when Starts(">Cluster ") && second.Text.Contains(", >", StringComparison.Ordinal) =>
                "This is a .clstr file of CD-HIT. Make a table of it with clstr2txt.pl, and name its columns id and clstr.",
            [(_, "["), (_, [.., ',']), ..] =>
                "This is a JSON array of something other than records. Write one label a line.",
            _ when areShares && !mayBeLabels =>
                $"These rows hold an object's share in each cluster, and not labels. {TakeLargest}",
            _ when Starts("<?xml") || Starts("<!DOCTYPE") => $"This is XML or a web page. {WriteTable}",
            _ when Starts("version https://git-lfs") => "This is a pointer of Git LFS, not the data. Run git lfs pull.",
            _ when Starts("(mclheader") => "This is a matrix of MCL. Run mcxdump on it, and pass --form groups.",
            _ when Starts("%%MatrixMarket") => $"This is a Matrix Market file. {WriteTable}",
            _ => null,
        };
        if (fault is not null && sample.Hints.Format is null)
        {
            throw sample.File.Fault(fault);
        }
    }

    /// <summary>
    /// Refuses one JSON object from ids to labels, which would read as one record or as a saved table.
    /// </summary>
    internal static void RefuseMapOfIds(TextSample sample)
    {
        bool Has(string key) => sample.Start.Contains($"\"{key}\"", StringComparison.OrdinalIgnoreCase);
        bool isOneObject = sample.Lines is not [(_, [.., '}']), _, ..];
        if (
            isOneObject
            && sample.Hints.Format != InputFormat.Csv
            && MapStart().IsMatch(sample.Start)
            && !Has("formatVersion")
            && !sample.Hints.Columns.Any(Has)
        )
        {
            throw sample.File.Fault(
                "This is one JSON object from ids to labels, which is not read. Save it as a table, and pass --id id. In Python: "
                    + "pandas.Series(json.load(open(path)), name='label').to_csv('labels.csv', index_label='id')"
            );
        }
    }

    /// <summary>
    /// Whether each line, perhaps after an id and below a header, has numbers that add up to 1, and some are
    /// fractions.
    /// </summary>
    private static bool AreShares(TextSample sample)
    {
        if (sample.Hints is not { Columns: [], Form: PartitionForm.Labels, Delimiter: not Delimiters.None })
        {
            return false;
        }

        static bool AddUpToOne(double[] numbers) =>
            numbers.Length > 1 && numbers.All(number => number is >= 0 and <= 1) && Math.Abs(numbers.Sum() - 1) < 0.02;
        IEnumerable<double[]> rows = sample
            .Lines.Skip(1)
            .Take(LinesToSeeShares)
            .Select(line =>
                Array.ConvertAll(line.Text.Split([.. Delimiters.Usual], StringSplitOptions.RemoveEmptyEntries), cell =>
                    NumberText.Parse(cell)
                )
            );
        bool AreFrom(int first) =>
            rows.All(row => row.Length > first && AddUpToOne(row[first..]))
            && rows.Any(row => row[first..].Any(share => share is > 0 and < 1));
        return AreFrom(0) || AreFrom(1);
    }

    /// <summary>
    /// Whether the lines stay whole, which only spaces allow, and either come again as labels do or make the same clusters as
    /// their largest shares.
    /// </summary>
    private static bool MayBeLabels(TextSample sample)
    {
        string[] lines = [.. sample.Lines.Select(line => line.Text)];
        string[] distinctRows = [.. lines.Skip(1).Distinct()];
        if (distinctRows.Any(line => line.AsSpan().ContainsAny("\t,;|")))
        {
            return false;
        }

        bool repeat = lines.Distinct().Count() < MinDistinctShareOfRecords * lines.Length;
        return repeat || distinctRows.DistinctBy(PlaceOfLargestShare).Count() == distinctRows.Length;
    }

    private static int PlaceOfLargestShare(string line)
    {
        string[] cells = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        double[] shares = Array.ConvertAll(cells, cell => NumberText.Parse(cell));
        return Array.IndexOf(shares, shares.Max());
    }

    private static char? Declared(TextSample sample) =>
        SepLine().Match(sample.Start).Groups[1].Value is [char delimiter] && Delimiters.CanDelimit(delimiter)
            ? delimiter
            : null;

    [GeneratedRegex(@"^""?sep=(.)\1*""?(\r|\n|$)", RegexOptions.IgnoreCase)]
    private static partial Regex SepLine();

    [GeneratedRegex("^(d|discrete|c|continuous|s|string|text|t|time|.+ .+|)$")]
    private static partial Regex OrangeType();

    [GeneratedRegex(@"^((c|class|m|meta|i|ignore|w|weight|\S+=\S*)( |$))*$")]
    private static partial Regex OrangeRole();

    [GeneratedRegex(@"^\s*\{(\s*""[^""]*""\s*:\s*(""[^""]*""|[-+.\w]+)\s*,){3}")]
    private static partial Regex MapStart();
}
