using System.Buffers;
using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Notices when lines that were read as labels, for want of a delimiter, are records or groups. They would all be
/// singletons, and score 1.
/// </summary>
internal static partial class WholeLines
{
    internal const string OtherForms =
        "If a line is a cluster, pass --form groups. If it has columns, name them with --id, --reference and --predicted.";

    private const int SampleLines = 1000;

    private static readonly char[] Separators = [.. " \t,;|:="];
    private static readonly SearchValues<char> OfNumberLists = SearchValues.Create(" \t,;|:=0123456789.-+eE[](){}");

    /// <summary>
    /// Refuses lines that are clearly records, and warns of those that could be names such as "Ann Lee".
    /// </summary>
    /// <param name="lines">The distinct lines.</param>
    /// <param name="rows">How many lines there were.</param>
    /// <param name="layout">Their layout.</param>
    /// <param name="file">Their file.</param>
    internal static void Check(CellDictionary lines, long rows, Layout layout, InputFile file)
    {
        int distinct = lines.Texts.Count - 1;
        if (distinct < Declarations.MinDistinctShareOfRecords * rows)
        {
            return;
        }

        IEnumerable<int> codes = Enumerable.Range(1, distinct).Where(code => lines.Texts[code].ContainsAny(Separators));
        string[] split = [.. codes.Take(SampleLines).Select(lines.Texts.NameOf)];
        if (split is [])
        {
            return;
        }

        // A header of one word shows that there is one column.
        bool hasOneName = layout.HasHeader && !layout.Names[0].AsSpan().ContainsAny(Separators);
        string finding = $"Nearly every line is different, such as '{DisplayText.Shorten(split[0])}'";
        bool areValues = split.All(line => OneValue().IsMatch(line));
        if (!hasOneName && !areValues && AreRecords(split, areAllDistinct: distinct >= rows))
        {
            throw new LayoutException(
                file.Name,
                $"{finding}, so they are hardly labels. {OtherForms} If each is one label, pass --delimiter none."
            );
        }

        file.Warn(
            $"{finding}, and each was read as one label. {OtherForms} To say that it is right, pass --delimiter none."
        );
    }

    /// <summary>
    /// A time, a ratio or a key with its value, which have no other separator than : or =; or a date with its time.
    /// </summary>
    [GeneratedRegex(
        @"^([^ \t,;|]+|[^ \t,;|]+( ?[:=] ?[^ \t,;|]+)+( ?[AaPp][Mm])?|\d+[-/.]\w+[-/.]\d+,? \d+:[\d:.]+( ?[-+\w:]+)?|(\d+ )?\p{L}{3,9}\.? (\d+,? )?\d{4})$",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex OneValue();

    /// <summary>
    /// Whether lines are lists of numbers, or start with an id and go on with other ids or with a label.
    /// </summary>
    private static bool AreRecords(string[] lines, bool areAllDistinct)
    {
        string[][] words =
        [
            .. lines
                .Select(line => line.Split(Separators, StringSplitOptions.RemoveEmptyEntries))
                .Where(own => own is not []),
        ];
        bool haveNumberList = lines.Any(line =>
            line.Any(char.IsAsciiDigit) && !line.AsSpan().ContainsAnyExcept(OfNumberLists)
        );
        bool startUniquely =
            words.DistinctBy(own => own[0]).Count() >= 0.9 * words.Length && (areAllDistinct || words.Length > 5);
        bool startWithDigits = 2 * words.Count(own => own[0].Any(char.IsAsciiDigit)) > words.Length;
        bool endInLabels = 2 * words.DistinctBy(own => own[^1]).Count() <= words.Length;
        return haveNumberList || (startUniquely && (startWithDigits || endInLabels));
    }
}
