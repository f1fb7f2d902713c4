using System.IO.Compression;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>A file or standard input, unpacked, whose kind is known by its first bytes and not by its name.</summary>
internal sealed class InputFile : IDisposable
{
    internal const string StandardInput = "-";

    private readonly Stream _stored;
    private readonly Stream _unpacked;
    private readonly Stream _content;
    private readonly byte[] _start;

    internal InputFile(string path, ReadingHints hints, Terminal terminal)
    {
        (Name, Hints) = (NameOf(path), hints);
        _unpacked = _stored = path == StandardInput ? terminal.OpenInput() : Open(path);
        try
        {
            _start = ReadStart();
            if (_start is [0x1F, 0x8B, ..])
            {
                _unpacked = new GZipStream(new PrefixedStream(_start, _stored), CompressionMode.Decompress);
                _start = ReadStart();
            }

            _content = new PrefixedStream(_start, _unpacked);
            Format = hints.Format ?? Recognise();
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
    internal List<string> Warnings { get; } = [];

    internal bool CanReopen => _stored is FileStream { CanSeek: true };

    internal double? ShareRead => _stored.CanSeek && _stored.Length > 0 ? (double)_stored.Position / _stored.Length : null;

    internal static string NameOf(string path) => path == StandardInput ? "standard input" : path;

    internal string At(long line) => $"{Name}, line {line}";

    /// <summary>Fills the buffer, or as much of it as the file has left.</summary>
    internal int Read(Span<byte> buffer) => Fill(_content, buffer);

    /// <summary>The content for random access, in a temporary file where it comes from a pipe or a gzip.</summary>
    internal Stream OpenSeekable()
    {
        if (_unpacked.CanSeek)
        {
            _unpacked.Position = 0;
            return _unpacked;
        }

        var copy = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 4096, FileOptions.DeleteOnClose);
        byte[] buffer = new byte[1 << 16];
        for (int length; (length = Read(buffer)) > 0;)
        {
            copy.Write(buffer, 0, length);
        }

        copy.Position = 0;
        return copy;
    }

    public void Dispose()
    {
        _unpacked.Dispose();
        _stored.Dispose();
    }

    private static FileStream Open(string path)
    {
        try
        {
            // A spreadsheet that has the file open keeps it open for writing.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                path, Directory.Exists(path) ? "This is a folder, not a file." : File.Exists(path) ? $"The file can't be read. {fault.Message}" : "There is no such file.");
        }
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
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            throw new BadInputException(Name, fault is IOException ? fault.Message : "The gzip is truncated or damaged. Copy or compress the file again.");
        }
    }

    private InputFormat Recognise()
    {
        if (Start.StartsWith("PK\u0003\u0004"u8) || _start is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new BadInputException(Name, "This is a workbook or a zip archive. Save the sheet as CSV, or unpack the archive.");
        }

        if (_start is [0x28, 0xB5, 0x2F, 0xFD, ..] or [0xFD, 0x37, 0x7A, 0x58, ..] or [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, ..])
        {
            throw new BadInputException(Name, "This is compressed with zstd, xz or bzip2, but only gzip is read. Unpack it, or pipe it in.");
        }

        // PAR1 is also the name of a gene, but no text goes on with a control character other than white space.
        if (Start.StartsWith("PAR1"u8) && _start is [_, _, _, _, < 0x20 and not (0x09 or 0x0A or 0x0D), ..])
        {
            return InputFormat.Parquet;
        }

        // Leaving out zeros and marks of byte order makes this hold in UTF-16 too.
        byte[] letters = [.. _start.Where(letter => letter is > 0x20 and < 0x80).Take(2)];
        return letters is [(byte)'{', (byte)'"' or (byte)'}'] ? InputFormat.Json : InputFormat.Csv;
    }
}
