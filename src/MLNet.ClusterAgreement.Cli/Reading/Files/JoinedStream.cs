namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// One stream and then another, neither of which it owns. It puts back the bytes that were read from a pipe to
/// recognise it.
/// </summary>
internal sealed class JoinedStream(Stream first, Stream second) : ForwardStream
{
    private bool _firstHasEnded;

    public override int Read(Span<byte> buffer)
    {
        int length = _firstHasEnded ? 0 : first.Read(buffer);
        _firstHasEnded |= length == 0 && !buffer.IsEmpty;
        return _firstHasEnded ? second.Read(buffer) : length;
    }
}
