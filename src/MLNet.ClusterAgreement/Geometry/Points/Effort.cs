namespace MLNet.ClusterAgreement;

/// <summary>The threads that a computation may use, and the token that stops it.</summary>
internal sealed record Effort(int Threads, CancellationToken CancellationToken)
{
    /// <inheritdoc cref="Workers.Each"/>
    internal void Share(int parts, Func<Action<int>> createWorker) =>
        Workers.Each(parts, Threads, createWorker, CancellationToken);
}
