using System.IO.Compression;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Unpacks a gzip, and fails unless all of it is whole members. <see cref="GZipStream"/> stops in silence at bytes that begin
/// no member, so one more member is put behind the last: its content must be the end of what comes out.
/// </summary>
internal sealed class WholeGzipStream : ForwardStream
{
    private readonly byte[] _seal = Guid.NewGuid().ToByteArray();
    private readonly byte[] _unpacked = new byte[1 << 16];
    private readonly GZipStream _gzip;
    private int _start;
    private int _end;

    internal WholeGzipStream(Stream packed) =>
        _gzip = new GZipStream(new JoinedStream(packed, Pack(_seal)), CompressionMode.Decompress);

    private Span<byte> Unread => _unpacked.AsSpan(_start.._end);

    public override int Read(Span<byte> buffer)
    {
        if (Unread.Length <= _seal.Length)
        {
            Refill();
        }

        int length = Math.Min(buffer.Length, Unread.Length - _seal.Length);
        Unread[..length].CopyTo(buffer);
        _start += length;
        return length;
    }

    protected override void Dispose(bool disposing)
    {
        _gzip.Dispose();
        base.Dispose(disposing);
    }

    private static MemoryStream Pack(byte[] content)
    {
        var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.NoCompression, leaveOpen: true))
        {
            gzip.Write(content);
        }

        member.Position = 0;
        return member;
    }

    private void Refill()
    {
        Unread.CopyTo(_unpacked);
        (_start, _end) = (0, Unread.Length);
        Span<byte> free = _unpacked.AsSpan(_end);
        _end += _gzip.ReadAtLeast(free, free.Length, throwOnEndOfStream: false);
        if (_end < _unpacked.Length && !Unread.EndsWith(_seal))
        {
            throw new InvalidDataException();
        }
    }
}
