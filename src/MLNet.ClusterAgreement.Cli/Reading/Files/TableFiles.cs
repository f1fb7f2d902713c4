using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The files that hold one table: a single one, or its parts in order.</summary>
/// <param name="Name">What messages call the table.</param>
/// <param name="Paths">The files.</param>
internal sealed partial record TableFiles(string Name, string[] Paths)
{
    // On Linux, a link to the file that a shell gave as standard input.
    private const string RedirectedInput = "/dev/stdin";

    /// <summary>Whether it was given as a folder or a list, however few files that holds.</summary>
    internal bool HasParts { get; private init; }

    /// <summary>The one or two tables that the paths of a request stand for.</summary>
    internal static TableFiles[] Of(Request request, Fallback fallback, ReadingNotes notes)
    {
        string[] paths = request.Paths;
        bool areParts = paths.Length > 2;
        bool mayBeOneTable = FitsOneTable(request) && request.Ranked is [];
        if (mayBeOneTable && paths is [string first, string second] && CouldBeParts(first, second))
        {
            // Programs count their parts from 0, or pad the numbers. People count their partitions from 1, or a.
            areParts = paths.Any(path => ProgramsPart().IsMatch(path)) != (fallback == Fallback.OtherParts);
            if (areParts)
            {
                notes.Warnings.Add($"{first} and {second} were read as the parts of one table.");
            }
            else
            {
                notes.Fallbacks.Add(Fallback.OtherParts);
            }
        }

        string[] parts = [.. paths.Where(path => !IsMarker(path))];
        string name = $"{InputFile.NameOf(parts.FirstOrDefault(paths[0]))} and the other parts";
        return areParts ? [OfParts(name, parts, notes)] : [.. paths.Select(path => Of(path, notes))];
    }

    /// <summary>Every file that a request may read.</summary>
    internal static string[] Inputs(Request request) =>
        [
            .. request
                .Paths.Concat(request.Ranked)
                .Append(request.BaselinePath)
                .OfType<string>()
                .Select(path => path == InputFile.StandardInput ? RedirectedInput : path)
                .SelectMany(path => IsMarker(path) ? [path] : Expand(path)),
        ];

    /// <summary>The columns that the folders of a part stand for, such as <c>cluster=3</c>, outermost first.</summary>
    internal (string Name, string Value)[] KeysOf(string part) =>
        [
            .. from folder in Folders(part).TakeWhile(folder => HasParts && IsPartition(folder)).Reverse()
            let key = Path.GetFileName(folder).Split('=', 2).Select(Uri.UnescapeDataString).ToArray()
            select (CellText.Clean(key[0]), key[1] == "__HIVE_DEFAULT_PARTITION__" ? "" : key[1]),
        ];

    private static TableFiles Of(string path, ReadingNotes notes) =>
        Directory.Exists(path) ? OfParts(path, [path], notes) : new(InputFile.NameOf(path), [path]);

    private static TableFiles OfParts(string name, IEnumerable<string> paths, ReadingNotes notes)
    {
        string[] parts = [.. paths.SelectMany(Expand)];
        List<string> uncommitted = [];
        foreach (IGrouping<string, string> folder in parts.Where(File.Exists).GroupBy(part => Folders(part).First()))
        {
            // The table's own folder may be named like a partition.
            string[] roots = [.. Folders(folder.First()).TakeWhile(IsPartition), RootOf(folder.First())];
            Array.ForEach(roots, RefuseVersionedTable);
            if (folder.GroupBy(Path.GetFileName).FirstOrDefault(same => same.Count() > 1) is { } twice)
            {
                throw new BadInputException(twice.First(), "This part is given twice, so its rows would count twice.");
            }

            uncommitted.AddRange(CommitLog.Uncommitted(folder, roots));
        }

        if (uncommitted is [string example, ..])
        {
            string files = DisplayText.Quantity(uncommitted.Count, "file");
            notes.Warnings.Add($"{name}: Left out {files} as unfinished or not committed, such as {example}.");
        }

        return parts.Length > uncommitted.Count
            ? new(name, [.. parts.Except(uncommitted)]) { HasParts = true }
            : throw new BadInputException(name, "This is a folder or a list without part files. Name a file.");
    }

    /// <summary>The folders that hold a file, innermost first.</summary>
    private static IEnumerable<string> Folders(string path)
    {
        for (string? folder = Path.GetFullPath(path); (folder = Path.GetDirectoryName(folder)) is not null; )
        {
            yield return folder;
        }
    }

    private static bool CouldBeParts(string first, string second) =>
        Part().IsMatch(first) && Part().IsMatch(second) && RootOf(first) == RootOf(second);

    private static string RootOf(string part) => Folders(part).First(folder => !IsPartition(folder));

    // For two tables no columns are named, or the same in both, or an id pairs them.
    private static bool FitsOneTable(Request request) =>
        request.Reference is string reference
        && request.Predicted.Any(name => !CellText.SameName(name, reference))
        && (request.Id is null || request.RowsPath is not null);

    private static bool IsMarker(string path) => Marker().IsMatch(path);

    private static bool IsPartition(string entry) => Path.GetFileName(entry).Contains('=') && Directory.Exists(entry);

    private static IEnumerable<string> Expand(string path) => Directory.Exists(path) ? PartsIn(path) : [path];

    private static IEnumerable<string> PartsIn(string folder)
    {
        RefuseVersionedTable(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        static bool IsHidden(string entry) => Path.GetFileName(entry) is ['_' or '.', ..] || IsMarker(entry);
        static string Padded(string entry) => Digits().Replace(entry, digits => digits.Value.PadLeft(20, '0'));
        var shown = Directory.GetFileSystemEntries(folder).Where(entry => IsPartition(entry) || !IsHidden(entry));
        string[] entries = [.. shown.OrderBy(Padded, StringComparer.Ordinal)];
        if (entries.FirstOrDefault(entry => Directory.Exists(entry) && !IsPartition(entry)) is string inner)
        {
            string name = DisplayText.Shorten(Path.GetFileName(inner));
            throw new BadInputException(folder, $"This holds the folder '{name}'. Name the one with the parts.");
        }

        return entries.SelectMany(entry => IsPartition(entry) ? PartsIn(entry) : [entry]);
    }

    private static void RefuseVersionedTable(string folder)
    {
        bool Has(string inner) => Directory.Exists(Path.Combine(folder, inner));
        bool isIceberg = Has("metadata") && Directory.GetFiles($"{folder}/metadata", "*.metadata.json*").Length > 0;
        string? kind =
            Has("_delta_log") ? "a Delta"
            : Has(".hoodie") ? "a Hudi"
            : isIceberg ? "an Iceberg"
            : null;
        if (kind is not null)
        {
            throw new BadInputException(folder, $"This is {kind} table, with stale files. Export its rows as Parquet.");
        }

        if (Path.GetFileName(folder) == "data")
        {
            RefuseVersionedTable(Path.GetDirectoryName(folder)!);
        }
    }

    [GeneratedRegex(@"(^|[/\\])(part(-|\.[0-9])|[^/\\]*=[^/\\]*[/\\])[^/\\]*$")]
    private static partial Regex Part();

    [GeneratedRegex(@"(^|[/\\])(part(-[rm])?[-.]0|[^/\\]*=[^/\\]*[/\\](?!part-))[^/\\]*$")]
    private static partial Regex ProgramsPart();

    [GeneratedRegex(
        @"(^|[/\\])_(SUCCESS|temporary|(common_|spark_)?metadata|(committed|started)_\w*)([/\\]|$)|\.(crc|md5|sha1|sha256)$"
    )]
    private static partial Regex Marker();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
