namespace MLNet.ClusterAgreement.Tests;

/// <summary>
/// What some tests need beside the checkout. They skip without it, unless the variable REQUIRE_ALL_TESTS is set.
/// </summary>
internal static class Surroundings
{
    internal static string Checkout { get; } = FindCheckout();

    internal static string SharedData(string name)
    {
        string path = Path.GetFullPath(Path.Combine(Checkout, "..", "shared", "data", name));
        return Need(File.Exists(path) ? path : null, $"../shared/data/{name} is absent.");
    }

    internal static string? OnPath(string program) =>
        Environment
            .GetEnvironmentVariable("PATH")
            ?.Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    internal static string Need(string? found, string reason)
    {
        Assert.False(found is null && Environment.GetEnvironmentVariable("REQUIRE_ALL_TESTS") is not null, reason);
        Skip.If(found is null, reason);
        return found;
    }

    private static string FindCheckout()
    {
        string? folder = AppContext.BaseDirectory;
        while (folder is not null && !File.Exists(Path.Combine(folder, "MLNet.ClusterAgreement.sln")))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder ?? AppContext.BaseDirectory;
    }
}
