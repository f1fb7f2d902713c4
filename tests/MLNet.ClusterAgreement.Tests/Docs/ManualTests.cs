using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Tests;

public sealed class ManualTests
{
    private static IEnumerable<string> Pages =>
        Directory.GetFiles(InCheckout("docs"), "*.md").Append(InCheckout("README.md")).Concat(PackageReadmes);

    private static IEnumerable<string> PackageReadmes =>
        Directory.GetDirectories(InCheckout("src")).Select(package => Path.Combine(package, "README.md"));

    [Fact]
    public void Every_sample_is_compiled()
    {
        static string Squeeze(string code) => Regex.Replace(code, @"\s+|,(?=\s*[}\]])", "");
        string compiled = Squeeze(
            string.Concat(
                Directory
                    .GetFiles(InCheckout("examples"), "Program.cs", SearchOption.AllDirectories)
                    .Concat(
                        Directory.GetFiles(InCheckout("tests/MLNet.ClusterAgreement.Tests/Docs"), "*SampleTests.cs")
                    )
                    .Select(File.ReadAllText)
            )
        );
        Pages
            .SelectMany(page => Blocks(page, "csharp"))
            .Select(Squeeze)
            .Should()
            .NotBeEmpty()
            .And.OnlyContain(sample => compiled.Contains(sample));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        static IEnumerable<string> Anchors(string page) =>
            File.ReadLines(page)
                .Where(line => line.StartsWith('#'))
                .Select(line =>
                    Regex.Replace(line.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-')
                );

        var links =
            from page in Pages
            from link in Regex.Matches(File.ReadAllText(page), @"\]\(([^)#]*)#?([^)]*)\)")
            let target = link.Groups[1].Length == 0
                ? page
                : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)
            select (Target: target, Anchor: link.Groups[2].Value);
        links.Should().NotBeEmpty();
        links
            .Where(link =>
                !File.Exists(link.Target) || (link.Anchor != "" && !Anchors(link.Target).Contains(link.Anchor))
            )
            .Should()
            .BeEmpty();
    }

    [Fact]
    public void Every_warning_is_documented() =>
        File.ReadAllText(InCheckout("docs/warnings.md"))
            .Should()
            .ContainAll(Enum.GetNames<AgreementWarningCode>().Select(code => $"`{code}`"));

    [Fact]
    public void Every_method_of_the_catalog_is_listed_by_its_question() =>
        File.ReadAllText(InCheckout("docs/methods.md"))
            .Should()
            .ContainAll(
                from method in typeof(MatchingTable).Assembly.ExportedTypes.SelectMany(type => type.GetMethods())
                where method.GetParameters().FirstOrDefault()?.ParameterType == typeof(Microsoft.ML.ClusteringCatalog)
                select $"[`{method.Name}`]"
            );

    [Fact]
    public void A_package_readme_has_no_link_that_a_gallery_could_not_follow() =>
        PackageReadmes.Select(File.ReadAllText).Should().HaveCount(3).And.NotContain(text => text.Contains("]("));

    [Fact]
    public void Every_index_is_documented_as_the_catalogue_has_it()
    {
        string[] lines = File.ReadAllLines(InCheckout("docs/indices.md"));
        lines
            .Should()
            .Contain(
                AgreementIndex.All.Select(index =>
                    $"| `{index.Name}` | `{index.Formula.Replace("|", "\\|")}` | {Range(index)} | {index.Source} |"
                )
            );

        static string Range(AgreementIndex index) =>
            FormattableString.Invariant(
                $"{(double.IsFinite(index.Minimum) ? index.Minimum : "-∞")} to {(double.IsFinite(index.Maximum) ? index.Maximum : "∞")}"
            );
    }

    internal static IEnumerable<string> Blocks(string page, string language) =>
        Regex
            .Matches(
                File.ReadAllText(InCheckout(page)).ReplaceLineEndings("\n"),
                $"^```{language}\n(.*?)^```",
                RegexOptions.Singleline | RegexOptions.Multiline
            )
            .Select(block => block.Groups[1].Value);

    private static string InCheckout(string path) => Path.Combine(Surroundings.Checkout, path);
}
