using System.Text;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// A file that the user asked for. It is checked before the run, drafted beside its place, and replaced in one step
/// once all else has worked.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string _given;
    private readonly string _content;
    private readonly string _target;
    private readonly bool _isWrittenInPlace;
    private string? _draft;

    /// <param name="path">The path that was given.</param>
    /// <param name="content">What messages call the content.</param>
    /// <param name="inputs">The files that it must not replace.</param>
    internal OutputFile(string path, string content, IEnumerable<string> inputs)
    {
        (_given, _content) = (path, content);
        _target = path.Length == 0 ? throw new BadInputException($"The {content} needs a path.") : RealPaths.Of(path);
        string? fault = _target switch
        {
            _ when Directory.Exists(_target) => $"This is a folder. Name a file for the {content}.",
            _ when !Directory.Exists(Path.GetDirectoryName(_target)) => $"The folder for the {content} does not exist.",
            _ when inputs.Where(File.Exists).Any(IsSameAs) =>
                $"The {content} would overwrite an input file. Name another.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new BadInputException(path, fault);
        }

        // Devices and pipes, such as /dev/stdout, have no length and must not be replaced. An empty file has nothing to
        // lose.
        _isWrittenInPlace =
            new FileInfo(_target) is { Exists: true, Length: 0 } || (!File.Exists(_target) && File.Exists(_given));
    }

    internal bool IsSameAs(string path) => RealPaths.Of(path).Equals(_target, StringComparison.OrdinalIgnoreCase);

    internal void Draft(Action<TextWriter> write) =>
        Guarded(() =>
        {
            _draft = _isWrittenInPlace ? TemporaryFiles.Create() : TemporaryFiles.CreateBeside(_target);
            using var writer = new StreamWriter(_draft, append: false, new UTF8Encoding(false), 1 << 16);
            if (!OperatingSystem.IsWindows() && File.Exists(_target) && !_isWrittenInPlace)
            {
                File.SetUnixFileMode(_draft, File.GetUnixFileMode(_target));
            }

            write(writer);
        });

    /// <summary>Writing to a device can still fail, so that comes before any old file is replaced.</summary>
    internal static void CommitAll(params OutputFile?[] files)
    {
        foreach (OutputFile file in files.OfType<OutputFile>().OrderByDescending(file => file._isWrittenInPlace))
        {
            file.Commit();
        }
    }

    private void Commit() =>
        Guarded(() =>
        {
            if (!_isWrittenInPlace)
            {
                File.Move(_draft!, _target, overwrite: true);
                return;
            }

            using FileStream draft = File.OpenRead(_draft!),
                target = new(_given, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
            draft.CopyTo(target);
        });

    public void Dispose()
    {
        if (_draft is not null)
        {
            TemporaryFiles.Delete(_draft);
        }
    }

    private void Guarded(Action write)
    {
        try
        {
            write();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                _given,
                $"The {_content} could not be written. {fault.Message.Replace(_draft ?? _given, _given, StringComparison.Ordinal)}"
            );
        }
    }
}
