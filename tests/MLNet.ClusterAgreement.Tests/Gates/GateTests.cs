using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace MLNet.ClusterAgreement.Tests;

public sealed class GateTests : IDisposable
{
    // Now b is split: its F1 falls from 1 to 4/7, and AdjustedRand from 1 to 16/23. One of its rows has no cluster,
    // and counts against that F1.
    private const string Before = "label,cluster\na,1\na,1\na,1\na,1\nb,2\nb,2\nb,2\nb,2\n";
    private const string Now = "label,cluster\na,1\na,1\na,1\na,1\nb,2\nb,2\nb,3\nb,3\nb,\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("--min-coverage 0.88", null)]
    [InlineData("--min-coverage 0.9", "coverage is 0.8889, but must be at least 0.9*of b (1)")]
    [InlineData("--min-class-f1 0.5", "coverage is 0.8889, but must be at least 0.95")]
    [InlineData("--min-coverage 0 --min-class-f1 0.57", null)]
    [InlineData("--min-coverage 0 --min-class-f1 0.7", "at least 0.7, but it is lower for b (0.5714)")]
    [InlineData("--min-coverage 0 --baseline BEFORE --max-drop 0.31", null)]
    [InlineData("--min-coverage 0 --baseline BEFORE", "went from 1.0000 to 0.6957*at most 0*b (1.00 to 0.57)")]
    [InlineData(
        "--min-coverage 0 --baseline BEFORE --max-drop 0.31 --index Minkowski",
        "Minkowski went from 0.0000 to 0.5774"
    )]
    [InlineData("--min-coverage 0 --baseline BEFORE --max-drop 1 --max-class-drop 0.43", null)]
    [InlineData("--min-coverage 0 --baseline BEFORE --max-drop 1 --max-class-drop 0.3", "at most 0.3*b (1.00 to 0.57)")]
    [InlineData("--min ARI=0.69", null)]
    [InlineData("--min ARI=0.7", "is 0.6956*at least 0.7. Most is lost on b")]
    public void The_command_passes_or_names_the_failure(string flags, string? failure)
    {
        string baseline = _scratch.Write("before.json", Command.Compare(Before, "--format", "json").Output);
        Command run = Command.Compare(Now, [.. flags.Split(' ').Select(word => word == "BEFORE" ? baseline : word)]);
        run.ExitCode.Should().Be(failure is null ? 0 : 1, run.Error);
        run.Error.Should().Match($"warning: Only 88.9% of the labelled rows*{failure}*");
    }

    [Fact]
    public void Each_setting_of_the_library_passes_and_fails()
    {
        (ClusterAgreementMetrics before, ClusterAgreementMetrics now) = (Metrics(Before), Metrics(Now));
        (Action<AgreementGate, double> Set, double Passes, double Fails)[] settings =
        [
            ((gate, value) => gate.Minimum = value, 0.69, 0.7),
            ((gate, value) => (gate.Index, gate.Maximum) = (AgreementIndex.Minkowski, value), 0.58, 0.57),
            ((gate, value) => gate.MinimumCoverage = value, 0.88, 0.89),
            ((gate, value) => gate.MinimumClassF1 = value, 0.57, 0.58),
            ((gate, value) => (gate.Baseline, gate.MaximumDrop) = (before, value), 0.31, 0.3),
            (
                (gate, value) => (gate.Baseline, gate.MaximumDrop, gate.MaximumClassDrop) = (before, 1, value),
                0.43,
                0.42
            ),
        ];
        foreach ((Action<AgreementGate, double> set, double passes, double fails) in settings)
        {
            var gate = new AgreementGate { MinimumCoverage = 0 };
            set(gate, passes);
            gate.Check(now).ThrowIfFailed();
            set(gate, fails);
            gate.Check(now).Failures.Should().ContainSingle();
            gate.Check(now)
                .Invoking(result => result.ThrowIfFailed())
                .Should()
                .Throw<InvalidOperationException>()
                .WithMessage("The gate failed*");
        }
    }

    [Fact]
    public void A_class_without_a_cluster_has_an_F1_of_0_and_one_that_is_gone_fails()
    {
        ClusterAgreementMetrics withLostClass = Metrics(Before + "c,\n");
        new AgreementGate { MinimumCoverage = 0, MinimumClassF1 = 0.1 }
            .Check(withLostClass)
            .Failures.Single()
            .Should()
            .Contain("c (0.0000)");
        new AgreementGate { Baseline = Metrics(Before + "c,3\n"), MaximumClassDrop = 1 }
            .Check(Metrics(Before))
            .Failures.Single()
            .Should()
            .Contain("had c");
    }

    [Fact]
    public void A_gate_never_passes_on_NaN()
    {
        ClusterAgreementMetrics undefined = Examples.Of([1, 1, 2], [1, 2, 3]);
        new AgreementGate { Index = AgreementIndex.WallacePrecision }
            .Check(undefined)
            .Passed.Should()
            .BeFalse();
        new AgreementGate { Index = AgreementIndex.WallacePrecision, Baseline = undefined }
            .Check(Metrics(Before))
            .Passed.Should()
            .BeFalse();
        new AgreementGate()
            .Check(ClusterAgreementMetrics.FromJson(File.ReadAllText(Released("metrics-0.1.0.json"))))
            .Passed.Should()
            .BeFalse();
        new AgreementGate { Minimum = double.NaN }
            .Invoking(gate => gate.Check(undefined))
            .Should()
            .Throw<ArgumentException>();
    }

    [Theory]
    [InlineData("metrics-0.1.0.json")]
    [InlineData("ranking-0.1.0.json")]
    public void A_baseline_of_the_first_release_works(string name)
    {
        Command.Compare(Before, "--baseline", Released(name)).ExitCode.Should().Be(0);
        Command.Compare("label,cluster\na,1\na,2\nb,1\nb,2\n", "--baseline", Released(name)).ExitCode.Should().Be(1);
    }

    [Theory]
    [InlineData("--max-drop 0.1", "Pass its JSON as --baseline")]
    [InlineData("--min-coverage 95", "a share from 0 to 1")]
    [InlineData("--baseline absent.json", "--format json. There is no such file")]
    public void A_bad_option_is_refused(string flags, string message) =>
        Command.Compare(Before, flags.Split(' ')).ShouldRefuse(message);

    [Fact]
    public void Coverage_outlives_merging_and_JSON()
    {
        MatchingTable merged = MatchingTable.Merge(Metrics(Now).Table, Metrics(Now + "c,\n,1\n").Table);
        ClusterAgreementMetrics.FromJson(merged.ToJson()).Coverage.Should().Be(16.0 / 19);

        JsonObject older = JsonNode.Parse(merged.ToJson())!.AsObject();
        older.Remove("lostRows");
        new ClusterAgreementMetrics(MatchingTable.Merge(MatchingTable.FromJson(older.ToJsonString()), merged))
            .Coverage.Should()
            .Be(double.NaN);
    }

    [Fact]
    public void Every_result_with_a_number_lets_the_serializer_write_NaN()
    {
        IEnumerable<Type> results = typeof(AgreementGate).Assembly.ExportedTypes.Where(type =>
            type.GetProperties()
                .Any(property => property.PropertyType == typeof(double) && property.SetMethod?.IsPublic != true)
        );
        results
            .Should()
            .Contain(typeof(ModelComparison).GetProperty("Difference")!.PropertyType)
            .And.OnlyContain(type => type.GetCustomAttribute<JsonNumberHandlingAttribute>(false) != null);
    }

    private static string Released(string name) => Path.Combine(AppContext.BaseDirectory, "Formats", "Released", name);

    private static ClusterAgreementMetrics Metrics(string csv) =>
        ClusterAgreementMetrics.FromJson(Command.Compare(csv, "--format", "json").Output);
}
