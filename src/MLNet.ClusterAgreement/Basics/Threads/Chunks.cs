namespace MLNet.ClusterAgreement;

/// <summary>Hands out a range in parts, each to the next thread that asks.</summary>
internal sealed class Chunks(int length, int chunkLength)
{
    private long _taken;

    internal bool TryTake(out Range chunk)
    {
        long end = Interlocked.Add(ref _taken, chunkLength);
        long start = end - chunkLength;
        chunk = (int)Math.Min(start, length)..(int)Math.Min(end, length);
        return start < length;
    }

    /// <summary>No more parts are handed out.</summary>
    internal void Abandon() => Interlocked.Exchange(ref _taken, length);
}
