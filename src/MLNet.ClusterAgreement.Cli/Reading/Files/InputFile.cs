using System.Text;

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

    private InputFile(string name, Stream stored, ReadingHints hints, ReadingNotes notes)
    {
        (Name, Hints, Notes) = (name, hints, notes);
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

    /// <summary>The hints for the file on disk, where this is text that was made of it.</summary>
    internal ReadingHints GivenHints => _container?.Hints ?? Hints;

    internal InputFormat Format { get; }

    internal ReadOnlySpan<byte> Start => _start;

    internal ReadingNotes Notes { get; }

    /// <summary>What messages call a line.</summary>
    internal string LineName { get; private init; } = "line";

    internal bool IsSheet => _container?.Format == InputFormat.Xlsx;

    internal bool CanReopen => _container?.CanReopen ?? _stored is FileStream { CanSeek: true };

    internal double? ShareRead =>
        _stored.CanSeek && _stored.Length > 0 ? (double)_stored.Position / _stored.Length : _container?.ShareRead;

    internal static string NameOf(string path) => path == StandardInput ? "standard input" : path;

    internal static InputFile Open(string path, ReadingHints hints, Terminal terminal, ReadingNotes notes) =>
        new(NameOf(path), path == StandardInput ? terminal.OpenInput() : OpenPath(path), hints, notes);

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
    internal InputFile AsText(IEnumerable<string> lines, ReadingHints hints, string lineName)
    {
        hints = hints with { Encoding = Encoding.UTF8, Delimiter = '\t', HasQuotes = true };
        return new(Name, new LinesStream(lines), hints, Notes) { _container = this, LineName = lineName };
    }

    internal string At(long line) => $"{Name}, {LineName} {line}";

    internal BadInputException Fault(string cause) => new(Name, cause);

    internal BadInputException Fault(long line, string cause) => new(At(line), cause);

    internal void Warn(string warning) => Notes.Warnings.Add($"{Name}: {warning}");

    internal void Warn(long line, string warning) => Notes.Warnings.Add($"{At(line)}: {warning}");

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
                throw Fault("From a pipe or a gzip, this kind of file is read up to 4 GB. Pass it as a plain file.");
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
            throw Fault(fault.Message);
        }
        catch (InvalidDataException)
        {
            throw Fault("The gzip is truncated or damaged, or other bytes follow it. Copy or compress the file again.");
        }
    }
}
