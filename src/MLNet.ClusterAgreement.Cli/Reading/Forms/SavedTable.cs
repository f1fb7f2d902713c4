using System.Text.Json;
using static MLNet.ClusterAgreement.JsonFormat;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Opens the JSON of a table, of metrics, or of this tool's results.</summary>
internal static class SavedTable
{
    /// <param name="file">The file.</param>
    /// <param name="wanted">The name of one of several results.</param>
    internal static (string Name, MatchingTable Table) Read(InputFile file, string? wanted)
    {
        using var text = new DecodingReader(file);
        try
        {
            return Parse(text.ReadToEnd(), document =>
            {
                CheckVersion(document);
                (string Name, JsonElement Stored)[] results = document.TryGetProperty("results", out JsonElement list)
                    ? [.. list.EnumerateArray().Select(result => (Member(result, "name", JsonValueKind.String).GetString()!, Member(result, "metrics", JsonValueKind.Object)))]
                    : [(Path.GetFileName(file.Name), document)];
                return results.Where(result => wanted is null || result.Name == wanted).ToArray() is [var (name, stored)]
                    ? (name, TableJson.Read(stored))
                    : throw new BadInputException(file.Name, $"Name one result with --predicted. The results are {DisplayText.List([.. results.Select(result => result.Name)], 100)}.");
            });
        }
        catch (FormatException fault)
        {
            throw new BadInputException(file.Name, fault.Message);
        }
    }
}
