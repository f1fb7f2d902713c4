namespace MLNet.ClusterAgreement.Cli;

/// <summary>A stream with the bytes put back that were read to recognise it. A pipe can't be rewound.</summary>
internal sealed class PrefixedStream(byte[] prefix, Stream rest) : Stream
{
    private readonly MemoryStream _prefix = new(prefix);

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer) => (_prefix.Position < _prefix.Length ? _prefix : rest).Read(buffer);

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
