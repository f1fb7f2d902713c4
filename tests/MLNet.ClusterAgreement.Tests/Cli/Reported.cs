namespace MLNet.ClusterAgreement.Tests;

/// <summary>The files of reported faults.</summary>
internal static class Reported
{
    internal static string PathOf(string name) =>
        Path.Combine(Surroundings.Checkout, "tests", "MLNet.ClusterAgreement.Tests", "Cli", "Files", "reported", name);

    /// <summary>Runs the command, with the names of those files as their paths.</summary>
    internal static Command Run(string arguments) =>
        Command.Run([
            "compare",
            .. arguments.Split(' ').Select(word => File.Exists(PathOf(word)) ? PathOf(word) : word),
        ]);
}
