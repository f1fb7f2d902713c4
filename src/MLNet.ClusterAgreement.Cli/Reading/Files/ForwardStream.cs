namespace MLNet.ClusterAgreement.Cli;

/// <summary>A stream that can only be read, from its start to its end.</summary>
internal abstract class ForwardStream : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public abstract override int Read(Span<byte> buffer);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    /// <summary>Moves as many bytes to the buffer as fit, and gives their number.</summary>
    private protected static int Take(ref ReadOnlyMemory<byte> unread, Span<byte> buffer)
    {
        int length = Math.Min(buffer.Length, unread.Length);
        unread.Span[..length].CopyTo(buffer);
        unread = unread[length..];
        return length;
    }
}
