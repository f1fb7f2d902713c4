using System.Collections;
using System.Reflection;
using System.Runtime.Loader;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>The library of an earlier release, loaded beside this one.</summary>
internal sealed class Release(Assembly library)
{
    /// <summary>Null unless RELEASED_COMMANDS names the folder that .ci/build-releases has filled.</summary>
    internal static Release? Find(string version)
    {
        if (Environment.GetEnvironmentVariable("RELEASED_COMMANDS") is not { Length: > 0 } folder)
        {
            return null;
        }

        string path = Path.GetFullPath(Path.Combine(folder, version, "MLNet.ClusterAgreement.dll"));
        return new Release(new AssemblyLoadContext(version).LoadFromAssemblyPath(path));
    }

    /// <summary>Counts the labels now. Each call of the result makes new metrics of that table.</summary>
    internal Func<dynamic> MetricsOf(int[] reference, int[] predicted)
    {
        Type[] parameters = [typeof(IEnumerable), typeof(IEnumerable), Own<MatchingTableOptions>()];
        MethodInfo fromLabels = Own<MatchingTable>().GetMethod(nameof(MatchingTable.FromLabels), parameters)!;
        object table = fromLabels.Invoke(null, [reference, predicted, null])!;
        return () => Activator.CreateInstance(Own<ClusterAgreementMetrics>(), table)!;
    }

    private Type Own<T>() => library.GetType(typeof(T).FullName!, throwOnError: true)!;
}
