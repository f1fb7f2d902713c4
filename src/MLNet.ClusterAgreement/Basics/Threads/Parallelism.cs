namespace MLNet.ClusterAgreement;

/// <summary>The threads that a computation may use, and the token that stops it.</summary>
internal sealed record Parallelism(int Threads, CancellationToken CancellationToken)
{
    /// <inheritdoc cref="Workers.Each"/>
    internal void For(int parts, Func<Action<int>> createWorker) =>
        Workers.Each(parts, Threads, createWorker, CancellationToken);
}
