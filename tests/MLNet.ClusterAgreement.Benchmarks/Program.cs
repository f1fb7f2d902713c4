using System.Globalization;
using System.Runtime.InteropServices;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using MLNet.ClusterAgreement.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
if (args is ["micro", .. var rest])
{
    BenchmarkSwitcher
        .FromAssembly(typeof(Program).Assembly)
        .Run(rest, DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)));
    return 0;
}

if (args is ["tenfold-text"])
{
    TextComparison.Tenfold();
    return 0;
}

if (args is ["peak", string job])
{
    Action run = job switch
    {
        "finding" => FindingComparison.MillionRows,
        "thresholds" => ThresholdComparison.SweepOnce,
        _ => DescriptionCosts.StabilitySweep,
    };
    run();
    Console.WriteLine(System.Diagnostics.Process.GetCurrentProcess().PeakWorkingSet64 / 1e6);
    return 0;
}

if (args is ["duckdb", string table])
{
    Console.WriteLine(FileComparison.AdjustedRandInDuckDb(table));
    return 0;
}

var sections = new Dictionary<string, Action>
{
    ["labels"] = LabelComparison.Run,
    ["ids"] = ManyClusterComparison.Run,
    ["views"] = DataViewComparison.Run,
    ["selection"] = SelectionComparison.Run,
    ["families"] = FamilyComparison.Run,
    ["command"] = CommandComparison.Run,
    ["files"] = FileComparison.Run,
    ["stream"] = StreamedRun.Run,
    ["geometry"] = GeometryComparison.Run,
    ["text"] = TextComparison.Run,
    ["profiles"] = ProfileComparison.Run,
    ["mistakes"] = ProfileComparison.Mistakes,
    ["trainer"] = FindingComparison.Trainer,
    ["finding"] = FindingComparison.Run,
    ["tables"] = RealTableRun.Run,
    ["topics"] = RealTableRun.Topics,
    ["costs"] = DescriptionCosts.Run,
    ["advice"] = AdviceSimulation.Run,
    ["choice"] = ChoiceSimulation.Run,
    ["coverage"] = CoverageSimulation.Run,
    ["explain"] = ExplanationComparison.Run,
    ["slices"] = VerdictSimulation.Slices,
    ["verdicts"] = VerdictSimulation.Run,
    ["uneven"] = VerdictSimulation.Uneven,
    ["estimates"] = EstimateSimulation.ByRows,
    ["people"] = EstimateSimulation.ByClasses,
    ["estimating"] = EstimateSimulation.Costs,
    ["thresholds"] = ThresholdComparison.Run,
    ["cuts"] = ThresholdComparison.Choices,
};
if (args.Except(sections.Keys).Any())
{
    Console.Error.WriteLine(
        $"Name any of the sections {string.Join(", ", sections.Keys)}, or 'micro' and BenchmarkDotNet's arguments. The default is every section."
    );
    return 2;
}

Console.WriteLine(
    $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.ProcessArchitecture}, {Environment.ProcessorCount} processors"
);
foreach (string section in args.Length > 0 ? args : [.. sections.Keys])
{
    Console.WriteLine($"{Environment.NewLine}== {section}");
    sections[section]();
}

return 0;
