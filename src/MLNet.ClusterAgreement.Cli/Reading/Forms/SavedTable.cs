using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.RegularExpressions;
using static MLNet.ClusterAgreement.JsonFormat;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The JSON of a table, of metrics, or of this tool's results. It has counts and no rows.</summary>
internal sealed partial class SavedTable(InputFile file, Lookahead<char> text) : RowSource(file)
{
    private const int HeldLength = 1 << 24;
    private const string FormOfRows = "Rows must be an array of records, or JSON Lines with one object on each line.";

    /// <summary>Longer than any string of .NET, and so than anything that the library writes.</summary>
    internal int MaxLength { get; init; } = 1_100_000_000;

    internal override string[] Names => throw NotRows();

    internal override IEnumerable<RowBatch> Read(int[] columns) => throw NotRows();

    /// <summary>Whether the text is one JSON object, and not a table with an object as its title.</summary>
    internal static bool IsIn(TextSample sample)
    {
        bool isTitle = sample.Lines is [var first, _, ..] && new JsonLine().Members(first.Text) is not null;
        return sample.Hints.Format is InputFormat format
            ? format == InputFormat.Json
            : ObjectStart().IsMatch(sample.Start) && !isTitle;
    }

    /// <param name="wanted">The name of one of several results.</param>
    internal (string Name, MatchingTable Table) ReadTable(string? wanted)
    {
        try
        {
            return Parse(ReadWithinLimit(), document => Choose(document, wanted));
        }
        catch (FormatException fault)
        {
            throw File.Fault($"{fault.Message} {FormOfRows}");
        }
        catch (OutOfMemoryException)
        {
            throw File.Fault("The JSON is too large for the memory at hand.");
        }
    }

    private (string Name, MatchingTable Table) Choose(JsonElement document, string? wanted)
    {
        CheckVersion(document);
        static string NameOf(JsonElement result) => Member(result, "name", JsonValueKind.String).GetString()!;
        static JsonElement MetricsOf(JsonElement result) => Member(result, "metrics", JsonValueKind.Object);
        (string Name, JsonElement Stored)[] results = document.TryGetProperty("results", out JsonElement list)
            ? [.. list.EnumerateArray().Select(result => (NameOf(result), MetricsOf(result)))]
            : [(Path.GetFileName(Name), document)];
        if (results.Where(result => wanted is null || result.Name == wanted).ToArray() is [var (name, stored)])
        {
            return (name, TableJson.Read(stored));
        }

        string names = DisplayText.List([.. results.Select(result => result.Name)], 100);
        throw File.Fault($"Name one result with --predicted. The results are {names}.");
    }

    // A long text waits on disk until it is known to end within the limit.
    private string ReadWithinLimit()
    {
        if (text.Peek(HeldLength).Length < HeldLength)
        {
            return text.Take(HeldLength).ToString();
        }

        string limit = $"the limit of {DisplayText.Number(MaxLength)} characters";
        Stream copy = File.Content.Spool(text, MaxLength)
            ?? throw File.Fault($"The JSON is longer than {limit}, so it is no saved table.");
        int length = (int)(copy.Length / sizeof(char));
        return string.Create(length, copy, (whole, source) => source.ReadExactly(MemoryMarshal.AsBytes(whole)));
    }

    private BadInputException NotRows() =>
        File.Fault($"This is JSON. A saved table holds both partitions, so pass it as the only file. {FormOfRows}");

    [GeneratedRegex(@"^\s*\{\s*""[^\n]*?""\s*:")]
    private static partial Regex ObjectStart();
}
