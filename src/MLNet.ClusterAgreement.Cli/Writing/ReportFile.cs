namespace MLNet.ClusterAgreement.Cli;

/// <summary>The file for the HTML report. It is checked before the run and replaced in one step after it.</summary>
internal sealed class ReportFile
{
    private readonly string _given;
    private readonly string _target;

    internal ReportFile(string path, IEnumerable<string> inputs)
    {
        (_given, _target) = (path, path.Length == 0 ? throw new BadInputException("--html needs a path.") : Resolve(path));
        string? fault = Directory.Exists(_target) ? "This is a folder. Name a file for the report."
            : !Directory.Exists(Path.GetDirectoryName(_target)) ? "The folder for the report does not exist."
            : inputs.Where(File.Exists).Any(input => Resolve(input).Equals(_target, StringComparison.OrdinalIgnoreCase)) ? "The report would overwrite an input file. Name another."
            : null;
        if (fault is not null)
        {
            throw new BadInputException(path, fault);
        }
    }

    internal void Write(string html)
    {
        string draft = $"{_target}.{Path.GetRandomFileName()}";
        try
        {
            // Devices and pipes, such as /dev/stdout, have no length and must not be replaced. An empty file has nothing to lose.
            if (new FileInfo(_target) is { Exists: true, Length: 0 } || (!File.Exists(_target) && File.Exists(_given)))
            {
                File.WriteAllText(_given, html);
                return;
            }

            File.WriteAllText(draft, html);
            if (!OperatingSystem.IsWindows() && File.Exists(_target))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(_target));
            }

            File.Move(draft, _target, overwrite: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            throw new BadInputException(_given, $"The report could not be written. {fault.Message.Replace(draft, _given, StringComparison.Ordinal)}");
        }
    }

    private static string Resolve(string path) => (File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName : null) ?? Path.GetFullPath(path);
}
