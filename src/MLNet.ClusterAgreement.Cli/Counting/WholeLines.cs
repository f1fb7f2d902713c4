using System.Buffers;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Notices when lines that were read as labels, for want of a delimiter, are records or groups. They would all be singletons, and score 1.</summary>
internal static class WholeLines
{
    internal const string OtherForms =
        "If a line is a cluster, pass --form groups. If it has columns, name them with --id, --reference and --predicted.";

    private const int SampleLines = 1000;

    private static readonly SearchValues<char> Separators = SearchValues.Create(" \t,;|:=");
    private static readonly SearchValues<char> OfNumberLists = SearchValues.Create(" \t,;|:=0123456789.-+eE[](){}");

    /// <param name="lines">The distinct lines.</param>
    /// <param name="rows">How many lines there were.</param>
    /// <param name="file">The file's name.</param>
    internal static void RefuseIfRecords(CellDictionary lines, long rows, string file)
    {
        int distinct = lines.Texts.Count - 1;
        if (distinct < 0.9 * rows)
        {
            return;
        }

        string[] first = [.. Enumerable.Range(1, Math.Min(distinct, SampleLines)).Select(lines.Texts.NameOf)];
        string[] split = Array.FindAll(first, line => line.AsSpan().ContainsAny(Separators));
        bool startWithIds =
            2 * split.Length > first.Length
            && split.DistinctBy(line => line[..line.AsSpan().IndexOfAny(Separators)]).Count() >= 0.99 * split.Length;
        for (int code = 1; code <= distinct; code++)
        {
            ReadOnlySpan<char> line = lines.Texts[code];
            if (
                line.ContainsAny(Separators)
                && (distinct >= rows || startWithIds || !line.ContainsAnyExcept(OfNumberLists))
            )
            {
                throw new BadInputException(
                    file,
                    $"Lines such as '{DisplayText.Shorten(line.ToString())}' don't recur, so they are hardly labels. {OtherForms} If each is one label, "
                        + "pass --delimiter none."
                );
            }
        }
    }
}
