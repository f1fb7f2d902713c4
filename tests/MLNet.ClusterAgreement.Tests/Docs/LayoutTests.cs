using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Holds the code against the rules of the layout in docs/development.md.</summary>
public sealed class LayoutTests
{
    private const string Library = "MLNet.ClusterAgreement";
    private const string Tool = "MLNet.ClusterAgreement.Cli";

    [Theory]
    [InlineData("The library", Library)]
    [InlineData("The command", Tool)]
    public void A_folder_uses_only_those_above_it(string section, string project)
    {
        List<string> folders = DocumentedFolders(section);
        Files(project).Select(file => Top(file.Folder)).Distinct().Should().BeEquivalentTo(folders);
        Uses(project).Where(use => folders.IndexOf(Top(use.Home)) > folders.IndexOf(Top(use.User))).Should().BeEmpty();
    }

    [Theory]
    [InlineData(Library)]
    [InlineData(Tool)]
    public void No_folders_use_each_other_in_a_circle_even_as_subfolders(string project)
    {
        List<(string User, string Type, string Home)> uses = [.. Uses(project)];
        uses.Should().Contain(use => use.Home.Contains('/'));

        // A folder that uses no other is in no circle, and nor is any use of it.
        int removed;
        do
        {
            HashSet<string> users = [.. uses.Select(use => use.User)];
            removed = uses.RemoveAll(use => !users.Contains(use.Home));
        } while (removed > 0);
        // Nor is a folder that no other uses.
        do
        {
            HashSet<string> homes = [.. uses.Select(use => use.Home)];
            removed = uses.RemoveAll(use => !homes.Contains(use.User));
        } while (removed > 0);
        string.Join(", ", uses).Should().BeEmpty();
    }

    [Theory]
    [InlineData(Library)]
    [InlineData(Tool)]
    public void A_type_lives_in_one_folder(string project) =>
        Homes(project).Should().NotBeEmpty().And.OnlyContain(homes => homes.Distinct().Count() == 1);

    [Fact]
    public void The_folders_above_DataViews_know_no_more_of_MLNET_than_that_a_model_is_an_ITransformer()
    {
        IEnumerable<string> names = typeof(Microsoft.ML.IDataView)
            .Assembly.ExportedTypes.Select(type => type.Name.Split('`')[0])
            .Where(name => name.Contains("DataView") || name == "VBuffer")
            .Append("MLContext");
        var other = new Regex($@"\b({string.Join('|', names)})\b|Microsoft\.ML\.");
        Files(Library)
            .Where(file => other.IsMatch(file.Code))
            .Select(file => Top(file.Folder))
            .Distinct()
            .Should()
            .Contain("DataViews")
            .And.BeSubsetOf(DocumentedFolders("The library").SkipWhile(folder => folder != "DataViews"));
    }

    [Fact]
    public void The_library_has_eight_layers() =>
        DocumentedFolders("The library")
            .Should()
            .Equal("Basics", "Counting", "Agreement", "Decisions", "Geometry", "DataViews", "Models", "Formats");

    private static string Top(string folder) => folder.Split('/')[0];

    private static List<string> DocumentedFolders(string section)
    {
        string page = File.ReadAllText(Path.Combine(Surroundings.Checkout, "docs", "development.md"));
        string table = page.Split("\n#").Single(part => part.StartsWith($"## {section}", StringComparison.Ordinal));
        return [.. Regex.Matches(table, @"^\| `(\w+)` \|", RegexOptions.Multiline).Select(row => row.Groups[1].Value)];
    }

    /// <summary>
    /// The code in the folders of a project, without its comments and strings, and the calls that the layout allows
    /// anywhere.
    /// </summary>
    private static (string Folder, string Code)[] Files(string project)
    {
        string root = Path.Combine(Surroundings.Checkout, "src", project);
        const string Ignored = @"//.*|\$?""[^""{}\n]*""|ResultText\.Of\(this\)|TableJson\.Parse";
        return
        [
            .. from path in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            let folder = Path.GetRelativePath(root, Path.GetDirectoryName(path)!).Replace('\\', '/')
            where Top(folder) is not ("bin" or "obj" or ".")
            select (folder, Regex.Replace(File.ReadAllText(path), Ignored, "")),
        ];
    }

    private static ILookup<string, string> Homes(string project)
    {
        const string Declaration = @"^(?:public|internal) [a-z ]*(?:class|record|struct|enum|interface) ([A-Z]\w+)";
        return Files(project)
            .SelectMany(
                file => Regex.Matches(file.Code, Declaration, RegexOptions.Multiline),
                (file, type) => (file.Folder, Type: type.Groups[1].Value)
            )
            .ToLookup(declared => declared.Type, declared => declared.Folder);
    }

    private static IEnumerable<(string User, string Type, string Home)> Uses(string project)
    {
        ILookup<string, string> homes = Homes(project);
        return from file in Files(project)
            from type in Regex.Matches(file.Code, @"(?<![.\w])[A-Z]\w+").Select(word => word.Value).Distinct()
            from home in homes[type].Distinct()
            where home != file.Folder
            select (file.Folder, type, home);
    }
}
