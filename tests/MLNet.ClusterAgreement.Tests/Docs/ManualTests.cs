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
                    .Append(InCheckout("tests/MLNet.ClusterAgreement.Tests/Docs/SampleTests.cs"))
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
    public void Every_link_leads_to_a_file() =>
        Pages
            .SelectMany(page =>
                Regex
                    .Matches(File.ReadAllText(page), @"\]\(([^)#]+)")
                    .Select(link => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            )
            .Should()
            .NotBeEmpty()
            .And.OnlyContain(path => File.Exists(path));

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
