using System.Text.Json.Nodes;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>A JSON file of named tables, each with the values that it should give.</summary>
internal sealed class StoredCases(string fileName)
{
    private readonly Dictionary<string, JsonNode> _cases = JsonNode
        .Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, fileName)))!
        .AsArray()
        .ToDictionary(node => (string)node!["name"]!, node => node!);

    internal JsonNode this[string name] => _cases[name];

    internal TheoryData<string> Having(string member) =>
        [.. _cases.Where(entry => entry.Value[member] is not null).Select(entry => entry.Key)];

    internal ClusterAgreementMetrics Metrics(string name)
    {
        var builder = new MatchingTableBuilder();
        foreach (JsonNode? cell in _cases[name]["cells"]!.AsArray())
        {
            builder.Add((int)cell![0]!, (int)cell[1]!, (long)cell[2]!);
        }

        return new ClusterAgreementMetrics(builder.Build());
    }
}
