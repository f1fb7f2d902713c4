using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Knows the files in a folder that are still being copied, or that Spark never committed or has since replaced.</summary>
internal static partial class CommitLog
{
    /// <param name="parts">The parts in one folder, by its full path.</param>
    /// <param name="folders">The folders around them that may be that of their whole table.</param>
    internal static IEnumerable<string> Uncommitted(IGrouping<string, string> parts, string[] folders)
    {
        string? streamLog = folders
            .Select(folder => Path.Combine(folder, "_spark_metadata"))
            .FirstOrDefault(Directory.Exists);
        HashSet<string>? streamed = streamLog is null ? null : NamesIn(streamLog, "*", AddedPath());
        HashSet<string> removed = NamesIn(parts.Key, "_committed_*", RemovedList());
        bool IsLogged(string step, string task) => File.Exists(Path.Combine(parts.Key, $"_{step}_{task}"));
        return from part in parts
            let name = Path.GetFileName(part)
            let task = TaskId().Match(name).Groups[1].Value
            let isUnfinished = task.Length > 0 && IsLogged("started", task) && !IsLogged("committed", task)
            where
                isUnfinished
                || Path.GetExtension(name) is "._COPYING_" or ".inprogress" or ".crdownload" or ".filepart"
                || removed.Contains(name)
                || streamed?.Contains(name) == false
            select part;
    }

    // A log that is still being written has a name that starts with a point.
    private static HashSet<string> NamesIn(string folder, string logs, Regex paths) =>
        [
            .. from log in Directory.GetFiles(folder, logs)
            where !Path.GetFileName(log).StartsWith('.')
            from match in paths.Matches(File.ReadAllText(log))
            from path in match.Groups["path"].Captures
            select Uri.UnescapeDataString(path.Value.Split('/')[^1]),
        ];

    [GeneratedRegex(@"""path""\s*:\s*""(?<path>[^""]*)""")]
    private static partial Regex AddedPath();

    [GeneratedRegex(@"""removed""\s*:\s*\[(?:[\s,]*""(?<path>[^""]*)"")*")]
    private static partial Regex RemovedList();

    [GeneratedRegex("-tid-([0-9]+)-")]
    private static partial Regex TaskId();
}
