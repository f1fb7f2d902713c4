using System.IO.Compression;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Unpacks a gzip, and fails unless all of it is whole members, and then perhaps zeros or line ends.
/// <see cref="GZipStream"/> stops in silence at bytes that begin no member, so one more member is put behind the last.
/// Either the content of that seal comes out, or unpacking has stopped in the padding.
/// </summary>
internal sealed class WholeGzipStream : ForwardStream
{
    private readonly byte[] _seal = Guid.NewGuid().ToByteArray();
    private readonly byte[] _unpacked = new byte[1 << 16];
    private readonly PaddedStream _packed;
    private readonly GZipStream _gzip;
    private ReadOnlyMemory<byte> _unread;
    private bool _hasEnded;
    private int _heldBack;

    internal WholeGzipStream(Stream packed)
    {
        var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.NoCompression, leaveOpen: true))
        {
            gzip.Write(_seal);
        }

        member.Position = 0;
        _packed = new PaddedStream(packed);
        _gzip = new GZipStream(new JoinedStream(_packed, member), CompressionMode.Decompress);
    }

    public override int Read(Span<byte> buffer)
    {
        if (_unread.IsEmpty && !_hasEnded)
        {
            // The last bytes of a full buffer may be the seal, so they wait for the next.
            _unpacked.AsSpan(^_heldBack).CopyTo(_unpacked);
            Span<byte> free = _unpacked.AsSpan(_heldBack);
            int length = _heldBack + _gzip.ReadAtLeast(free, free.Length, throwOnEndOfStream: false);
            _hasEnded = length < _unpacked.Length;
            _heldBack = !_hasEnded || _unpacked.AsSpan(0, length).EndsWith(_seal) ? _seal.Length : 0;
            _unread =
                _heldBack > 0 || _packed.HasOnlyPaddingLeft()
                    ? _unpacked.AsMemory(0, length - _heldBack)
                    : throw new InvalidDataException();
        }

        return Take(ref _unread, buffer);
    }

    protected override void Dispose(bool disposing)
    {
        _gzip.Dispose();
        _packed.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>
    /// Hands out the last byte before any padding alone, so that a reader who asks for more has got past it.
    /// </summary>
    private sealed class PaddedStream(Stream stream) : ForwardStream
    {
        private readonly byte[] _bytes = new byte[1 << 16];
        private ReadOnlyMemory<byte> _unread;
        private bool _gavePadding;

        public override int Read(Span<byte> buffer)
        {
            _unread = _unread.IsEmpty ? _bytes.AsMemory(0, stream.Read(_bytes)) : _unread;
            int last = _unread.Span.LastIndexOfAnyExcept("\0\r\n"u8);
            _gavePadding = last < 0 && !_unread.IsEmpty;
            return Take(ref _unread, last < 0 ? buffer : buffer[..Math.Clamp(last, 1, buffer.Length)]);
        }

        internal bool HasOnlyPaddingLeft()
        {
            byte[] rest = new byte[_bytes.Length];
            while (_gavePadding)
            {
                if (Read(rest) == 0)
                {
                    return true;
                }
            }

            return false;
        }
    }
}
