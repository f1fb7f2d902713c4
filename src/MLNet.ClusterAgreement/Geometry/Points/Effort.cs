namespace MLNet.ClusterAgreement;

/// <summary>The threads that a computation may use, and the token that stops it.</summary>
internal sealed record Effort(int Threads, CancellationToken CancellationToken)
{
    /// <summary>Does numbered parts of a job. Each thread makes its own worker, which may hold scratch memory.</summary>
    internal void Share(int parts, Func<Action<int>> createWorker)
    {
        int claimed = -1;
        Workers.Run(Math.Clamp(parts, 1, Threads), _ =>
        {
            Action<int> work = createWorker();
            for (int part; (part = Interlocked.Increment(ref claimed)) < parts;)
            {
                CancellationToken.ThrowIfCancellationRequested();
                work(part);
            }
        });
    }
}
