using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Holds the code against the order of folders in docs/development.md.</summary>
public sealed class LayoutTests
{
    [Theory]
    [InlineData("The library", "MLNet.ClusterAgreement")]
    [InlineData("The command", "MLNet.ClusterAgreement.Cli")]
    public void A_folder_uses_only_those_above_it(string section, string project)
    {
        List<string> folders = DocumentedFolders(section);
        (string Folder, string Code)[] files = Files(project);
        files.Select(file => file.Folder).Distinct().Should().BeEquivalentTo(folders);

        // The home of a partial class is the highest folder that declares it.
        Dictionary<string, int> homeOfType = files
            .SelectMany(file =>
                DeclaredTypes(file.Code).Select(type => (Type: type, Level: folders.IndexOf(file.Folder)))
            )
            .GroupBy(declared => declared.Type, declared => declared.Level)
            .ToDictionary(levels => levels.Key, levels => levels.Min());
        IEnumerable<string> upwardUses =
            from file in files
            from type in Regex.Matches(file.Code, @"(?<![.\w])[A-Z]\w+").Select(word => word.Value).Distinct()
            where homeOfType.GetValueOrDefault(type) > folders.IndexOf(file.Folder)
            select $"{file.Folder} uses {type}";
        upwardUses.Should().BeEmpty();
    }

    [Fact]
    public void Only_the_last_two_folders_know_MLNET() =>
        Files("MLNet.ClusterAgreement")
            .Where(file => file.Code.Contains("Microsoft.ML"))
            .Select(file => file.Folder)
            .Distinct()
            .Should()
            .BeEquivalentTo(DocumentedFolders("The library").TakeLast(2));

    private static List<string> DocumentedFolders(string section)
    {
        string page = File.ReadAllText(Path.Combine(Surroundings.Checkout, "docs", "development.md"));
        string table = page.Split("\n#").Single(part => part.StartsWith($"## {section}", StringComparison.Ordinal));
        return [.. Regex.Matches(table, @"^\| `(\w+)` \|", RegexOptions.Multiline).Select(row => row.Groups[1].Value)];
    }

    /// <summary>The code in the folders of a project, without its comments and strings.</summary>
    private static (string Folder, string Code)[] Files(string project) =>
        [
            .. from folder in new DirectoryInfo(Path.Combine(Surroundings.Checkout, "src", project)).GetDirectories()
            where folder.Name is not ("bin" or "obj")
            from file in folder.GetFiles("*.cs", SearchOption.AllDirectories)
            select (folder.Name, Regex.Replace(File.ReadAllText(file.FullName), @"//.*|\$?""[^""{}\n]*""", "")),
        ];

    private static IEnumerable<string> DeclaredTypes(string code) =>
        Regex
            .Matches(
                code,
                @"^(?:public|internal) [a-z ]*(?:class|record|struct|enum|interface) ([A-Z]\w+)",
                RegexOptions.Multiline
            )
            .Select(type => type.Groups[1].Value);
}
