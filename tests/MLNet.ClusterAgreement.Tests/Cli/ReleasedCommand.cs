using System.Reflection;
using System.Runtime.Loader;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>The command of a release, loaded into this process from where .ci/build-releases put it.</summary>
internal sealed class ReleasedCommand : AssemblyLoadContext
{
    private readonly AssemblyDependencyResolver _dependencies;
    private readonly Assembly _tool;

    private ReleasedCommand(string folder)
        : base(Path.GetFileName(folder))
    {
        string path = Path.Combine(folder, "cluster-agreement.dll");
        _dependencies = new AssemblyDependencyResolver(path);
        _tool = LoadFromAssemblyPath(path);
    }

    internal static ReleasedCommand[] LoadAll()
    {
        string folder = Surroundings.Need(
            Environment.GetEnvironmentVariable("RELEASED_COMMANDS"),
            "RELEASED_COMMANDS is not set. See .ci/build-releases."
        );
        return [.. Directory.GetDirectories(folder).Select(release => new ReleasedCommand(release))];
    }

    internal Command Run(string[] arguments)
    {
        Type Find(string name) => _tool.GetType($"MLNet.ClusterAgreement.Cli.{name}", throwOnError: true)!;
        using StringWriter output = new(),
            error = new();
        object? terminal = Activator.CreateInstance(Find("Terminal"), () => Stream.Null, output, error, false);
        object? exitCode = Find("Tool")
            .GetMethod("Run", BindingFlags.Static | BindingFlags.NonPublic)!
            .Invoke(null, [arguments, terminal]);
        return new Command((int)exitCode!, output.ToString(), error.ToString());
    }

    protected override Assembly? Load(AssemblyName assemblyName) =>
        _dependencies.ResolveAssemblyToPath(assemblyName) is string path ? LoadFromAssemblyPath(path) : null;

    protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
        _dependencies.ResolveUnmanagedDllToPath(unmanagedDllName) is string path ? LoadUnmanagedDllFromPath(path) : 0;
}
