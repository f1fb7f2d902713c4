using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The files that hold one table: a single one, or its parts in order.</summary>
/// <param name="Name">What messages call the table.</param>
/// <param name="Paths">The files.</param>
internal sealed partial record TableFiles(string Name, string[] Paths)
{
    /// <summary>The one or two tables that the paths of a request stand for.</summary>
    internal static TableFiles[] Of(Request request)
    {
        string[] paths = request.Paths;
        if (paths.Length > 2 || (paths.Length == 2 && AreParts(paths[0], paths[1]) && FitsOneTable(request)))
        {
            string[] parts = [.. paths.Where(path => !IsMarker(path)).SelectMany(path => Of(path).Paths)];
            return [OfParts($"{InputFile.NameOf(parts.FirstOrDefault(paths[0]))} and the other parts", parts)];
        }

        return [.. paths.Select(Of)];
    }

    private static TableFiles Of(string path) =>
        Directory.Exists(path) ? OfParts(path, [.. PartsIn(path)]) : new(InputFile.NameOf(path), [path]);

    private static TableFiles OfParts(string name, string[] parts)
    {
        if (parts.Length == 0)
        {
            throw new BadInputException(name, "This is a folder or a list without part files. Name a file.");
        }

        HashSet<string> seen = [];
        foreach (string part in parts.Where(File.Exists))
        {
            RefuseVersionedTable(Path.GetDirectoryName(Path.GetFullPath(part))!);
            if (!seen.Add(Path.GetFullPath(part)))
            {
                throw new BadInputException(part, "This part is given twice, so its rows would count twice.");
            }
        }

        return new TableFiles(name, parts);
    }

    private static bool AreParts(string first, string second) =>
        PartName().IsMatch(Path.GetFileName(first))
        && PartName().IsMatch(Path.GetFileName(second))
        && Path.GetDirectoryName(Path.GetFullPath(first)) == Path.GetDirectoryName(Path.GetFullPath(second));

    // Two partitions may be called part-1 and part-2 too. Then no columns are named, or the same in both, or an id pairs them.
    private static bool FitsOneTable(Request request) =>
        request.Reference is string reference
        && request.Predicted.Any(name => !CellText.SameName(name, reference))
        && (request.Id is null || request.RowsPath is not null);

    private static bool IsMarker(string path) =>
        Path.GetFileName(path) is "_SUCCESS" or "_metadata" or "_common_metadata" || IsChecksumOrLog(path);

    private static bool IsChecksumOrLog(string path) => ChecksumOrLogName().IsMatch(Path.GetFileName(path));

    private static IEnumerable<string> PartsIn(string folder)
    {
        RefuseVersionedTable(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        IEnumerable<string> entries = Directory
            .GetFileSystemEntries(folder)
            .Where(entry => !IsHidden(entry) && !IsChecksumOrLog(entry));
        return entries
            .OrderBy(WithNumbersPadded, StringComparer.Ordinal)
            .SelectMany(entry =>
                entry switch
                {
                    _ when !Directory.Exists(entry) => [entry],
                    _ when IsPartition(entry) => PartsIn(entry),
                    _ => throw new BadInputException(
                        folder,
                        $"This is a folder that holds the folder '{DisplayText.Shorten(Path.GetFileName(entry))}'. Name the one with the parts."
                    ),
                }
            );
    }

    private static bool IsHidden(string entry) => Path.GetFileName(entry) is ['_' or '.', ..] && !IsPartition(entry);

    private static bool IsPartition(string entry) => Path.GetFileName(entry).Contains('=') && Directory.Exists(entry);

    private static string WithNumbersPadded(string path) =>
        Digits().Replace(path, digits => digits.Value.PadLeft(20, '0'));

    private static void RefuseVersionedTable(string folder)
    {
        string metadata = Path.Combine(folder, "metadata");
        string? kind = folder switch
        {
            _ when Directory.Exists(Path.Combine(folder, "_delta_log")) => "a Delta",
            _ when Directory.Exists(Path.Combine(folder, ".hoodie")) => "a Hudi",
            _ when Directory.Exists(metadata) && Directory.EnumerateFiles(metadata, "*.metadata.json*").Any() =>
                "an Iceberg",
            _ => null,
        };
        if (kind is not null)
        {
            throw new BadInputException(
                folder,
                $"This is {kind} table, whose folder also holds stale files. Export its current rows as Parquet or CSV."
            );
        }

        if (IsPartition(folder) || Path.GetFileName(folder) == "data")
        {
            RefuseVersionedTable(Path.GetDirectoryName(folder)!);
        }
    }

    [GeneratedRegex(@"^part(-|\.[0-9])")]
    private static partial Regex PartName();

    [GeneratedRegex(@"^_(committed|started)_|\.(crc|md5|sha1|sha256)$")]
    private static partial Regex ChecksumOrLogName();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
