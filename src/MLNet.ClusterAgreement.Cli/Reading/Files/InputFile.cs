namespace MLNet.ClusterAgreement.Cli;

/// <summary>A file or standard input, unpacked, whose kind is known by its first bytes and not by its name.</summary>
internal sealed class InputFile : IDisposable
{
    internal const string StandardInput = "-";

    private const long MaxCopiedBytes = 4_000_000_000;

    private readonly Stream _stored;
    private readonly Stream _unpacked;
    private readonly Stream _content;
    private readonly byte[] _start;
    private FileStream? _copy;
    private InputFile? _container;

    private InputFile(string name, Stream stored, ReadingHints hints, List<string> warnings)
    {
        (Name, Hints, Warnings) = (name, hints, warnings);
        _unpacked = _stored = stored;
        try
        {
            _start = ReadStart();
            if (_start is [0x1F, 0x8B, ..])
            {
                _unpacked = new WholeGzipStream(new JoinedStream(new MemoryStream(_start), _stored));
                _start = ReadStart();
            }

            _content = new JoinedStream(new MemoryStream(_start), _unpacked);
            Format = hints.Format ?? FileKinds.Recognise(_start, name);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    internal string Name { get; }

    internal ReadingHints Hints { get; }

    internal InputFormat Format { get; }

    internal ReadOnlySpan<byte> Start => _start;

    /// <summary>The guesses that were made in reading it, and that the user should know of.</summary>
    internal List<string> Warnings { get; }

    internal bool IsSheet => _container is not null;

    internal bool CanReopen => _container?.CanReopen ?? _stored is FileStream { CanSeek: true };

    internal double? ShareRead =>
        _stored.CanSeek && _stored.Length > 0 ? (double)_stored.Position / _stored.Length : null;

    internal static string NameOf(string path) => path == StandardInput ? "standard input" : path;

    internal static InputFile Open(string path, ReadingHints hints, Terminal terminal, List<string> warnings) =>
        new(NameOf(path), path == StandardInput ? terminal.OpenInput() : OpenPath(path), hints, warnings);

    /// <summary>A file that goes away when it is closed.</summary>
    internal static FileStream Temporary() =>
        new(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );

    /// <summary>Text that is made of this file, a line for each row. It takes over this file.</summary>
    internal InputFile AsText(Stream text, ReadingHints hints) =>
        new(Name, text, hints, Warnings) { _container = this };

    internal string At(long line) => $"{Name}, {(IsSheet ? "row" : "line")} {line}";

    /// <summary>Fills the buffer, or as much of it as the file has left.</summary>
    internal int Read(Span<byte> buffer) => Fill(_content, buffer);

    /// <summary>The content for random access, in a temporary file where it comes from a pipe or a gzip.</summary>
    internal Stream OpenSeekable()
    {
        Stream seekable = _unpacked.CanSeek ? _unpacked : _copy ?? Copy();
        seekable.Position = 0;
        return seekable;
    }

    public void Dispose()
    {
        _copy?.Dispose();
        _unpacked.Dispose();
        _stored.Dispose();
        _container?.Dispose();
    }

    private static FileStream OpenPath(string path)
    {
        try
        {
            // A spreadsheet that has the file open keeps it open for writing.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                path,
                File.Exists(path) ? $"The file can't be read. {fault.Message}" : "There is no such file."
            );
        }
    }

    private FileStream Copy()
    {
        _copy = Temporary();
        byte[] buffer = new byte[1 << 16];
        for (int length; (length = Read(buffer)) > 0; )
        {
            _copy.Write(buffer, 0, length);
            if (_copy.Position > MaxCopiedBytes)
            {
                throw new BadInputException(
                    Name,
                    "From a pipe or a gzip, this kind of file is read up to the limit of 4 GB. Pass it as a plain file."
                );
            }
        }

        return _copy;
    }

    private byte[] ReadStart()
    {
        byte[] start = new byte[512];
        return start[..Fill(_unpacked, start)];
    }

    private int Fill(Stream stream, Span<byte> buffer)
    {
        try
        {
            return stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }
        catch (IOException fault)
        {
            throw new BadInputException(Name, fault.Message);
        }
        catch (InvalidDataException)
        {
            throw new BadInputException(
                Name,
                "The gzip is truncated or damaged, or other bytes follow it. Copy or compress the file again."
            );
        }
    }
}
