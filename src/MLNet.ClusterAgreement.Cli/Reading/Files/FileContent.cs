using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The bytes of a file or of standard input, unpacked if they are a gzip.</summary>
internal sealed class FileContent(string path, Terminal terminal) : IDisposable
{
    internal const int BlockLength = 1 << 15;

    private const long MaxCopiedBytes = 4_000_000_000;

    private readonly Stream _stored = path == InputFile.StandardInput ? terminal.OpenInput() : Open(path);
    private Lookahead<byte>? _bytes;
    private FileStream? _copy;
    private string? _copyPath;
    private bool _isPacked;

    internal string Name { get; } = InputFile.NameOf(path);

    internal Lookahead<byte> Bytes => _bytes ??= Unpack();

    internal bool CanReopen => _stored is FileStream { CanSeek: true };

    internal double? ShareRead =>
        _stored is { CanSeek: true, Length: > 0 } ? (double)_stored.Position / _stored.Length : null;

    /// <summary>Moves all items to a temporary file that goes away with this. Null if there are too many.</summary>
    internal Stream? Spool<T>(Lookahead<T> items, long maxCount)
        where T : struct
    {
        _copyPath = TemporaryFiles.Create();
        _copy = new FileStream(
            _copyPath,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.Delete,
            bufferSize: 0,
            FileOptions.DeleteOnClose
        );
        long count = 0;
        while (count <= maxCount && items.Take(BlockLength) is { IsEmpty: false } block)
        {
            try
            {
                _copy.Write(MemoryMarshal.AsBytes(block));
            }
            catch (IOException fault)
            {
                throw TemporaryFiles.Failure(fault);
            }

            count += block.Length;
        }

        _copy.Position = 0;
        return count <= maxCount ? _copy : null;
    }

    /// <summary>The bytes for random access, in a temporary file where they come from a pipe or a gzip.</summary>
    internal Stream OpenSeekable()
    {
        const string TooLong = "From a pipe or a gzip, this kind of file is read up to 4 GB. Pass it as a plain file.";
        Stream? seekable = _stored.CanSeek && !_isPacked ? _stored : _copy ?? Spool(Bytes, MaxCopiedBytes);
        seekable?.Seek(0, SeekOrigin.Begin);
        return seekable ?? throw new BadInputException(Name, TooLong);
    }

    public void Dispose()
    {
        _copy?.Dispose();
        if (_copyPath is not null)
        {
            TemporaryFiles.Delete(_copyPath);
        }

        _stored.Dispose();
    }

    private static FileStream Open(string path) =>
        Guarded.Call(
            // A spreadsheet that has the file open keeps it open for writing.
            () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite),
            fault =>
                new(path, File.Exists(path) ? $"The file can't be read. {fault.Message}" : "There is no such file.")
        );

    private Lookahead<byte> Unpack()
    {
        const string Damage =
            "The gzip is truncated or damaged, or other bytes follow it. Copy or compress the file again.";
        var stored = new Lookahead<byte>(Guarded.Items(StoredBlocks(), fault => new(Name, fault.Message)));
        _isPacked = stored.Peek(2) is [0x1F, 0x8B];
        return _isPacked ? new(Guarded.Items(Gzip.Unpack(stored), _ => new(Name, Damage))) : stored;
    }

    private IEnumerable<ReadOnlyMemory<byte>> StoredBlocks()
    {
        byte[] block = new byte[2 * BlockLength];
        while (_stored.Read(block) is int length and > 0)
        {
            yield return block.AsMemory(0, length);
        }
    }
}
