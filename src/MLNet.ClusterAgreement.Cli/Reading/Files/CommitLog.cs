using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Knows the files in a folder that Spark wrote but never committed, or has since replaced.</summary>
internal sealed partial class CommitLog
{
    private readonly string _folder;

    // The names in the log of a stream, if the folder has one.
    private readonly HashSet<string>? _streamed;
    private readonly HashSet<string> _removed;

    /// <param name="folder">The full path of a folder with parts.</param>
    /// <param name="root">The folder of their whole table.</param>
    internal CommitLog(string folder, string root)
    {
        _folder = folder;
        string streamLog = Path.Combine(root, "_spark_metadata");
        _streamed = Directory.Exists(streamLog) ? NamesIn(Directory.GetFiles(streamLog, "*"), AddedPath()) : null;
        _removed = NamesIn(Directory.GetFiles(folder, "_committed_*"), RemovedList());
    }

    internal bool HasCommitted(string name)
    {
        string task = TaskId().Match(name).Groups[1].Value;
        bool IsLogged(string step) => File.Exists(Path.Combine(_folder, $"_{step}_{task}"));
        bool isUnfinished = task.Length > 0 && IsLogged("started") && !IsLogged("committed");
        return !isUnfinished && !_removed.Contains(name) && _streamed?.Contains(name) != false;
    }

    // A log that is still being written has a name that starts with a point.
    private static HashSet<string> NamesIn(string[] logs, Regex paths) =>
        [
            .. from log in logs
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
