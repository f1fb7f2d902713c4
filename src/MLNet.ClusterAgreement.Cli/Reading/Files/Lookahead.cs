namespace MLNet.ClusterAgreement.Cli;

/// <summary>Bytes or characters that can be looked at before they are taken.</summary>
/// <param name="blocks">Each is copied before the next is asked for.</param>
internal sealed class Lookahead<T>(IEnumerable<ReadOnlyMemory<T>> blocks)
{
    private readonly IEnumerator<ReadOnlyMemory<T>> _blocks = blocks.GetEnumerator();
    private T[] _buffer = [];
    private int _start;
    private int _end;

    /// <summary>So many of the next items, or all that are left. They are valid until the next call.</summary>
    internal Span<T> Peek(int length)
    {
        while (_end - _start < length && _blocks.MoveNext())
        {
            Append(_blocks.Current.Span);
        }

        return _buffer.AsSpan(_start, Math.Min(length, _end - _start));
    }

    internal Span<T> Take(int length)
    {
        Span<T> taken = Peek(length);
        _start += taken.Length;
        return taken;
    }

    private void Append(ReadOnlySpan<T> block)
    {
        if (block.Length > _buffer.Length - _end)
        {
            Span<T> unread = _buffer.AsSpan(_start.._end);
            int needed = unread.Length + block.Length;
            _buffer = needed <= _buffer.Length ? _buffer : new T[Math.Max(needed, 2 * _buffer.Length)];
            unread.CopyTo(_buffer);
            (_start, _end) = (0, unread.Length);
        }

        block.CopyTo(_buffer.AsSpan(_end));
        _end += block.Length;
    }
}
